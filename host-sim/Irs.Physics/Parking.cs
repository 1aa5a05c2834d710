using Irs.Core;

namespace Irs.Sim;

/// <summary>What a surface plays when it is not in use and cannot be switched off.</summary>
public static class Parking
{
    public static byte[] States(Site site, int link, int bits)
    {
        AntennaArray array = site.Anchor(link).Antenna;
        var states = new byte[array.Elements];
        Beams.Form(array, bits, array.PhaseStep(Beams.ParkingCosine(site, link)), 0, null, states);
        return states;
    }
}
