using System.Globalization;
using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Core;
using Irs.IO;
using Irs.Node;
using Irs.Testbed.Virtual;

namespace Irs.Host.Cells;

/// <summary>Stores a cell's settings on real boards, over their serial lines.</summary>
public sealed class CellInstaller(CellPlan plan, bool anchorsWired, bool terminalsWired)
{
    private readonly Dictionary<CellBoard, (Endpoint Endpoint, int Address)> places = [];
    private readonly Dictionary<CellBoard, IReadOnlyList<string>> wirings = [];

    /// <summary>The site's anchors that no place was given for.</summary>
    public IEnumerable<string> LeftOut => plan.Deployment.Site.Anchors.Where((_, link) => !places.Keys.Any(board => board.Link == link)).Select(anchor => anchor.Id);

    /// <summary>Takes <c>ID=PORT</c> or <c>ID=PORT@ADDRESS</c>, where the port is a serial one, or a TCP address such as <c>127.0.0.1:5025</c>.</summary>
    public void AddBoard(string option, string typed, int baud)
    {
        (CellBoard board, string place) = Split(option, typed, "bs=COM5");
        int mark = place.LastIndexOf('@');
        int address = Wire.AnyAddress;
        if (mark >= 0 && !(int.TryParse(place.AsSpan(mark + 1), NumberStyles.None, CultureInfo.InvariantCulture, out address) && address is >= 1 and <= Wire.MaxAddress))
        {
            throw new InputException($"{option}: expected an address from 1 to {Wire.MaxAddress} after the @ in {UserText.Quote(typed)}");
        }

        Endpoint endpoint = EndpointOf(option, mark < 0 ? place : place[..mark], baud);
        if (places.FirstOrDefault(other => other.Value.Endpoint == endpoint && (other.Value.Address == address || other.Value.Address * address == 0)).Key is { } twin)
        {
            throw new InputException($"{option}: {UserText.Quote(plan.NameOf(twin))} is on {endpoint.Name} too; boards that share a port each need an address, as in {endpoint.Name}@2");
        }

        if (!places.TryAdd(board, (endpoint, address)))
        {
            throw new InputException($"{option}: {UserText.Quote(plan.NameOf(board))} is given twice");
        }
    }

    /// <summary>Takes <c>ID=FILE</c>, for a board that has been added.</summary>
    public void AddWiring(string option, string typed)
    {
        (CellBoard board, string path) = Split(option, typed, "bs=wiring.txt");
        wirings[board] = places.ContainsKey(board) ? BoardSettings.ReadFile(path) : throw new InputException($"{option}: {UserText.Quote(plan.NameOf(board))} is not among the boards");
    }

    /// <summary>Stores nothing unless every board answers. The base station comes last, since it starts to talk.</summary>
    public void Run(Action<string> tell, Action<string> warn, CancellationToken cancellation)
    {
        Dictionary<Endpoint, Port> ports = places.Values.Select(place => place.Endpoint).Distinct().ToDictionary(endpoint => endpoint, endpoint => endpoint.NewPort());
        try
        {
            (CellBoard Board, BoardClient Client)[] boards = [.. places.OrderBy(entry => plan.Deployment.RoleOf(entry.Key.Link) == Role.BaseStation).Select(entry => (
                entry.Key,
                new BoardClient(plan.NameOf(entry.Key), ports[entry.Value.Endpoint], entry.Value.Address)
                {
                    Patience = Patience.Usual with { Cancellation = cancellation },
                    Noticed = fault => warn(fault.ToString()),
                }))];
            Array.ForEach(boards, each => each.Client.Open());
            foreach ((CellBoard board, BoardClient client) in boards)
            {
                IReadOnlyList<string> own = wirings.GetValueOrDefault(board) ?? BoardSettings.InForce(client);
                IReadOnlyList<string> stored = BoardSettings.Store(client, [.. plan.DefaultsOf(board), .. BoardSettings.Merge(own, plan.SettingsOf(board))]);
                tell($"Stored the cell's settings on {client.Name}.");
                if (plan.Deployment.ArrayOf(board.Link).Elements > 1 && !stored.Any(line => line.StartsWith(Keys.Short(Key.Chip) + " ", StringComparison.Ordinal)))
                {
                    warn($"{client.Name} has no chip, and so plays nothing into the air; give it its wiring");
                }
            }
        }
        finally
        {
            ports.Values.ToList().ForEach(port => port.Dispose());
        }
    }

    private static Endpoint EndpointOf(string option, string place, int baud)
    {
        try
        {
            return place.Contains(':') && !place.StartsWith('/') ? TcpEndpoint.Parse(place) : new SerialEndpoint(place, baud);
        }
        catch (ArgumentException error)
        {
            throw new InputException($"{option}: {error.Message}");
        }
    }

    private (CellBoard Board, string Value) Split(string option, string typed, string example)
    {
        int mark = typed.LastIndexOf('=');
        if (mark <= 0 || mark == typed.Length - 1)
        {
            throw new InputException($"{option}: expected a board's id, = and a value, as in {example}, found {UserText.Quote(typed)}");
        }

        string id = typed[..mark].Trim();
        int number = Enumerable.Range(1, CellPlan.MaxTerminals).FirstOrDefault(each => AnchorIds.AreSame(id, CellPlan.NameOfTerminal(each)));
        int? link = number == 0 ? plan.Deployment.LinkOf(id) : new AnchorIds(plan.Deployment.Site).Find(id);
        return (link is null ? new CellBoard(null, Math.Max(number, 1), terminalsWired) : new CellBoard(link, 0, anchorsWired), typed[(mark + 1)..]);
    }
}
