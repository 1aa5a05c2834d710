using System.Numerics;
using Irs.Core;
using Irs.Hal;
using Irs.Sim;

namespace Irs.Tests.Sim.Air;

/// <summary>The example of docs/testing-on-the-host.md, which a test holds to this file.</summary>
public class OwnDriverTests
{
    [Fact]
    public void My_driver_steers_the_beam_at_the_terminal()
    {
        var chip = new MyChip();
        var array = new PhaseArray(new MyDriver(chip), bits: 6);
        SitePlan site = SitePlan.Hall with { Anchors = [SitePlan.Hall.Anchors[0]], Terminal = new ArrayPlan(1) };
        Channel air = new World(site, new Scenario { People = 0, ScatteredPaths = 0 }).Channel(frame: 0);

        var states = new byte[16];
        Beams.Steer(site.Anchors[0].Array.ToArray(), 6, (int)(air.Aod(link: 0) * Q.One24), states);
        array.Set(states);

        Assert.InRange(air.SteeringLossDb([chip.Weights], terminal: [Complex.One]) ?? 99, 0, 0.1);
    }

    // The driver under test: a byte for each element, with the phase in its top six bits.
    private sealed class MyDriver(ISpiDevice spi) : PhaseDriver(elements: 16, wordBits: 6, frameLength: 16)
    {
        public override void Encode(int[] words, byte[] frame)
        {
            for (int element = 0; element < Elements; element++)
            {
                frame[element] = (byte)(words[element] << 2);
            }
        }

        public override bool Send(byte[] frame) => spi.Write(frame, 0, frame.Length);
    }

    // The chip, written from its data sheet.
    private sealed class MyChip() : ChipModel(elements: 16)
    {
        protected override void Receive(ReadOnlySpan<byte> bytes)
        {
            for (int element = 0; element < bytes.Length; element++)
            {
                SetPhase(element, degrees: (bytes[element] >> 2) * 5.625);
            }
        }
    }
}
