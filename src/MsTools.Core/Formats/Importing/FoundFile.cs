namespace MsTools.Core.Formats;

/// <summary>A file that may hold spectra, and where it lies as seen from the path that the user gave.</summary>
public sealed record FoundFile
{
    internal FoundFile(InputFile file, string relativePath)
    {
        File = file;
        RelativePath = relativePath;
    }

    /// <summary>The full path. For a Bruker spectrum it is that of its <c>fid</c>.</summary>
    public string Path => File.Path;

    /// <summary>The path below the one given, written with '/'.</summary>
    public string RelativePath { get; internal init; }

    /// <summary>
    /// Whether the user asked for this very file. If it is no spectrum, that is then an error and not just a warning.
    /// </summary>
    public bool WasNamed { get; internal init; }

    /// <summary>The folder that names its class. Null for a file that lies beside the class folders.</summary>
    public string? ClassFolder { get; internal init; }

    internal InputFile File { get; init; }

    /// <summary>The name of its spectrum, if it holds just one and does not name it.</summary>
    internal string UsualName => Bruker?.Name ?? File.BaseName;

    internal BrukerLayout? Bruker => BrukerLayout.OfFile(Path);

    /// <summary>What a Biotyper calls the sample, or else the name of a Bruker sample folder.</summary>
    internal string? BrukerSample => AnalyteNames.FirstOrDefault() ?? Bruker?.Sample;

    /// <summary>What else a sample sheet may call its spectra, the most exact first.</summary>
    internal IEnumerable<string> OtherNames =>
        Bruker is { } layout
            ?
            [
                .. AnalyteNames.Select(analyte => (layout with { Sample = analyte }).Name),
                layout.Name,
                File.Name,
                .. AnalyteNames,
                layout.Sample,
            ]
            : [File.Name, File.BaseName];

    private string[] AnalyteNames
    {
        get
        {
            // Reading the spectrum reports a fault.
            string[] names = [];
            FileFaults.Catch(() =>
                names = Bruker is { } layout ? [.. BiotyperAnalyte.Of(File, layout)?.Names ?? []] : []
            );
            return names;
        }
    }
}
