using System.Net.Sockets;
using Irs.Testbed.Virtual;
using Irs.Tests.Boards;

namespace Irs.Tests.Cli;

public sealed class ServeCommandTests
{
    [PosixFact]
    public void The_hall_is_served_in_its_order_until_the_program_is_told_to_stop()
    {
        using var serve = new IrsProcess("serve", "--port", "0");
        int[] ports = serve.ServedPorts(14);

        Assert.Equal(["BS", .. Enumerable.Repeat("IRS", 12), "TERMINAL"], ports.Select(port => Talk(port, "syst:role?\r\n")));
        Assert.Equal("7", Talk(ports[7], "CONF:LINK?\n"));
        Assert.Equal(0, serve.Signal("TERM"));
    }

    [Fact]
    public void Ports_follow_one_another()
    {
        // Another program may take any port at any time, so this tries until it has found a free run.
        (int first, CliRun run) = Enumerable.Range(0, 50).Select(attempt => 21_000 + (attempt * 20))
            .Select(port => (port, CliRun.Of(["serve", "--port", $"{port}"], Stream.Null, new CancellationToken(canceled: true)))).First(tried => tried.Item2.ExitCode == 0);

        Assert.Matches($@"bs +127\.0\.0\.1:{first}\n +irs1 +127\.0\.0\.1:{first + 1}\n(.*\n)+ +terminal +127\.0\.0\.1:{first + 13}\n", run.Output);
    }

    [Fact]
    public void Clients_come_and_go_and_half_a_line_spoils_nothing()
    {
        using var server = new BoardServer(BoardServer.Prepared(Desk.Deployment, 1), 0);
        int port = server.Endpoint.Port;
        using var lingering = new TcpClient("127.0.0.1", port);
        lingering.Client.Send("STAT 9"u8);

        Assert.Equal("1", Talk(port, "STAT 1,2,3,4\r*OPC?\rSTAT 7"));
        Assert.Equal("ON,1,2,3,4", Talk(port, "STAT?\n"));
        Assert.Equal("0,\"No error\"", Talk(port, "SYST:ERR?\n"));
        Assert.StartsWith("-363", Talk(port, $"STAT 1{new string(' ', 100_000)}\nSYST:ERR?\n"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_frame_on_the_trigger_line_runs_by_itself_and_no_board_misses_a_step()
    {
        var rack = new Rack();
        BoardServer[] servers = [.. Desk.Deployment.Boards().Select(link => new BoardServer(BoardServer.Prepared(Desk.Deployment, link), 0, rack))];
        int[] ports = [.. servers.Select(server => server.Endpoint.Port)];
        Talk(ports[^1], "CONF:REC ADC,POW;REC:DET 34,-90,0.02;*OPC?\n");
        Assert.All(ports.Reverse(), port => Assert.Equal("0", Talk(port, "CONF:PIN:TRIG 27;:CONF:PER 2 MS;SETT 1 MS;APPL;:TRA:RUN;SYST:ERR:COUN?\n")));
        for (int look = 0; look < 500 && Talk(ports[0], "TRA:STEP?\n") != "20,20"; look++)
        {
            await Task.Delay(20);
        }

        Assert.All(ports, port => Assert.Equal("20,20;0,\"No error\"", Talk(port, "TRA:STEP?;END;SYST:ERR?\n")));
        Assert.NotEqual("NONE", Talk(ports[^1], "SAMP? 4,0\n"));
        Array.ForEach(servers, server => server.Dispose());
    }

    [Fact]
    public void A_port_in_use_is_named()
    {
        using var taken = new LoopbackEnd();

        CliRun run = CliRun.Of(["serve", "--port", $"{taken.Port}"], Stream.Null, new CancellationToken(canceled: true));

        Assert.Equal(1, run.ExitCode);
        Assert.Contains($"port {taken.Port} is in use", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Ports_past_the_last_are_refused() => CliRun.Of("serve", "--port", "65530").Refused("14 ports");

    private static string? Talk(int port, string text)
    {
        using var client = new TcpClient("127.0.0.1", port) { ReceiveTimeout = 120_000 };
        client.Client.Send(System.Text.Encoding.ASCII.GetBytes(text));
        using var reader = new StreamReader(client.GetStream());
        return reader.ReadLine();
    }
}
