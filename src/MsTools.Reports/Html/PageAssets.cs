using System.Collections.Concurrent;

namespace MsTools.Reports.Html;

/// <summary>The scripts and styles that are embedded in this assembly. Each is read when it is first wanted.</summary>
public static class PageAssets
{
    private static readonly ConcurrentDictionary<string, string> Known = new();

    // Each uses only those before it.
    private static readonly string[] FigureParts =
    [
        "text.js",
        "marks.js",
        "labels.js",
        "axes.js",
        "picture.js",
        "figure.js",
    ];

    /// <summary>The basic bundle of plotly.js.</summary>
    public static string Plotly => Read("plotly.js");

    /// <summary>
    /// Defines <c>MsToolsFigure.draw(element, figure)</c>, for the JSON of <see cref="FigureJson"/>. It needs
    /// <see cref="Plotly"/>.
    /// </summary>
    public static string FigureScript => string.Join('\n', FigureParts.Select(Read));

    public static string FigureStyle => Read("figure.css");

    /// <summary>A resource by its logical name.</summary>
    public static string Read(string name) => Known.GetOrAdd(name, static name =>
        {
            using var reader = new StreamReader(
                typeof(PageAssets).Assembly.GetManifestResourceStream(name)
                    ?? throw new InvalidOperationException($"The resource '{name}' is not embedded.")
            );

            // Browsers turn CRLF into LF before they compare a script with its hash.
            return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
        });
}
