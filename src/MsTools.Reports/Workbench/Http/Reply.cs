using System.Net;
using System.Text;
using System.Text.Json;

namespace MsTools.Reports.Workbench;

/// <summary>The answer to a request. Each has a connection of its own, whose end is the end of the content.</summary>
/// <param name="MediaType">Of text in UTF-8.</param>
internal sealed record Reply(string MediaType, string Content)
{
    public HttpStatusCode Status { get; init; } = HttpStatusCode.OK;

    /// <summary>The Content-Security-Policy.</summary>
    public string Policy { get; init; } = "default-src 'none'; frame-ancestors 'none'";

    /// <summary>Goes on writing after the content, for as long as the page listens.</summary>
    public Func<Stream, Task>? Continuation { get; init; }

    public static Reply Json<T>(T value) =>
        new("application/json", JsonSerializer.Serialize(value, JsonSerializerOptions.Web));

    public static Reply Fault(HttpStatusCode status, string message) => new("text/plain", message) { Status = status };

    public async Task WriteAsync(Stream stream, CancellationToken cancellation)
    {
        var content = Encoding.UTF8.GetBytes(Content);
        string[] head =
        [
            $"HTTP/1.1 {(int)Status} {Status}",
            $"Content-Type: {MediaType}; charset=utf-8",
            .. Continuation is null ? [$"Content-Length: {content.Length}"] : Array.Empty<string>(),
            $"Content-Security-Policy: {Policy}",
            "Cache-Control: no-store",
            "Connection: close",
            "Cross-Origin-Resource-Policy: same-origin",
            "Referrer-Policy: same-origin",
            "X-Content-Type-Options: nosniff",
            "\r\n",
        ];
        await stream.WriteAsync(Encoding.ASCII.GetBytes(string.Join("\r\n", head)), cancellation);
        await stream.WriteAsync(content, cancellation);
        await (Continuation?.Invoke(stream) ?? Task.CompletedTask);
    }
}
