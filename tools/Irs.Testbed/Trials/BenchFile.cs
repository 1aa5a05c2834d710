using Irs.Boards;
using Irs.Boards.Transports;
using Irs.Client;
using Irs.Core;
using Irs.IO;
using Irs.Node;
using Irs.Sim;
using Irs.Testbed.Trials.Sources;
using Irs.Testbed.Virtual;

namespace Irs.Testbed.Trials;

/// <summary>Reads a bench file, and all that it names, before anything is opened or switched.</summary>
public sealed class BenchFile
{
    private const int LongestMs = 3_600_000;

    private readonly List<string> inputs;
    private readonly List<Connection> connections = [];
    private readonly JsonField root;
    private Deployment deployment;

    private BenchFile(string path)
    {
        inputs = [path];
        root = JsonFile.Read(path).Format(1, "site", "codebook", "truth", "method", "track", "workLimit", "anchors", "terminal", "samples", "trigger", "timeouts");
        deployment = DeploymentFiles.Read(Input(root.Optional("site")), Input(root.Optional("codebook")));
    }

    public static BenchPlan Read(string path) => new BenchFile(path).Read();

    private static TimeSpan Milliseconds(JsonField? parent, string key, int least, TimeSpan byDefault) =>
        parent?.Optional(key) is { } field ? TimeSpan.FromMilliseconds(field.Whole(least, LongestMs)) : byDefault;

    private static TcpEndpoint Tcp(JsonField field) => field.Checked(() => TcpEndpoint.Parse(field.Text()));

    private static SampleKind Kind(JsonField samples) => samples.Optional("powerOnly")?.Flag() == true ? SampleKind.PowerOnly : SampleKind.Coherent;

    private static bool Conjugate(JsonField samples) => samples.Optional("conjugate")?.Flag() ?? false;

    private static string Line(JsonField field) =>
        field.Text().Trim() is { Length: > 0 } text && !text.Any(char.IsControl) ? text : throw field.Error("expected one line of text");

    private static Reading Answer(JsonField samples) => samples["answer"].Choice([.. Reading.All.Select(reading => (reading.Name, reading))]);

    private static MeteredSamples Timed(MeteredSamples meter, JsonField samples) => meter with
    {
        Settle = Milliseconds(samples, "settleMs", 0, TimeSpan.Zero),
        Timeout = Milliseconds(samples, "timeoutMs", 1, TimeSpan.FromSeconds(10)),
        Conjugate = Conjugate(samples),
    };

    private BenchPlan Read()
    {
        var ids = new AnchorIds(deployment.Site);
        var named = new HashSet<int>();
        foreach (JsonField anchor in root.Optional("anchors")?.Members ?? [])
        {
            int link = ids.Find(anchor.Key) ?? throw anchor.Error(ids.Unknown(anchor.Key));
            Connect(named.Add(link) ? anchor : throw anchor.Error("this anchor is given twice"), link);
        }

        Connect(root.Optional("terminal"), null);
        SampleSource samples = Samples(root.Optional("samples"));
        if (samples.Kind == SampleKind.PowerOnly && root.Optional("codebook") is null && !(samples is RecordedSamples recorded && recorded.HasSlots(deployment)))
        {
            deployment = deployment with { Codebook = deployment.Site.RandomCodebook(deployment.Seed, Deployment.SlotsFor(deployment.Site, SampleKind.PowerOnly)) };
        }

        if (samples is SimulatedSamples && root.Optional("truth") is { } truth)
        {
            throw truth.Error("simulated air has its own truth; leave this out, or say where the samples come from");
        }

        JsonField? timeouts = root.Optional("timeouts")?.Allow("resendMs", "giveUpMs", "returnMs");
        Method method = root.Optional("method")?.Choice(("joint", Method.Joint), ("paper", Method.Paper)) ?? Method.Joint;
        if (Deployment.Objection(deployment.Site, method) is { } objection)
        {
            throw root["method"].Error(objection);
        }

        var options = new TrialOptions(method, samples.Kind, root.Optional("track")?.Flag() ?? false)
        {
            Adc = samples is AdcSamples,
            Trigger = Trigger(root.Optional("trigger"), samples),
            WorkLimit = root.Optional("workLimit")?.Whole(0, int.MaxValue) ?? 0,
        };
        return new BenchPlan(deployment, options, connections, samples)
        {
            Patience = new Patience(Milliseconds(timeouts, "resendMs", 1, Patience.Usual.Resend), Milliseconds(timeouts, "giveUpMs", 1, Patience.Usual.GiveUp)),
            ReturnLimit = Milliseconds(timeouts, "returnMs", 0, TimeSpan.FromSeconds(30)),
            Truth = Input(root.Optional("truth")) is { } path ? TruthFile.Read(path, deployment.Site) : null,
            Inputs = inputs,
        };
    }

