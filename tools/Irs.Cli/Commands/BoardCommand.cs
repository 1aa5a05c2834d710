using System.CommandLine;
using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Core;
using Irs.IO;
using Irs.Node;
using Irs.Sim;
using Irs.Testbed.Virtual;

namespace Irs.Cli.Commands;

/// <summary><c>irs board</c>: one board, real or served.</summary>
internal sealed class BoardCommand(Shell shell)
{
    private readonly Option<string> serial = new("--serial") { Description = "The board's serial port, such as COM5 or /dev/ttyUSB0.", HelpName = "PORT" };
    private readonly Option<string> tcp = new("--tcp") { Description = "The board's TCP address; a port alone is on this computer.", HelpName = "HOST:PORT" };
    private readonly Option<int> baud = Options.Whole("--baud", "Of the serial port.", Wire.MinBaud, Wire.MaxBaud, Wire.DefaultBaud);
    private readonly Option<int> address = Options.Whole("--address", "Which board of a shared bus; a lone board answers to 0.", 0, Wire.MaxAddress, Wire.AnyAddress);

    public static Command Create(Shell shell) => new BoardCommand(shell).Build();

    private static double Number(string typed, string unit, int most) =>
        double.TryParse(typed.Replace('\u2212', '-'), System.Globalization.NumberStyles.Float, null, out double value) && Math.Abs(value) <= most
            ? value
            : throw new InputException($"expected {unit} from -{most} to {most}, found {UserText.Quote(typed)}");

    private IrsCommand Build()
    {
        var command = new IrsCommand("board", "Talk to one board, over a serial port or TCP.", "irs board identify --serial /dev/ttyUSB0", "irs board steer 30 --tcp 5025")
        {
            Simple("identify", "Show what the board is, and its counters.", board => shell.Table(["Board", board.Name], board.Describe())),
            Configure(),
            Simple("settings", "Print the settings in force, as a file that 'configure' reads.", board => BoardSettings.InForce(board).ToList().ForEach(shell.Print)),
            Steer(),
            Focus(),
            Simple("off", "Switch the array off.", board => Change(board, board.SwitchOff)),
            Walk(),
            Simple("self-test", "Test the arithmetic, the stored settings and the chip.", SelfTest),
            Send(),
        };
        foreach (Option option in (Option[])[serial, tcp, baud, address])
        {
            option.Recursive = true;
            command.Add(option);
        }

        return command;
    }

    private IrsCommand Simple(string name, string description, Action<BoardClient> action)
    {
        var command = new IrsCommand(name, description, $"irs board {name} --serial /dev/ttyUSB0", $"irs board {name} --tcp 127.0.0.1:5025");
        command.SetAction(parsed => Talk(parsed, action));
        return command;
    }

