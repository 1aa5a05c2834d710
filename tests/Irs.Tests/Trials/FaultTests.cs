using Irs.Client;
using Irs.Tests.Boards;
using Irs.Tests.Cli;
using Xunit.Abstractions;

namespace Irs.Tests.Trials;

[Trait("Speed", "Slow")]
public sealed class FaultTests(ITestOutputHelper output)
{
    private const int Frames = 1000;

    [PosixFact]
    public void A_thousand_frames_over_bad_cables_lose_only_what_they_must()
    {
        using var lab = new Workbench();
        IrsProcess Serve() => lab.Keep(new IrsProcess("serve", "--site", lab.Folder["site.json"], "--codebook", lab.Folder["codebook.json"], "--port", "0"));
        (IrsProcess first, IrsProcess second) = (Serve(), Serve());
        (int[] boards, int[] twins) = (first.ServedPorts(6), second.ServedPorts(6));
        PseudoTerminal[] serial = [lab.Keep(new PseudoTerminal()), lab.Keep(new PseudoTerminal())];
        LoopbackEnd[] tcp = [lab.Keep(new LoopbackEnd()), lab.Keep(new LoopbackEnd()), lab.Keep(new LoopbackEnd())];
        BadCable bs = lab.Keep(new BadCable(tcp[0], boards[0], 600));
        BadCable irs1 = lab.Keep(new BadCable(serial[0], boards[1], 400));
        BadCable irs2 = lab.Keep(new BadCable(serial[1], boards[2], 60));
        BadCable irs3 = lab.Keep(new BadCable(tcp[1], boards[3], 401));
        BadCable terminal = lab.Keep(new BadCable(tcp[2], boards[5], 1500));

        // The system gives a pseudo-terminal's name to the next that is opened. This name goes with its device, like one under /dev/serial/by-id.
        string pluggable = File.CreateSymbolicLink(lab.Folder["ttyUSB0"], serial[1].Name).FullName;
        void Unplug()
        {
            File.Delete(pluggable);
            serial[1].Dispose();
        }

        // Link n has steps 4n to 4n + 3. The first reboot comes between a surface's last codeword and the step that follows it.
        irs2.Events.Enqueue((101, 10, Unplug));
        irs1.Events.Enqueue((201, 8, () => irs1.RebootInto(twins[1])));
        irs3.Events.Enqueue((301, 13, tcp[1].HangUp));
        bs.Events.Enqueue((401, 12, () => bs.RebootInto(twins[0])));
        terminal.Events.Enqueue((501, 9, () => terminal.RebootInto(twins[5])));

        CliRun run = lab.Run(
            $$"""
            "anchors": { "bs": { "tcp": "{{tcp[0].Name}}" }, "irs1": { "serial": "{{serial[0].Name}}" }, "irs2": { "serial": "{{pluggable}}" }, "irs3": { "tcp": "{{tcp[1].Name}}" } },
            "terminal": { "tcp": "{{tcp[2].Name}}" },
            "timeouts": { "resendMs": {{BadCable.ResendMs}}, "giveUpMs": 60000, "returnMs": 60000 }
            """,
            Frames).Succeeded();
        output.WriteLine(run.Output);

        CapturedFrame[] captured = lab.Captured();
        long[] Without(int link) => [.. captured.Where(frame => frame.Samples.Links[link] is null).Select(frame => frame.Number)];
        Assert.Equal([400, 500], Enumerable.Range(0, Frames).Except(captured.Select(frame => (int)frame.Number)));
        Assert.Equal(captured.Select(frame => frame.Number).Where(number => number >= 100), Without(2));
        Assert.Equal((200, 300), (Without(1)[0], Without(3)[0]));
        Assert.DoesNotContain(Frames - 1, Without(1).Concat(Without(3)));
        Assert.Empty(Without(0).Concat(Without(4)));
        lab.AssertNoDamage();
        lab.AssertReplays();

        string[] noisy = ["bs", "irs1", "irs2", "irs3", "terminal"];
        Assert.Superset(
            new HashSet<string>(noisy.SelectMany(board => new[] { $"{board} garbled", $"{board} resent" }))
            {
                "irs2 unplugged", "irs2 not-off", "irs1 restarted", "irs1 back", "irs3 unplugged", "irs3 back", "bs restarted", "bs back", "terminal restarted", "terminal back",
            },
            lab.Faults().ToHashSet());
        Assert.DoesNotContain(lab.Faults(), fault => fault.EndsWith("refused", StringComparison.Ordinal));
        Assert.Matches("equal to the host's +998 of 998", run.Output);
        Assert.All([twins[1], boards[3]], port => Assert.StartsWith("OFF", CliRun.Of("board", "send", "STAT?", "--tcp", $"{port}").Output, StringComparison.Ordinal));
    }
}
