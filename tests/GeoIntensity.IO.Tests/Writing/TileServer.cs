using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace GeoIntensity.IO.Tests.Writing;

/// <summary>Serves one black tile for any path, on a free port of this computer, and remembers the paths.</summary>
internal sealed class TileServer : IDisposable
{
    private const string Tile =
        """<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0 0h256v256H0z"/></svg>""";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public TileServer()
    {
        listener.Start();
        _ = Task.Run(Listen);
    }

    public string Origin => $"http://{listener.LocalEndpoint}";

    public ConcurrentQueue<string> Paths { get; } = [];

    public void Dispose() => listener.Dispose();

    /// <summary>Ends when the listener is disposed.</summary>
    private async Task Listen()
    {
        while (true)
        {
            _ = Answer(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task Answer(TcpClient connection)
    {
        using var client = connection;
        using var reader = new StreamReader(client.GetStream());
        if ((await reader.ReadLineAsync())?.Split(' ') is not ["GET", var path, _])
        {
            return;
        }

        Paths.Enqueue(path);
        while (await reader.ReadLineAsync() is { Length: > 0 })
        {
            // The headers are of no interest.
        }

        string response = "HTTP/1.1 200 OK\r\nContent-Type: image/svg+xml\r\nConnection: close\r\n\r\n" + Tile;
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(response));
    }
}