    private TriggerLine? Trigger(JsonField? trigger, SampleSource samples)
    {
        if (trigger is null || (!trigger.IsObject && !trigger.Flag()))
        {
            return null;
        }

        string[] apart = [.. deployment.Boards().Where(link => !connections.Exists(each => each.Link == link && each.OpenSourceRis is null)).Select(deployment.NameOf)];
        JsonField? times = trigger.IsObject ? trigger.Allow("periodMs", "settleMs") : null;
        int period = (int)Math.Round(times?.Optional("periodMs")?.Number(0.1, 10_000) * 1000 ?? TriggerLine.Usual.Period);
        int settle = (int)Math.Round(times?.Optional("settleMs")?.Number(0.01, 1000) * 1000 ?? Math.Min(period / 2, 1e6));
        return samples is not AdcSamples ? throw trigger.Error("only the terminal's own ADC can follow the trigger line; make the samples' source \"adc\"")
            : apart.Length > 0 ? throw trigger.Error($"every board must run this firmware and be on the line, and these are not: {UserText.List(apart)}")
            : settle >= period ? throw trigger["settleMs"].Error("this must be shorter than the period")
            : new TriggerLine(period, settle);
    }

    private string? Input(JsonField? field)
    {
        if (field is null)
        {
            return null;
        }

        inputs.Add(field.FilePath());
        return inputs[^1];
    }

    private void Connect(JsonField? board, int? link)
    {
        if (board is null || (board is { IsObject: false, IsList: false } && board.Text().Trim().Equals("virtual", StringComparison.OrdinalIgnoreCase)))
        {
            return;
        }

        JsonField? serial = board.IsObject ? board.Allow("serial", "baud", "tcp", "address", "settings", "openSourceRis").Optional("serial") : null;
        Endpoint endpoint = (serial, board.IsObject ? board.Optional("tcp") : null) switch
        {
            ({ } name, null) => new SerialEndpoint(Line(name), board.Optional("baud")?.Whole(Wire.MinBaud, Wire.MaxBaud) ?? Wire.DefaultBaud),
            (null, { } tcp) => board.Optional("baud") is { } baud ? throw baud.Error("only a serial port has a baud rate") : Tcp(tcp),
            _ => throw board.Error("""expected one of "virtual", { "serial": "COM5" } and { "tcp": "127.0.0.1:5025" }"""),
        };
        var connection = new Connection(link, endpoint, board.Optional("address")?.Whole(1, Wire.MaxAddress) ?? Wire.AnyAddress)
        {
            OpenSourceRis = board.Optional("openSourceRis") is { } grouping ? OpenSourceRisAt(board, grouping, link) : null,
            Wiring = Input(board.Optional("settings")) is { } path ? BoardSettings.ReadFile(path) : null,
        };
        foreach (Connection other in connections.Where(other => other.Endpoint.Name.Equals(endpoint.Name, StringComparison.OrdinalIgnoreCase)))
        {
            string? cause = other.Address == connection.Address || other.Address == Wire.AnyAddress || connection.Address == Wire.AnyAddress
                ? "boards that share a port each need an 'address' of their own"
                : other.Endpoint != endpoint ? "give both the same name and baud rate" : null;
            if (cause is not null)
            {
                throw board.Error($"{UserText.Quote(deployment.NameOf(other.Link))} is on {endpoint.Name} too; {cause}");
            }
        }

        connections.Add(connection);
    }

