using System.CommandLine;
using System.Net;
using Irs.Boards;
using Irs.Host.Cells;
using Irs.IO;
using Irs.Lab.Cells;
using Irs.Node;

namespace Irs.Cli.Commands;

/// <summary><c>irs cell configure</c>: makes real boards a cell.</summary>
internal sealed class CellConfigureCommand(Shell shell)
{
    private const int LongestNetworkName = 31;

    private readonly DeploymentOptions site = new();
    private readonly SlotOptions timing = new();
    private readonly Option<string[]> boards = new("--board")
    {
        Description = "An anchor's id or terminal-N, and its serial port; add @ADDRESS on a shared bus. Give it once for each board.",
        HelpName = "ID=PORT",
        Required = true,
    };

    private readonly Option<string[]> wirings = new("--wiring") { Description = "A board's chip and pins. Without it, the board keeps those that it has.", HelpName = "ID=FILE" };
    private readonly Option<int> baud = Options.Whole("--baud", "Of the serial ports.", Wire.MinBaud, Wire.MaxBaud, Wire.DefaultBaud);
    private readonly Option<string> keyFile = Options.File("--key", $"The cell's key, which is made if the file is missing. [default: {CellKeyFile.UsualName}]");
    private readonly Option<string> wifi = new("--wifi") { Description = "The Wi-Fi network that the boards join.", HelpName = "NAME" };
    private readonly Option<string> passwordFile = Options.File("--password-file", "Holds the network's password. [default: an open network]");
    private readonly Option<int> port = Options.Whole("--port", "The cell's UDP port.", 1, IPEndPoint.MaxPort, CellPlan.UsualPort);
    private readonly Option<Wired> wired = Options.Choice("--wired", "The boards that talk over the RS-485 bus.", Wired.None);

    public static Command Create(Shell shell) => new CellConfigureCommand(shell).Build();

    private IrsCommand Build()
    {
        var command = new IrsCommand(
            "configure",
            "Store a site, a key and a network on real boards, so that they run as a cell from power-on.",
            "irs cell configure --site site.json --wifi lab --password-file wifi.txt --board bs=COM3 --board irs1=COM4 --board terminal-1=COM5",
            "irs cell configure --site site.json --wired all --board bs=COM3@1 --board irs1=COM3@2 --board terminal-1=COM3@3")
        {
            boards, wirings, baud, keyFile, wifi, passwordFile, port, wired,
        };
        site.All.Concat(timing.All).ToList().ForEach(command.Add);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        (string? network, Wired onBus) = (parsed.GetValue(wifi), parsed.GetValue(wired));
        if (network is null ? onBus != Wired.All : !CellKeyFile.Fits(network, 1, LongestNetworkName))
        {
            throw new InputException(network is null
                ? "name the boards' network with --wifi, or put them all on the bus with --wired all"
                : $"--wifi: expected 1 to {LongestNetworkName} ASCII characters with no double quote, found {UserText.Quote(network)}");
        }

        string keyPath = parsed.GetValue(keyFile) ?? CellKeyFile.UsualName;
        bool isNew = !Path.Exists(keyPath);
        string secret = isNew ? CellKeyFile.Draw() : CellKeyFile.Read(keyPath);
        (int? period, int? settle) = timing.Read(parsed);
        var plan = new CellPlan(site.Read(parsed), secret)
        {
            Wifi = network,
            Password = parsed.GetValue(passwordFile) is { } path ? CellKeyFile.ReadPassword(path) : null,
            Port = parsed.GetValue(port),
            Period = period,
            Settle = settle,
        };
        var installer = new CellInstaller(plan, onBus != Wired.None, onBus == Wired.All);
        Array.ForEach(parsed.GetRequiredValue(boards), typed => installer.AddBoard(boards.Name, typed, parsed.GetValue(baud)));
        Array.ForEach(parsed.GetValue(wirings) ?? [], typed => installer.AddWiring(wirings.Name, typed));
        if (site.IsHall(parsed))
        {
            shell.Note("There is no --site, so the cell is the paper's hall.");
        }

        if (isNew)
        {
            CellKeyFile.Create(keyPath, secret);
            shell.Note($"Made a new key, {keyPath}. Keep it: every board of the cell needs the same one, and so does 'irs watch'.");
        }

        installer.Run(shell.Print, shell.Warn, shell.Cancellation);
        if (installer.LeftOut.Any())
        {
            shell.Note($"Not configured now: {UserText.List(installer.LeftOut)}.");
        }

        shell.Print(network is null ? "The cell is starting." : "Switch these boards off and on, and they join the network.");
    }
}
