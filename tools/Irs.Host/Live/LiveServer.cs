using System.Net;
using System.Net.Sockets;
using Irs.IO;

namespace Irs.Host.Live;

/// <summary>
/// Serves the live page on the loopback address. It answers only requests that name that address,
/// so another site cannot read the page through a browser by pointing its own name here.
/// </summary>
public sealed class LiveServer : IDisposable
{
    public const int UsualPort = 8047;

    private readonly HttpListener listener = new();
    private readonly Func<LiveView> view;

    /// <summary>A port of 0 takes any that is free. The view is asked for from other threads.</summary>
    public LiveServer(int port, Func<LiveView> view)
    {
        this.view = view;
        Address = new Uri($"http://{IPAddress.Loopback}:{(port == 0 ? FreePort() : port)}/");
        listener.Prefixes.Add(Address.ToString());
        try
        {
            listener.Start();
        }
        catch (HttpListenerException error)
        {
            throw new IOException($"the page cannot be served on {Address}: {error.Message}; choose another port for it", error);
        }

        _ = Task.Run(Serve);
    }

    public Uri Address { get; }

    public void Dispose() => listener.Close();

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private async Task Serve()
    {
        while (listener.IsListening)
        {
            try
            {
                _ = Answer(await listener.GetContextAsync());
            }
            catch (Exception error) when (error is HttpListenerException or ObjectDisposedException or InvalidOperationException)
            {
                // It is being closed.
            }
        }
    }

    private async Task Answer(HttpListenerContext context)
    {
        HttpListenerResponse response = context.Response;
        try
        {
            bool isPage = context.Request is { HttpMethod: "GET", Url.AbsolutePath: "/" } && context.Request.UserHostName == Address.Authority;
            byte[] body = isPage ? SafeFile.Utf8.GetBytes(LivePage.ToHtml(view())) : [];
            (response.StatusCode, response.ContentType, response.ContentLength64) = (isPage ? 200 : 404, "text/html; charset=utf-8", body.Length);
            response.Headers["Cache-Control"] = "no-store";
            await response.OutputStream.WriteAsync(body);
            response.Close();
        }
        catch (Exception error) when (error is HttpListenerException or IOException or ObjectDisposedException)
        {
            // The browser has gone.
            response.Abort();
        }
    }
}
