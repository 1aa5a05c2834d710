using System.CommandLine;
using System.Net;
using Irs.Boards;
using Irs.Testbed.Virtual;

namespace Irs.Cli.Commands;

/// <summary><c>irs serve</c>: a site's virtual boards on TCP.</summary>
internal static class ServeCommand
{
    public static Command Create(Shell shell)
    {
        var site = new DeploymentOptions();
        Option<int?> port = Options.Whole("--port", "The first board's port; the others follow it. 0 takes any free ports.", 0, IPEndPoint.MaxPort);
        port.Required = true;
        var command = new IrsCommand(
            "serve", "Put a virtual board for each anchor, and one for the terminal, on TCP ports of this computer.", "irs serve --port 5025", "irs serve --site site.json --port 5025")
        {
            port,
        };
        site.All.ToList().ForEach(command.Add);
        command.SetAction(parsed => Serve(shell, site.Read(parsed), parsed.GetValue(port).GetValueOrDefault()));
        return command;
    }

    private static void Serve(Shell shell, Deployment deployment, int firstPort)
    {
        CancellationToken interrupt = shell.Cancellation;
        int?[] links = [.. deployment.Boards()];
        if (firstPort + links.Length - 1 > IPEndPoint.MaxPort)
        {
            throw new InputException($"--port: this site needs {links.Length} ports in a row, and ports end at {IPEndPoint.MaxPort}");
        }

        var rack = new Rack();
        var servers = new List<BoardServer>();
        try
        {
            foreach (int? link in links)
            {
                servers.Add(new BoardServer(BoardServer.Prepared(deployment, link), firstPort == 0 ? 0 : firstPort + servers.Count, rack));
            }

            shell.Table(["Board", "Address"], links.Zip(servers, (link, server) => new[] { deployment.NameOf(link), server.Endpoint.Name }));
            shell.Note($"Serving {links.Length} boards. Ctrl-C stops.");
            interrupt.WaitHandle.WaitOne();
        }
        catch (IOException error) when (servers.Count < links.Length)
        {
            throw new IOException($"{error.Message}; this site needs {links.Length} free ports in a row, from --port on", error);
        }
        finally
        {
            servers.ForEach(server => server.Dispose());
        }
    }
}
