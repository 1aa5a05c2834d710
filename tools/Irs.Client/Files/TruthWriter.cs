using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

/// <summary>Writes truth.csv a frame at a time. The first write decides whether it holds poses or angles, and whether it has a column of blocked links.</summary>
public sealed class TruthWriter(string path, SitePlan site) : IDisposable
{
    private readonly GrowingFile file = new(path);
    private bool? hasBlocked;
    private bool? hasAngles;

    public void Write(long frame, Truth truth)
    {
        Begin(withAngles: false);
        string header = hasBlocked is null ? $"frame,x,y,z,axis_x,axis_y,axis_z{(truth.Blocked is null ? "" : ",blocked")}\n" : "";
        hasBlocked ??= truth.Blocked is not null;
        IEnumerable<string> blocked = site.Anchors.Where((_, link) => truth.Blocked?[link] == true).Select(anchor => CsvText.Guard(anchor.Id));
        string pose = CsvText.Row(frame, truth.Position.X, truth.Position.Y, truth.Position.Z, truth.Axis?.X, truth.Axis?.Y, truth.Axis?.Z);
        file.Append($"{header}{pose}{(hasBlocked.Value ? "," + CsvText.Quoted(string.Join(' ', blocked)) : "")}\n");
    }

    public void Write(long frame, LinkAngle angle)
    {
        string header = hasAngles is null ? "frame,anchor,aod,aod2,aoa\n" : "";
        Begin(withAngles: true);
        file.Append($"{header}{CsvText.Row(frame, site.Anchors[angle.Link].Id, angle.Aod, angle.Aod2, angle.Aoa)}\n");
    }

    public void Dispose() => file.Dispose();

    private void Begin(bool withAngles)
    {
        if ((hasAngles ??= withAngles) != withAngles)
        {
            throw new InvalidOperationException("a truth file holds poses or angles, but not both");
        }
    }
}