    private IrsCommand Configure()
    {
        var file = new Argument<string?>("FILE") { Description = "CONF commands, one a line. Without it, the board keeps its chip and pins.", Arity = ArgumentArity.ZeroOrOne };
        var name = new Option<string>("--as") { Description = "Give the board a part in the site: an anchor's id, or terminal.", HelpName = "ID" };
        var site = new DeploymentOptions();
        var command = new IrsCommand(
            "configure",
            "Send settings, read them back, and store them on the board.",
            "irs board configure board.txt --serial COM5",
            "irs board configure wiring.txt --site site.json --codebook codebook.json --as irs3 --serial COM5")
        {
            file, name,
        };
        site.All.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            IReadOnlyList<string>? typed = parsed.GetValue(file) is { } path ? BoardSettings.ReadFile(path) : null;
            if (parsed.GetValue(name) is not null && site.IsHall(parsed))
            {
                shell.Note("There is no --site, so the board's part is in the paper's hall.");
            }

            (Deployment, int?)? part = parsed.GetValue(name) is { } id && site.Read(parsed) is var deployment ? (deployment, deployment.LinkOf(id)) : null;
            if (part is null && (typed is null || site.All.Any(option => parsed.GetResult(option) is not null)))
            {
                throw new InputException(typed is null ? "give a file of settings, or --as with a part in the site, or both" : "say with --as which of the site's boards this is");
            }

            Talk(parsed, board => shell.Print($"Read back and stored {UserText.Count(BoardSettings.Configure(board, typed, part, shell.Warn), "setting")} on {board.Name}."));
        });
        return command;
    }

    private IrsCommand Steer()
    {
        var degrees = new Argument<string>("DEGREES") { Description = "From broadside, -90 to 90; positive is toward the last element, or a panel's last column." };
        var elevation = new Argument<string?>("ELEVATION") { Description = "A panel's second angle; positive is toward its last row.", Arity = ArgumentArity.ZeroOrOne };
        Option<double?> range = Options.Number("--range", "METRES", "Focus at this distance. The board needs its site.", 0, Limits.MaxReach);
        var command = new IrsCommand("steer", "Point the beam, and print the elements' states.", "irs board steer 30 --serial COM5", "irs board steer -12.5 10 --range 1.5 --tcp 5025")
        {
            degrees, elevation, range,
        };
        command.SetAction(parsed =>
        {
            double azimuth = Number(parsed.GetRequiredValue(degrees), "degrees", 90);
            double? up = parsed.GetValue(elevation) is { } typed ? Number(typed, "degrees", 90) : null;
            double? metres = parsed.GetValue(range);
            Talk(parsed, board => Change(board, up is null && metres is null ? () => board.Steer(azimuth) : () => board.Steer(azimuth, up ?? 0, metres)));
        });
        return command;
    }

    private IrsCommand Focus()
    {
        Argument<string>[] coordinates = [.. "XYZ".Select(axis => new Argument<string>($"{axis}") { Description = "In metres, as the site has its positions." })];
        var command = new IrsCommand("focus", "Focus an anchor on a point of its site, and print the elements' states.", "irs board focus 0.5 1.2 -0.1 --serial COM5");
        Array.ForEach(coordinates, command.Add);
        command.SetAction(parsed =>
        {
            double[] point = [.. coordinates.Select(coordinate => Number(parsed.GetRequiredValue(coordinate), "metres", Limits.MaxCoordinate))];
            Talk(parsed, board => Change(board, () => board.Focus(new Vec3(point[0], point[1], point[2]))));
        });
        return command;
    }

    private IrsCommand Walk()
    {
        Option<double> dwell = Options.Number("--dwell", "SECONDS", "How long to stay on each element.", 0, 3600, 1);
        Option<int?> state = Options.Whole("--state", "The state that marks an element. [default: half a turn]", 1, byte.MaxValue);
        var command = new IrsCommand("walk", "Change one element at a time to check the wiring, then switch off.", "irs board walk --dwell 5 --serial COM5") { dwell, state };
        command.SetAction(parsed => Talk(parsed, board => board.Walk(parsed.GetValue(state), (element, marked) =>
        {
            shell.Print($"element {element}: state {marked}, all others 0");
            shell.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(parsed.GetValue(dwell)));
            shell.Cancellation.ThrowIfCancellationRequested();
        })));
        return command;
    }

    private IrsCommand Send()
    {
        var lines = new Argument<string[]>("COMMAND") { Description = "A command, in quotes; several are sent in turn.", Arity = ArgumentArity.OneOrMore };
        var command = new IrsCommand("send", "Send raw commands, and print the answers to queries.", "irs board send \"STAT:ELEM 3,16\" \"STAT?\" --serial COM5") { lines };
        command.SetAction(parsed =>
        {
            string[] commands = parsed.GetRequiredValue(lines);
            if (commands.FirstOrDefault(line => Envelope.Objection(line) is not null) is { } bad)
            {
                throw new InputException($"{Envelope.Quote(bad)}: {Envelope.Objection(bad)}");
            }

            Talk(parsed, board =>
            {
                foreach (string answer in commands.Select(board.AskSlow).Where(answer => answer.Length > 0))
                {
                    shell.Print(answer);
                }
            });
        });
        return command;
    }

    private void Change(BoardClient board, Action change)
    {
        change();
        shell.Print(board.DescribeStates());
    }

    private void SelfTest(BoardClient board) => shell.Print(board.SelfTest() is { Count: > 0 } causes
        ? throw new FaultException(board.Name, FaultKind.Refused, $"failed its self-test: {string.Join("; ", causes)}")
        : $"{board.Name} passed its self-test.");

    private void Talk(ParseResult parsed, Action<BoardClient> action)
    {
        using Port port = EndpointOf(parsed).NewPort();
        var board = new BoardClient(port.Name, port, parsed.GetValue(address))
        {
            Patience = Patience.Usual with { Cancellation = shell.Cancellation },
            Noticed = fault => shell.Warn(fault.ToString()),
        };
        board.Open();
        FaultException.BlamingUser(() => action(board));
    }

    private Endpoint EndpointOf(ParseResult parsed)
    {
        try
        {
            return (parsed.GetValue(serial), parsed.GetValue(tcp)) switch
            {
                ({ Length: > 0 } device, null) => new SerialEndpoint(device, parsed.GetValue(baud)),
                (null, { } place) => TcpEndpoint.Parse(place),
                _ => throw new InputException("say where the board is, with either --serial or --tcp"),
            };
        }
        catch (ArgumentException error)
        {
            throw new InputException($"--tcp: {error.Message}");
        }
    }
}
