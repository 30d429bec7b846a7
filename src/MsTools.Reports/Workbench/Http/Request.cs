using System.Globalization;
using System.Net;
using System.Text;

namespace MsTools.Reports.Workbench;

/// <summary>Ends a request with a status that says what is wrong with it.</summary>
internal sealed class RefusalException(HttpStatusCode status, string message) : Exception(message)
{
    public HttpStatusCode Status { get; } = status;
}

/// <summary>One HTTP/1.1 request, read strictly: what no browser would send is refused.</summary>
internal sealed record Request(string Method, string Target, IReadOnlyDictionary<string, string> Headers)
{
    // Cookies of every other program on this machine come along, since they are not bound to a port.
    public const int MostHeadBytes = 64 << 10;
    public const int MostBodyBytes = 1 << 20;

    public byte[] Body { get; private init; } = [];

    /// <summary>Reads up to the body, so that a stranger can be refused before any of it is read.</summary>
    public static async Task<Request> ReadHeadAsync(Stream stream, CancellationToken cancellation)
    {
        var lines = (await ReadToBlankLineAsync(stream, cancellation)).Split(
            "\r\n",
            StringSplitOptions.RemoveEmptyEntries
        );
        if (lines.FirstOrDefault()?.Split(' ') is not [var method, var target, "HTTP/1.1" or "HTTP/1.0"])
        {
            throw Malformed();
        }

        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var line in lines.Skip(1))
        {
            var (name, value) = line.Split(':', 2) is [var left, var right] ? (left, right.Trim()) : throw Malformed();

            // Joined, a repeated Host, Origin or Content-Length is one that no check accepts.
            headers[name] = headers.TryGetValue(name, out var earlier) ? $"{earlier}, {value}" : value;
        }

        return new(method, target, headers);
    }

    public async Task<Request> WithBodyAsync(Stream stream, CancellationToken cancellation)
    {
        if (Headers.ContainsKey("Transfer-Encoding"))
        {
            throw new RefusalException(
                HttpStatusCode.LengthRequired,
                "The request does not say how long it is. Send a Content-Length."
            );
        }

        var given = Headers.GetValueOrDefault("Content-Length", "0");
        if (!long.TryParse(given, NumberStyles.None, CultureInfo.InvariantCulture, out var length))
        {
            throw Malformed();
        }

        if (length > MostBodyBytes)
        {
            throw new RefusalException(
                HttpStatusCode.RequestEntityTooLarge,
                $"The settings take more than {MostBodyBytes >> 20} MB. Shorten the longest."
            );
        }

        var body = new byte[length];
        await stream.ReadExactlyAsync(body, cancellation);
        return this with { Body = body };
    }

    private static async Task<string> ReadToBlankLineAsync(Stream stream, CancellationToken cancellation)
    {
        var head = new byte[MostHeadBytes];
        for (var length = 1; length <= head.Length; length++)
        {
            await stream.ReadExactlyAsync(head.AsMemory(length - 1, 1), cancellation);
            if (head.AsSpan(0, length).EndsWith("\r\n\r\n"u8))
            {
                return Encoding.Latin1.GetString(head, 0, length);
            }
        }

        throw new RefusalException(
            HttpStatusCode.RequestHeaderFieldsTooLarge,
            "The headers are too long. Clear the browser's cookies for this address."
        );
    }

    private static RefusalException Malformed() =>
        new(HttpStatusCode.BadRequest, "This is not a well-formed HTTP request.");
}