    private Grouping OpenSourceRisAt(JsonField board, JsonField grouping, int? link)
    {
        ArrayCodebook codebook = deployment.CodebookOf(link);
        Grouping cells = grouping.Choice(("cells", Grouping.Cells), ("columns", Grouping.Columns), ("rows", Grouping.Rows));
        return deployment.RoleOf(link) != Role.Surface ? throw grouping.Error("an OpenSourceRIS can only be a surface")
            : (board.Optional("address") ?? board.Optional("settings")) is { } extra ? throw extra.Error("an OpenSourceRIS does not take this")
            : RisCells.Misfit(deployment.ArrayOf(link), codebook.Bits, cells) is { } misfit ? throw grouping.Error(misfit)
            : cells;
    }

    private SampleSource Samples(JsonField? samples)
    {
        // First for every key, so that a misspelt "source" is not taken for a missing one.
        samples?.Allow("source", "seed", "users", "walk", "powerOnly", "file", "tcp", "setup", "query", "command", "answer", "settleMs", "timeoutMs", "conjugate");
        return samples is null ? Simulated(new Scenario(), root)
            : samples["source"].Choice<Func<JsonField, SampleSource>>(
                ("simulated", Simulated), ("capture", Recorded), ("adc", Adc), ("instrument", Instrument), ("program", Program))(samples);
    }

    private SimulatedSamples Simulated(JsonField samples) => Simulated(
        new Scenario
        {
            Seed = samples.Allow("source", "seed", "users", "walk", "powerOnly").Optional("seed")?.Whole(int.MinValue, int.MaxValue) ?? 1,
            People = samples.Optional("users")?.Whole(0, Scenario.MaxPeople),
            Walk = samples.Optional("walk")?.Flag() ?? false,
            Kind = Kind(samples),
        },
        samples);

    private SimulatedSamples Simulated(Scenario scenario, JsonField place) => new(place.Checked(() => new World(deployment.Site, scenario)));

    private RecordedSamples Recorded(JsonField samples)
    {
        string path = Input(samples.Allow("source", "file", "conjugate")["file"])!;
        using var capture = new CaptureReader(path, deployment.Site, deployment.Codebook.Slots, _ => { });
        return new RecordedSamples(path, capture.Kind) { Conjugate = Conjugate(samples), HasShortFrames = capture.MayHaveShortFrames };
    }

    private AdcSamples Adc(JsonField samples) => connections.Any(connection => connection.Link is null)
        ? new AdcSamples(Kind(samples.Allow("source", "powerOnly")))
        : throw samples["source"].Error("a virtual terminal has no ADC; say where the 'terminal' board is");

    private MeteredSamples Instrument(JsonField samples)
    {
        samples.Allow("source", "tcp", "setup", "query", "answer", "settleMs", "timeoutMs", "conjugate");
        string[] setUp = [.. (samples.Optional("setup")?.Items ?? []).Select(line => Line(line).Contains('?')
            ? throw line.Error("a query's answer here would be taken for a sample; to wait for the instrument, use *WAI")
            : Line(line))];
        return Timed(new InstrumentSamples(Tcp(samples["tcp"]), Line(samples["query"]), Answer(samples)) { SetUp = setUp }, samples);
    }

    private MeteredSamples Program(JsonField samples)
    {
        JsonField command = samples.Allow("source", "command", "answer", "settleMs", "timeoutMs", "conjugate")["command"];
        return command.Items is [var program, ..] && (command.IsList || !Line(program).Contains(' '))
            ? Timed(new ProgramSamples([Line(program), .. command.Items.Skip(1).Select(word => word.Text())], Path.GetDirectoryName(Path.GetFullPath(inputs[0]))!, deployment.Site, Answer(samples)), samples)
            : throw command.Error("""no shell reads this, so list the program and each argument, as in ["python3", "sdr.py"]""");
    }
}
