using Irs.Core;

namespace Irs.Node;

/// <summary>The noiseless samples of a terminal at a fixed pose in any site, with every link open.</summary>
internal static class BuiltInFrame
{
    // log2(c / 4π) with c in metres a second, Q16.
    private const int LightOctavesQ16 = 1_606_149;
    private const int FourPiOctavesQ16 = 239_304;

    // An array's response is summed with this many bits after the point, so the product of two fits 26 bits.
    private const int ResponseBits = 7;

    public static void Fill(FixMaker fixMaker)
    {
        Site site = fixMaker.Site;
        Codebook codebook = fixMaker.Codebook;
        var terminal = new Anchor(Role.Surface, Place(site), new Vector(3, 4, 0), site.Terminal);
        var sample = new int[2];
        fixMaker.Clear();
        for (int link = 0; link < site.Links; link++)
        {
            Anchor anchor = site.Anchor(link);
            int aoa = terminal.CosineToward(anchor.PositionQ16);
            int aod = anchor.CosineToward(terminal.PositionQ16) + site.Feed(link);
            int aod2 = anchor.UpCosineToward(terminal.PositionQ16) + anchor.UpCosineToward(site.Anchor(site.BaseStation).PositionQ16);
            int octavesQ16 = AmplitudeOctaves(site, link, terminal.PositionQ16);
            long scaleQ16 = FixedMath.Exp2((octavesQ16 & 0xFFFF) + (16 << 16));
            for (int slot = 0; slot < codebook.Slots; slot++)
            {
                long[] near = Response(site.Terminal, codebook.Terminal, slot, aoa, 0);
                long[] far = Response(anchor.Antenna, codebook.Anchor(link), slot, aod, aod2);
                long i = ((near[0] * far[0]) - (near[1] * far[1])) * scaleQ16 >> 16;
                long q = ((near[0] * far[1]) + (near[1] * far[0])) * scaleQ16 >> 16;
                sample[0] = fixMaker.ValuesPerSample == 2 ? (int)i : FixedMath.SquareRoot((i * i) + (q * q));
                sample[1] = (int)q;
                fixMaker.Store(link, (octavesQ16 >> 16) - (2 * ResponseBits), slot, sample, 1);
            }
        }
    }

    /// <summary>Off the middle of the region, where no symmetry helps; without a region, a few metres from the base station.</summary>
    private static Vector Place(Site site)
    {
        Vector low = site.Region == null ? site.Anchor(site.BaseStation).PositionQ16 : site.Region.MinQ16;
        Vector high = site.Region == null ? new Vector(low.X + (8 << 16), low.Y + (8 << 16), low.Z) : site.Region.MaxQ16;
        return new Vector(low.X + ((high.X - low.X) / 8 * 5), low.Y + ((high.Y - low.Y) / 3), low.Z + ((high.Z - low.Z) / 4));
    }

    /// <summary>The base-2 logarithm (Q16) of what multiplies the two arrays' responses in a link's samples.</summary>
    private static int AmplitudeOctaves(Site site, int link, Vector terminal)
    {
        Anchor source = site.Anchor(site.BaseStation);
        Vector anchor = site.Anchor(link).PositionQ16;
        bool direct = link == site.BaseStation;
        AntennaArray array = site.Anchor(link).Antenna;
        long feed = Distance(source.PositionQ16, anchor);
        long range = Distance(anchor, terminal);

        // A panel loses by the product of its ranges, over its spacings and a wavelength.
        int wavelength = LightOctavesQ16 + FourPiOctavesQ16 - FixedMath.Log2(site.FrequencyHz);
        int path = direct || !array.IsPlanar
            ? FixedMath.Log2(feed + range + 1) - (16 << 16)
            : FixedMath.Log2(feed + 1) + FixedMath.Log2(range + 1) - FixedMath.Log2(array.SpacingQ16) - FixedMath.Log2(array.RowSpacingQ16) - wavelength;
        int power = Octaves(site.Budget.TxPowerDbmQ16) - (direct ? 0 : Octaves(site.Budget.ReflectionLossDbQ16))
            + ((direct ? -1 : 1) * FixedMath.Log2(source.Antenna.Elements)) - FixedMath.Log2(site.Terminal.Elements);
        return (power >> 1) + LightOctavesQ16 - FixedMath.Log2(site.FrequencyHz) - path + FixedMath.Log2(array.Rows);
    }

    private static int Octaves(int decibelsQ16) => decibelsQ16 == LinkBudget.Unknown ? 0 : FixedMath.ToOctaves(decibelsQ16);

    private static long Distance(Vector from, Vector to)
    {
        long x = to.X - from.X;
        long y = to.Y - from.Y;
        long z = to.Z - from.Z;
        return FixedMath.SquareRoot((x * x) + (y * y) + (z * z));
    }

    /// <summary>The real and imaginary parts of an array's response, divided by its rows. It leaves out the elements' gains and the near field, which hardly change the time.</summary>
    private static long[] Response(AntennaArray array, ArrayCodebook codewords, int slot, int cosineQ24, int upCosineQ24)
    {
        int step = (int)((long)cosineQ24 * array.SpacingQ16 >> 8);
        int rowStep = (int)((long)upCosineQ24 * array.RowSpacingQ16 >> 8);
        var sum = new long[2];
        for (int element = 0; element < array.Elements; element++)
        {
            int phase = array.Phase(element, codewords.State(slot, element), codewords.Bits) + (element % array.Columns * step) + (element / array.Columns * rowStep);
            sum[0] = sum[0] + FixedMath.Cosine(phase);
            sum[1] = sum[1] + FixedMath.Sine(phase);
        }

        sum[0] = sum[0] / array.Rows >> (30 - ResponseBits);
        sum[1] = sum[1] / array.Rows >> (30 - ResponseBits);
        return sum;
    }
}
