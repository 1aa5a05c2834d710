using System.Numerics;
using System.Text;
using Irs.Boards;
using Irs.Lab.Cells;
using Irs.Lab.Simulations;
using Irs.Node;
using Irs.Sim;

namespace Irs.Tests.Cell;

/// <summary>Only members get in.</summary>
public class MembershipTests
{
    private const string OtherKey = "another cell's key, of the same length";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_recording_of_the_base_station_moves_no_beam_and_draws_no_answer(bool afterRestarts)
    {
        VirtualCell cell = TestCell.Crowded();
        List<byte[]> recording = MessageTests.Record(cell, 3);
        Assert.Contains(recording, message => message[At.Kind] == Message.Call && BitConverter.ToInt32(message, At.Lease) > 0);
        cell.Boards.BaseStation.SwitchOff();
        Array.ForEach(afterRestarts ? cell.Boards.All[1..] : [], node => node.SwitchOn());

        AssertIgnored(cell, recording);
    }

    [Fact]
    public void New_calls_under_another_key_move_no_beam_and_draw_no_answer()
    {
        VirtualCell cell = TestCell.Crowded();
        byte[] Later(byte[] message, string key)
        {
            byte[] fields = message[..^Message.TagLength];
            BitConverter.TryWriteBytes(fields.AsSpan(At.Stamp), BitConverter.ToInt64(fields, At.Stamp) + 3_600_000_000);
            return MessageTests.Sealed(fields, key);
        }

        List<byte[]> recording = MessageTests.Record(cell, 3);
        cell.Boards.BaseStation.SwitchOff();
        AssertIgnored(cell, [.. recording.Select(message => Later(message, OtherKey))]);

        // The same calls under the right key are obeyed, so it was the key that kept them out.
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => AssertIgnored(cell, [.. recording.Select(message => Later(message, CellPlan.VirtualKey))]));
    }

    [Fact]
    public void A_recording_of_the_members_gives_a_restarted_base_station_nobody_to_serve()
    {
        VirtualCell cell = TestCell.Crowded();
        List<byte[]> recording = MessageTests.Record(cell, 3);
        Array.ForEach(cell.Boards.All, node => node.SwitchOff());
        cell.Boards.BaseStation.SwitchOn();
        cell.Pass(TimeSpan.FromMinutes(1));

        AssertIgnored(cell, recording);
        Assert.Equal("COLLECT,0,0,0,0", cell.Boards.BaseStation.Board.Ask("SYST:CELL?"));
    }

    [Fact]
    public void A_recording_of_an_earlier_epoch_takes_nobody_from_the_running_one()
    {
        VirtualCell cell = TestCell.Of();
        List<byte[]> recording = MessageTests.Record(cell, 2);
        cell.Boards.BaseStation.SwitchOn();
        cell.Play(2);
        int next = 0;
        cell.Wifi.Sent += _ => cell.Wifi.Inject(recording[next++ % recording.Count]);

        Assert.All(cell.Play(10), frame => Assert.True(frame[0].IsLocated()));
        Assert.InRange(next, recording.Count, int.MaxValue);
        Assert.Equal(0, cell.Tally.MisplacedSamples);
    }

    [Fact]
    public void A_terminal_with_another_key_is_never_admitted()
    {
        VirtualCell cell = TestCell.Of(terminals: 2);
        cell.Boards.Terminals[1].Do($"CONF:CELL:KEY \"{OtherKey}\"", "CONF:SAVE");

        Assert.All(cell.Play(3), frame => Assert.Equal([true, false], frame.Select(TestCell.IsLocated)));
        Assert.Equal(Wire.None, cell.Boards.Terminals[1].Board.Ask("CONF:SITE:FREQ?"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Over_real_sockets_the_cell_runs_and_a_flood_changes_no_fix_and_no_beam()
    {
        static (FixRecord, double?)[] Run(int junkForEachMessage)
        {
            using var network = new LoopbackNetwork(junkForEachMessage);
            Outcome[] outcomes = [.. TestCell.Of(terminals: 2, network: network.On).Play(3).SelectMany(frame => frame)];
            Assert.All(outcomes, outcome => Assert.True(outcome.IsLocated() && outcome.Result.SteeringLossDb < 1));
            Assert.Equal(0, network.AnswersToTheStranger);
            return [.. outcomes.Select(outcome => (outcome.Result.Fix, outcome.Result.SteeringLossDb))];
        }

        Assert.Equal(Run(0), Run(3));
    }

    [Fact]
    public void The_secrets_are_stored_and_never_shown_or_sent()
    {
        const string Password = "open sesame";
        VirtualCell cell = TestCell.Of();
        CellNode node = cell.Boards.BaseStation;
        node.Do($"CONF:CELL:PASS \"{Password}\"", "CONF:SAVE");

        string sent = Encoding.Latin1.GetString([.. MessageTests.Record(cell, 1).SelectMany(message => message)]);
        string[] listed = [.. Enumerable.Range(0, 1000).Select(line => node.Board.Ask($"CONF:LIST? {line}")).TakeWhile(line => line != Wire.None)];
        string refusals = node.Board.Ask($"CONF:CELL:KEY \"{Password}\";:SYST:ERR?") + node.Board.Ask($"CONF:CELL:PASS {Password};:SYST:ERR?")
            + node.Board.Ask($"CONF:CELL:KEY\"{CellPlan.VirtualKey}\";:SYST:ERR?");

        Assert.Contains("CONF:CELL:CARR WIFI", listed);
        Assert.All([sent, refusals, .. listed], text => Assert.DoesNotMatch($"{Password}|{CellPlan.VirtualKey}", text));
        Assert.Equal("SET;SET", node.Board.Ask("CONF:CLE;:CONF:CELL:KEY?;PASS?"));
        Assert.Equal("NONE", node.Board.Ask("CONF:CELL:PASS NONE;PASS?"));
    }

    // Boards that are alone call or greet by the clock, so as much must be sent with the messages as without.
    private static void AssertIgnored(VirtualCell cell, List<byte[]> messages)
    {
        cell.Pass(TimeSpan.FromSeconds(10));
        Complex[][] beams = cell.Beams();
        int sent = 0;
        void Count(byte[] message) => sent++;
        int SentWhile(Action<byte[]> inject)
        {
            sent = 0;
            foreach (byte[] message in messages)
            {
                inject(message);
                cell.Pass(TimeSpan.FromMilliseconds(2));
                Assert.True(beams.Zip(cell.Beams()).All(pair => pair.First.SequenceEqual(pair.Second)));
            }

            return sent;
        }

        cell.Wifi.Sent += Count;
        int alone = SentWhile(_ => { });
        Assert.InRange(SentWhile(cell.Wifi.Inject), alone - cell.Boards.All.Length, alone + cell.Boards.All.Length);
        cell.Wifi.Sent -= Count;
    }
}
