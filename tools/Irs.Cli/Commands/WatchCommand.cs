using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Host.Cells;
using Irs.Host.Live;
using Irs.Host.Reports;
using Irs.IO;
using Irs.Node;
using Irs.Sim;

namespace Irs.Cli.Commands;

/// <summary><c>irs watch</c>: listens to a cell, records its fixes and shows them.</summary>
internal sealed class WatchCommand(Shell shell)
{
    private readonly DeploymentOptions site = new();
    private readonly Option<string> keyFile = Options.File("--key", "The cell's key. [default: that of a virtual cell]");
    private readonly Option<string> listen = new("--listen") { Description = "Where to listen; a cell on Wi-Fi needs 0.0.0.0. [default: 127.0.0.1]", HelpName = "ADDRESS" };
    private readonly Option<int> port = Options.Whole("--port", "The cell's UDP port.", 0, IPEndPoint.MaxPort, CellPlan.UsualPort);
    private readonly Option<string> serial = new("--serial") { Description = "Listen to an RS-485 bus instead.", HelpName = "PORT" };
    private readonly Option<int> baud = Options.Whole("--baud", "Of that bus.", Wire.MinBaud, Wire.MaxBaud, Wire.DefaultBaud);
    private readonly Option<int> page = Options.Whole("--page", "The live page's port on this computer; 0 takes any.", 0, IPEndPoint.MaxPort, LiveServer.UsualPort);
    private readonly Option<int?> frames = Options.Whole("--frames", "Stop after so many frames. [default: at Ctrl-C]", 1, int.MaxValue);
    private readonly Option<string> outFolder = Options.Folder("--out", "Record each terminal's fixes there.");
    private readonly Option<bool> force = Options.Flag("--force", "Replace an earlier recording in that folder.");

    public static Command Create(Shell shell) => new WatchCommand(shell).Build();

    private static string Line(int terminal, long frame, FixRecord fix) => $"frame {frame}  {CellPlan.NameOfTerminal(terminal)}  {Words.Of(fix.Status)}  "
        + (fix.Position is { } place ? $"{place.X:0.000} {place.Y:0.000} {place.Z:0.000}  sigma {ScoreTable.Length(fix.Sigma) ?? "-"}" : Core.FixReasons.Word(fix.Reason));

    private IrsCommand Build()
    {
        var command = new IrsCommand(
            "watch",
            "Listen to a cell, record its fixes, and show them on a live page.",
            "irs watch",
            "irs watch --site site.json --key cell.key --listen 0.0.0.0 --out monday")
        {
            keyFile, listen, port, serial, baud, page, frames, outFolder, force,
        };
        site.All.ToList().ForEach(command.Add);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        CancellationToken interrupt = shell.Cancellation;
        Deployment deployment = site.Read(parsed);
        var listener = new CellListener(deployment, parsed.GetValue(keyFile) is { } path ? CellKeyFile.Read(path) : CellPlan.VirtualKey, TimeProvider.System);
        using CellRecording? recording = parsed.GetValue(outFolder) is { } folder ? new CellRecording(folder, deployment.Site, parsed.GetValue(force)) : null;
        using CellTap tap = Tap(parsed);
        using var server = new LiveServer(parsed.GetValue(page), listener.View);
        long last = parsed.GetValue(frames) ?? long.MaxValue;
        long fixes = 0;
        listener.Located += (terminal, frame, fix) =>
        {
            recording?.Write(terminal, frame, fix);
            shell.Print(Line(terminal, frame, fix));
            fixes++;
        };
        shell.Note($"Listening on {tap.Name}. The page is {server.Address} and Ctrl-C stops.");
        var warned = new HashSet<string>();
        while (!interrupt.IsCancellationRequested && listener.Frame < last)
        {
            tap.PassOn(listener);
            listener.Warnings.Where(warned.Add).ToList().ForEach(shell.Warn);
        }

        shell.Note($"Heard {fixes:N0} {(fixes == 1 ? "fix" : "fixes")}{(recording is null || fixes == 0 ? "" : $", recorded in {parsed.GetValue(outFolder)}")}.");
    }

    private CellTap Tap(ParseResult parsed) => (parsed.GetValue(serial), parsed.GetValue(listen)) switch
    {
        (not null, not null) => throw new InputException("give either --serial or --listen"),
        ({ } device, _) => new CellTap(new SerialEndpoint(device, parsed.GetValue(baud))),
        (_, null) => new CellTap(new IPEndPoint(IPAddress.Loopback, parsed.GetValue(port))),
        (_, { } typed) => IPAddress.TryParse(typed, out IPAddress? address) && address.AddressFamily == AddressFamily.InterNetwork && typed.Count(mark => mark == '.') == 3
            ? new CellTap(new IPEndPoint(address, parsed.GetValue(port)))
            : throw new InputException($"--listen: expected an IPv4 address of this computer, or 0.0.0.0 for all of them, found {UserText.Quote(typed)}"),
    };
}
