using System.Security.Cryptography;
using System.Text;
using CsCheck;
using Irs.Boards;
using Irs.Host.Cells;
using Irs.Host.Live;
using Irs.Lab.Cells;
using Irs.Node;
using Irs.Sim;
using Irs.Sim.Boards;

namespace Irs.Tests.Cell;

public class MessageTests
{
    /// <summary>A message with these fields, and the tag that the manual describes.</summary>
    internal static byte[] Sealed(ReadOnlySpan<byte> fields, string key = CellPlan.VirtualKey)
    {
        var padded = new byte[148];
        fields.CopyTo(padded);
        padded[2] = (byte)(fields.Length + 16);
        return [.. padded[..fields.Length], .. HMACSHA256.HashData(Encoding.ASCII.GetBytes(key), padded)[..16]];
    }

    /// <summary>All that the boards of a cell send in some frames.</summary>
    internal static List<byte[]> Record(VirtualCell cell, int frames)
    {
        List<byte[]> sent = [];
        cell.Wifi.Sent += sent.Add;
        cell.Play(frames);
        cell.Wifi.Sent -= sent.Add;
        return sent;
    }

    [Fact]
    public void Every_message_ends_in_half_of_its_HMAC()
    {
        List<byte[]> sent = Record(TestCell.Of(), 1);

        Assert.Equal([0xA1, 0xC1, 0xC2], sent.Select(message => (int)message[0]).Distinct().Order());
        Assert.All(sent, message => Assert.Equal(Sealed(message.AsSpan(..^16)), message));
    }

    [Fact]
    public void No_bit_can_be_changed_and_no_byte_added_or_taken_away()
    {
        var reader = new Message(new HostCryptography(), CellPlan.VirtualKey);
        bool Opens(byte[] bytes)
        {
            bytes.AsSpan(0, Math.Min(bytes.Length, reader.Bytes.Length)).CopyTo(reader.Bytes);
            return reader.Open(Math.Min(bytes.Length, reader.Bytes.Length));
        }

        foreach (byte[] message in Record(TestCell.Of(), 1).DistinctBy(message => (message[0], message.Length)))
        {
            Assert.True(Opens(message));
            Assert.DoesNotContain(Enumerable.Range(0, 8 * message.Length), bit => Opens([.. message.Select((value, at) => (byte)(at == bit / 8 ? value ^ (1 << (bit % 8)) : value))]));
            Assert.DoesNotContain(Enumerable.Range(0, message.Length), length => Opens(message[..length]));
            Assert.DoesNotContain(Enumerable.Range(1, 20), more => Opens([.. message, .. new byte[more]]));
        }
    }

    [Fact]
    public void On_the_bus_a_message_is_a_line_of_six_bits_a_character()
    {
        var serial = new VirtualSerialLine();
        new BusCarrier(serial, 115_200, 0).Send([0x00, 0x10, 0x83, 0xFF], 4, isAnswer: false);
        var line = new byte[serial.Outgoing.Count];
        serial.Outgoing.Take(line);
        Assert.Equal("!~0123o`\n", Encoding.ASCII.GetString(line));
    }

    [Fact]
    public void The_bus_gives_a_board_its_own_messages_unchanged_and_no_others() => Gen.Byte.Array[4, Message.MaxLength].ForEach(300, message =>
    {
        var serial = new VirtualSerialLine();
        new BusCarrier(serial, 115_200, BusCarrier.Everyone).Send(message, message.Length, isAnswer: false);
        var line = new byte[Wire.MaxLine];
        int length = serial.Outgoing.Take(line) - 1;
        byte[] HeardBy(int member)
        {
            var carrier = new BusCarrier(serial, 115_200, member);
            var buffer = new byte[Message.MaxLength];
            carrier.Offer(line, length);
            return buffer[..carrier.Receive(buffer)];
        }

        Assert.Equal([message, message, []], new[] { HeardBy(message[1]), HeardBy(BusCarrier.Everyone), HeardBy(message[1] ^ 1) });
    });

    [Fact]
    [Trait("Speed", "Slow")]
    public void Damaged_messages_under_the_right_key_hang_nothing_and_the_cell_recovers()
    {
        VirtualCell cell = TestCell.Of(terminals: 2);
        var listener = new CellListener(TestCell.Hall, CellPlan.VirtualKey, TimeProvider.System);
        var random = new Random(1);
        int[] extremes = [0, 1, -1, 33, 255, 256, int.MaxValue, int.MinValue];
        void Damage(byte[] message)
        {
            // What comes before the frame's number is left alone, so that the copy is believed, and it arrives first.
            byte[] fields = message[..^Message.TagLength];
            BitConverter.TryWriteBytes(fields.AsSpan(4 * random.Next(At.Frame / 4, fields.Length / 4)), random.Next(2) == 0 ? extremes[random.Next(extremes.Length)] : random.Next());
            fields[At.State] = random.Next(8) == 0 ? (byte)random.Next(9) : fields[At.State];
            byte[] damaged = random.Next(4) == 0 ? Sealed(fields) : message;
            cell.Wifi.Inject(damaged);
            listener.Hear(damaged);
            Assert.NotEmpty(random.Next(100) == 0 ? LivePage.ToHtml(listener.View()) : "-");
        }

        cell.Play(1);
        cell.Wifi.Sent += Damage;
        cell.Pass(TimeSpan.FromMinutes(5));
        cell.Wifi.Sent -= Damage;
        Array.ForEach(cell.Boards.All, node => node.SwitchOn());

        Assert.All(cell.Play(4)[^1], outcome => Assert.True(outcome.IsLocated()));
    }

    [Theory]
    [InlineData(Wired.None)]
    [InlineData(Wired.All)]
    public void Junk_of_any_shape_raises_no_error_and_stops_no_fix(Wired wired)
    {
        VirtualCell cell = TestCell.Of(new CellConditions { Wired = wired });
        cell.Play(1);
        Gen.Select(Gen.OneOf<byte>(0xC1, 0xC2, 0xA1, 0), Gen.Byte[0, 50], Gen.Byte.Array[0, 200]).ForEach(3000, example =>
        {
            (byte kind, byte member, byte[] rest) = example;
            byte[] junk = [kind, member, (byte)(rest.Length + 3), .. rest];
            cell.Wifi.Inject(junk[..Math.Min(junk.Length, rest.Length * 2)]);
            CellNode node = cell.Boards.All[member % cell.Boards.All.Length];
            node.Board.Hear([(byte)'!', (byte)'~', .. junk.Where(value => value >= ' ' && value != 127), (byte)'\n']);
            node.WakeAt(0);
            cell.Pass(TimeSpan.FromMilliseconds(3));
        });

        Assert.True(cell.Play(2)[^1][0].IsLocated());
        cell.AssertNoErrors();
    }
}
