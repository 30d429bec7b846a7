using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace MsTools.Reports.Workbench;

/// <summary>
/// Serves one user's browser on the loopback address, and nobody else. ASP.NET Core is not to be had inside PowerShell,
/// and on Windows HttpListener shares a socket of the system's, which listens on every network.
/// </summary>
internal sealed class LocalServer : IDisposable
{
    private static readonly TimeSpan TimeToAsk = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan TimeToHangUp = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource stop = new();
    private readonly string root = $"/{RandomNumberGenerator.GetHexString(32, lowercase: true)}/";
    private readonly TcpListener listener;
    private readonly string[] hosts;
    private readonly Handler handle;

    /// <param name="port">0 for any that is free.</param>
    public LocalServer(int port, Handler handle)
    {
        this.handle = handle;
        listener = Listen(port);
        port = ((IPEndPoint)listener.LocalEndpoint).Port;
        hosts = [$"127.0.0.1:{port}", $"localhost:{port}"];
        _ = Task.Run(AcceptAsync);
    }

    /// <param name="request">One that has passed the guards. Its target is what follows the token.</param>
    /// <param name="abandoned">Set when the page no longer waits for the answer.</param>
    public delegate Task<Reply> Handler(Request request, CancellationToken abandoned);

    /// <summary>With the token.</summary>
    public Uri Address => new($"http://{hosts[0]}{root}");

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
    }

    private static TcpListener Listen(int port)
    {
        var listener = new TcpListener(IPAddress.Loopback, port);
        try
        {
            listener.Start();
            return listener;
        }
        catch (SocketException fault)
        {
            listener.Dispose();
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"Port {port} cannot be used: {fault.Message.TrimEnd('.')}. Give another -Port, or none.",
                fault
            );
        }
    }

    private static bool IsDisconnection(Exception fault) =>
        fault is IOException or SocketException or OperationCanceledException or ObjectDisposedException;

    /// <summary>
    /// Discards what else arrives. Closing a socket with unread data would reset it, and lose the answer.
    /// </summary>
    private static async Task AwaitHangUpAsync(Stream stream, CancellationTokenSource abandoned)
    {
        try
        {
            await stream.CopyToAsync(Stream.Null, abandoned.Token);
        }
        catch (Exception fault) when (IsDisconnection(fault))
        {
            // That is a hang-up too.
        }

        await abandoned.CancelAsync();
    }

    private async Task AcceptAsync()
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                _ = ServeAsync(await listener.AcceptTcpClientAsync(stop.Token));
            }
            catch (Exception fault) when (IsDisconnection(fault))
            {
                // Either the caller gave up while it waited, or the server is stopping.
            }
        }
    }

    private async Task ServeAsync(TcpClient accepted)
    {
        using var client = accepted;
        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        Task? hangUp = null;
        try
        {
            client.NoDelay = true;
            var stream = client.GetStream();
            Reply reply;
            try
            {
                var request = await AdmitAsync(new BufferedStream(stream));
                hangUp = AwaitHangUpAsync(stream, abandoned);
                reply = await handle(request, abandoned.Token);
            }
            catch (RefusalException refusal)
            {
                reply = Reply.Fault(refusal.Status, refusal.Message);
            }

            hangUp ??= AwaitHangUpAsync(stream, abandoned);
            await reply.WriteAsync(stream, abandoned.Token);
            client.Client.Shutdown(SocketShutdown.Send);
        }
        catch (Exception fault) when (IsDisconnection(fault))
        {
            // Nobody is left to tell.
        }

        abandoned.CancelAfter(TimeToHangUp);
        await (hangUp ?? Task.CompletedTask);
    }

    private async Task<Request> AdmitAsync(Stream stream)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        patience.CancelAfter(TimeToAsk);
        var request = await Request.ReadHeadAsync(stream, patience.Token);
        if (Objection(request) is { } objection)
        {
            throw new RefusalException(
                HttpStatusCode.Forbidden,
                $"{objection} Open the whole address that Show-Spectrum printed."
            );
        }

        var admitted = request with { Target = request.Target[root.Length..] };
        return await admitted.WithBodyAsync(stream, patience.Token);
    }

    private string? Objection(Request request)
    {
        // A site whose name has been pointed at this machine still sends that name.
        var host = request.Headers.GetValueOrDefault("Host");
        if (!hosts.Contains(host, StringComparer.OrdinalIgnoreCase))
        {
            return "The request is meant for another host.";
        }

        // Browsers leave the origin out only when they fetch a page or its parts.
        var isOwn = request.Headers.TryGetValue("Origin", out var origin)
            ? origin == $"http://{host}"
            : request.Method == "GET";
        if (!isOwn)
        {
            return "The request does not come from the workbench's own page.";
        }

        var start = request.Target[..Math.Min(root.Length, request.Target.Length)];
        return CryptographicOperations.FixedTimeEquals(Encoding.Latin1.GetBytes(start), Encoding.Latin1.GetBytes(root))
            ? null
            : "The token is missing or wrong.";
    }
}
