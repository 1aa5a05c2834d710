namespace Irs.Core;

/// <summary>
/// Finds the direct link's <c>aoa</c> from its leakage into all the surfaces' links. Together they hold
/// many times the direct link's own energy, so this works where its own search is in doubt.
/// </summary>
internal static class LeakageFinder
{
    /// <summary>
    /// Returns the cosine that leaks more than chance explains, or <see cref="Fix.None"/>. It takes phase, and an array
    /// at the terminal. The <paramref name="leakage"/> is left at some other cosine.
    /// </summary>
    public static int Find(LinkSet links, Nuisance leakage)
    {
        AngleScale terminal = links.Receiver.Terminal.Columns;
        int most = int.MinValue, best = 0;
        if (links.Receiver.Measurement.Parts == 1 || terminal.Cells == 0)
        {
            return Fix.None;
        }

        // Steps of half a beam come first, and then ever smaller ones about the best. Once a leakage is found, the other wide steps are cut short.
        int stride = terminal.ToCosine(2 * Q.One16), coarse = terminal.Cells / 2;
        for (int trial = 0, middle = 0; trial < coarse + 4 && !links.Receiver.Work.IsExhausted; trial++)
        {
            int fine = trial - coarse;
            middle = fine is 0 or 2 ? best : middle;
            int aoaQ24 = fine < 0 ? (trial - (coarse / 2)) * stride : middle + ((1 - (2 * (fine & 1))) * stride >> (1 + (fine >> 1)));
            int evidence = Evidence(links, leakage, aoaQ24, fine < 0 && most > Effort.Distinct ? most : LogMath.Never);
            best = evidence > most ? aoaQ24 : best;
            most = evidence > most ? evidence : most;
        }

        return most > Effort.Distinct ? best : Fix.None;
    }

    /// <summary>
    /// The evidence of all surfaces' links for a leakage, less the one nat that chance gives each.
    /// It gives up after the first few links if they have not shown an eighth of the evidence <paramref name="toBeat"/>.
    /// </summary>
    private static int Evidence(LinkSet links, Nuisance leakage, int aoaQ24, int toBeat)
    {
        leakage.LeakFrom(aoaQ24);
        int evidence = 0, counted = 0;
        foreach (Link link in links.Links)
        {
            if (counted == Effort.Partners + 1 && evidence < (toBeat >> 4) / 8)
            {
                break;
            }

            long energy = links.Receiver.Energies[link.Index];
            if (link != links.Direct && energy != 0 && link.Background == null)
            {
                long rest = leakage.EnergyLeft(link), floor = (energy >> LinkFit.ResidualFloorBits) + 1;
                evidence += (LinkFit.Evidence(energy, rest > floor ? rest : floor, 2 * (links.Receiver.Slots - 1)) - LogMath.Nat) >> 4;
                counted++;
                links.Receiver.Work.Spent += 215;
            }
        }

        return FixedMath.Clamp(evidence, -(1 << 26), 1 << 26) << 4;
    }
}
