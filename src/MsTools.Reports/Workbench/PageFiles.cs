using MsTools.Reports.Html;

namespace MsTools.Reports.Workbench;

/// <summary>The page and its parts. They are embedded in the assembly, so no address ever leads to a file.</summary>
internal static class PageFiles
{
    private const string Prefix = "workbench/";

    // plotly.js writes styles into the page. Scripts come only from here.
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data: blob:; "
        + "connect-src 'self'; frame-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

    private static readonly string[] Own = typeof(PageFiles).Assembly.GetManifestResourceNames();

    public static Reply? Find(string name) =>
        name switch
        {
            "" => new("text/html", PageAssets.Read($"{Prefix}index.html")) { Policy = Policy },
            "figure.js" => new("text/javascript", PageAssets.FigureScript),
            "plotly.js" or "figure.css" => Part(name),
            _ => Path.GetExtension(name) is ".js" or ".css" && Own.Contains(Prefix + name) ? Part(Prefix + name) : null,
        };

    private static Reply Part(string resource) =>
        new(Path.GetExtension(resource) == ".css" ? "text/css" : "text/javascript", PageAssets.Read(resource));
}
