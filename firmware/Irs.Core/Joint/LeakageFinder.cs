namespace Irs.Core;

/// <summary>
/// Finds the direct link's <c>aoa</c> from its leakage into all the surfaces' links. Together they hold
/// many times the direct link's own energy, so this works where its own search is in doubt.
/// </summary>
internal sealed class LeakageFinder
{
    /// <summary>What a direction that was found this way adds to its peak's evidence.</summary>
    public const int Bonus = 4 * LinkFit.Nat;

    /// <summary>The phase step at the terminal that was found.</summary>
    public int AoaStep;

    private const int BeyondChance = 12 * LinkFit.Nat;

    private readonly LinkSet links;
    private readonly Nuisance leakage;

    public LeakageFinder(LinkSet links, Nuisance leakage)
    {
        this.links = links;
        this.leakage = leakage;
    }

    /// <summary>Returns whether any direction leaks more than chance explains. It takes phase, and an array at the terminal.</summary>
    public bool Find()
    {
        ResponseTable terminal = links.Terminal;
        if (links.PowerOnly || terminal.Elements == 1)
        {
            return false;
        }

        int most = int.MinValue;
        for (int halfCells = 0; halfCells < 2 * terminal.Cells; halfCells += 4)
        {
            most = Try(terminal.StepAt(halfCells), most);
        }

        for (int halfCells = 2; halfCells > 0; halfCells--)
        {
            int middle = AoaStep;
            most = Try(middle - terminal.StepAt(halfCells), Try(middle + terminal.StepAt(halfCells), most));
        }

        return most > BeyondChance;
    }

    /// <summary>Keeps a direction if its evidence, less the one nat that chance gives each link, beats the best so far.</summary>
    private int Try(int aoaStep, int most)
    {
        leakage.LeakFrom(aoaStep);
        int evidence = 0;
        foreach (Link link in links.Links)
        {
            if (link != links.Direct && link.Energy != 0)
            {
                long rest = link.Energy - leakage.EnergyIn(link), floor = link.Energy >> LinkFit.ResidualFloorBits;
                evidence += LinkFit.Evidence(link.Energy, rest > floor ? rest : floor + 1, 2 * (links.Slots - 1)) - LinkFit.Nat;
            }
        }

        AoaStep = evidence > most ? aoaStep : AoaStep;
        return evidence > most ? evidence : most;
    }
}
