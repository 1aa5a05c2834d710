using System;
using System.Linq;
using System.Net;
using System.Text;
using Irs.Esp32Tests.StandIns;
using Irs.Hal;
using Irs.Hal.Esp32;
using Xunit;

namespace Irs.Esp32Tests;

public sealed class NetworkTests : IDisposable
{
    private const int Port = 47820;

    private static readonly IPEndPoint Neighbour = new(IPAddress.Parse("192.0.2.200"), Port);

    private static readonly string[] Surface = ["CONF:ROLE IRS", "CONF:ARR 0,4,0.5,2"];

    private static readonly string[] Cell =
        ["CONF:CELL:CARR WIFI", "CONF:CELL:WIFI \"lab\"", "CONF:CELL:PASS \"open sesame\"", $"CONF:CELL:KEY \"{new string('k', 32)}\""];

    private readonly Machine machine = new();

    public NetworkTests() => machine.Wifi.InRange = ("lab", "open sesame");

    public void Dispose() => machine.Dispose();

    [Fact]
    public void A_board_that_is_given_no_network_opens_none()
    {
        new RunningFirmware(machine).Do([.. Surface, "CONF:SAVE"]);
        new RunningFirmware(machine).Turn();

        Assert.Equal((0, 0, false), (machine.Wifi.OpenSockets, machine.Wifi.FlashWrites, machine.Wifi.HasJoined));
    }

    [Fact]
    public void A_board_answers_commands_until_it_has_joined_and_greets_from_its_next_start()
    {
        var board = new RunningFirmware(machine);
        board.Do([.. Surface, .. Cell, "CONF:SAVE", "CONF:SAVE"]);
        Assert.StartsWith("JOINING,", board.Ask("SYST:CELL?"), StringComparison.Ordinal);
        Assert.Empty(machine.Wifi.Sent);

        new RunningFirmware(machine).Turn();

        Assert.Equal(new IPEndPoint(IPAddress.Broadcast, Port), Assert.Single(machine.Wifi.Sent).Receiver);
        Assert.Equal((1, 1), (machine.Wifi.OpenSockets, machine.Wifi.FlashWrites));
    }

    [Fact]
    public void A_board_that_leaves_its_cell_closes_the_socket_and_forgets_the_network()
    {
        new RunningFirmware(machine).Do([.. Surface, .. Cell, "CONF:SAVE", "CONF:CELL:CARR OFF", "CONF:SAVE"]);
        Assert.Equal((0, "", ""), (machine.Wifi.OpenSockets, machine.Wifi.Stored.Name, machine.Wifi.Stored.Password));
    }

    [Fact]
    public void The_longest_name_and_password_that_a_board_takes_fit_the_runtime()
    {
        var board = new RunningFirmware(machine);
        board.Do([.. Surface, .. Cell, $"CONF:CELL:WIFI \"{new string('n', 31)}\"", $"CONF:CELL:PASS \"{new string('p', 63)}\"", "CONF:APPL"]);

        Assert.Equal((31, 63), (machine.Wifi.Stored.Name.Length, machine.Wifi.Stored.Password.Length));
        Assert.StartsWith("-104,", board.Ask($"CONF:CELL:WIFI \"{new string('n', 32)}\";:SYST:ERR?"), StringComparison.Ordinal);
    }

    [Fact]
    public void An_answer_goes_straight_to_the_caller_as_well_as_to_everyone()
    {
        ICarrier carrier = Joined();
        var buffer = new byte[4];
        Assert.Equal(0, carrier.Receive(buffer));
        machine.Wifi.Arrive([1, 2, 3, 4, 5, 6], Neighbour);

        Assert.Equal(4, carrier.Receive(buffer));
        carrier.Send(buffer, 3, isAnswer: true);
        carrier.Send(buffer, 2, isAnswer: false);

        Assert.Equal(
            ["010203 192.0.2.200", "010203 255.255.255.255", "0102 255.255.255.255"],
            machine.Wifi.Sent.Select(sent => $"{Convert.ToHexString(sent.Bytes)} {sent.Receiver.Address}"));
    }

    [Fact]
    public void The_hash_is_that_of_RFC_4231s_second_case()
    {
        using var platform = new Esp32Platform();
        byte[] hash = platform.Cryptography.Hmac("Jefe"u8.ToArray(), Encoding.ASCII.GetBytes("what do ya want for nothing?"));
        Assert.Equal("5BDCC146BF60754E6A042426089575C75A003F089D2739839DEC58B964EC3843", Convert.ToHexString(hash));
    }

    private ICarrier Joined()
    {
        using var platform = new Esp32Platform();
        platform.OpenWifi("lab", "open sesame", Port);
        machine.Reset();
        return platform.OpenWifi("lab", "open sesame", Port);
    }
}
