using System.Net;
using System.Security.Cryptography;
using System.Text;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Html;

/// <summary>
/// Makes whole pages that hold their own scripts, and whose policy forbids every request and every other script.
/// </summary>
public static class HtmlPage
{
    private static readonly Lazy<string> Script = new(() =>
        $"{PageAssets.Plotly}\n;{PageAssets.FigureScript}\n{PageAssets.Read("page.js")}"
    );
    private static readonly Lazy<string> Hash = new(() =>
        Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script.Value)))
    );

    /// <summary>The Content-Security-Policy of the pages, for a server that hands one out.</summary>
    public static string Policy =>
        $"default-src 'none'; script-src 'sha256-{Hash.Value}'; style-src 'unsafe-inline'; img-src data: blob:";

    public static string Of(Figure figure) => Around(figure.Title, Element(figure));

    internal static string Encode(string text) => WebUtility.HtmlEncode(Words.Printable(text));

    internal static string Element(Figure figure) =>
        $"<figure><script type=\"application/json\">{FigureJson.Of(figure)}</script></figure>\n";

    internal static string Around(string title, string body) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Encode(title)}</title>
            <link rel="icon" href="data:,">
            <style>{PageAssets.FigureStyle}{PageAssets.Read("page.css")}</style>
            </head>
            <body>
            {body}<noscript>The figures need JavaScript.</noscript>
            <script>{Script.Value}</script>
            </body>
            </html>

            """;
}
