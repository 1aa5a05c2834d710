namespace Irs.Core;

/// <summary>A site's links, each with the kernels that its model needs.</summary>
internal sealed class LinkSet
{
    public readonly Link[] Links;
    public readonly Link Direct;
    public readonly Receiver Receiver;

    /// <summary>The exact fit for table links that strong leakage beats with; null where the table's own fit is exact.</summary>
    public readonly LinkFitter? BeatFitter;

    private readonly LinkFitter tableFit;
    private readonly TableSearch? tableSearch;
    private readonly VectorFit? vectorFit;
    private readonly ApertureSearch? apertureSearch;

    public LinkSet(LinkPlan plan)
    {
        Site site = plan.Site;
        Measurement measurement = plan.Measurement;
        Receiver = new Receiver(site, plan.Codebook, measurement);
        SlotGroups? groups = plan.Groups == 0 ? null : new SlotGroups(plan.Codebook.Terminal);
        Links = new Link[site.Links];
        int mostCells = 0;
        for (int index = 0; index < Links.Length; index++)
        {
            if (plan.UsesTable(index))
            {
                int twin = plan.FirstTwin(index);
                tableSearch ??= measurement.NewTableSearch(Receiver, plan.TablePoints, plan.MostTableRows(), plan.TablePeaks);
                AngleGrid grid = twin < index
                    ? Links[twin].Grid!
                    : new AngleGrid(Receiver, new ResponseTable(site.Anchor(index).Antenna, plan.Codebook.Anchor(index)), tableSearch.Columns, plan.TablePoints);
                Links[index] = new Link(site, index, grid.Rows.Table, grid);
            }
            else
            {
                Aperture aperture = plan.NewAperture(index);
                mostCells = aperture.Grid.Aod2s.Length > mostCells ? aperture.Grid.Aod2s.Length : mostCells;
                aperture.Background = plan.HasBackground(index) ? groups : null;
                Links[index] = new Link(site, index, aperture, null);
            }
        }

        Direct = Links[site.BaseStation];
        tableFit = measurement.NewTableFit(Receiver);
        vectorFit = mostCells > 0 || plan.LeakageBeats ? measurement.NewVectorFit(Receiver, plan.Groups + 1) : null;
        apertureSearch = mostCells > 0 ? measurement.NewApertureSearch(Receiver, mostCells) : null;
        BeatFitter = plan.LeakageBeats ? vectorFit : null;
    }

    /// <summary>Fills in a link's angles, and leaves out those that it does not show.</summary>
    public void Report(Link link, Direction direction, Fix fix)
    {
        int index = link.Index;
        long aod = direction.AodQ24, aod2 = link.Response.Rows == null ? 0 : direction.Aod2Q24;

        // Noise can push a peak a little past endfire.
        long squared = (aod * aod) + (aod2 * aod2), length = squared > 1L << 48 ? FixedMath.SquareRoot(squared) + 1 : Q.One24;
        fix.Aoas[index] = Receiver.Terminal.Columns.Cells == 0 ? Fix.None : FixedMath.Clamp(direction.AoaQ24, -Q.One24, Q.One24);
        fix.Aods[index] = (int)((aod << 24) / length);
        fix.Aod2s[index] = link.Response.Rows == null ? Fix.None : (int)((aod2 << 24) / length);
        fix.Focuses[index] = link.Grid != null ? Fix.None : ((Aperture)link.Response).Grid.DistanceAt(direction.CurvatureQ24);
    }

    /// <summary>Moves a table link's cosines to the ones nearest broadside that have the same phase steps.</summary>
    public void Fold(Link link, Direction direction)
    {
        AngleScale terminal = Receiver.Terminal.Columns, anchor = link.Response.Columns;
        direction.AoaQ24 = terminal.Cells == 0 ? 0 : terminal.CosineAt(terminal.Step(direction.AoaQ24));
        direction.AodQ24 = anchor.Cells == 0 ? 0 : link.Grid == null ? direction.AodQ24 : anchor.CosineAt(anchor.Step(direction.AodQ24));
    }

    public LinkFitter FitterOf(Link link) => link.Grid == null ? vectorFit! : tableFit;

    public GridSearch SearchOf(Link link) => link.Grid == null ? apertureSearch! : tableSearch!;
}
