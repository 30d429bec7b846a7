using System.Text.RegularExpressions;

namespace MsTools.Core.Formats;

/// <summary>
/// The four ways of labelling. They combine, and a later one overrides an earlier: folder, pattern, sheet, fixed class.
/// </summary>
public sealed record Labeller
{
    public bool ClassFromFolder { get; init; }

    /// <summary>Make it with <see cref="ParsePattern"/>.</summary>
    public Regex? Pattern { get; init; }

    public SampleSheet? Sheet { get; init; }

    public string? Class { get; init; }

    public static Regex ParsePattern(string pattern)
    {
        try
        {
            var regex = new Regex(
                pattern,
                RegexOptions.IgnoreCase | RegexOptions.CultureInvariant,
                TimeSpan.FromSeconds(2)
            );
            return NamedGroups(regex).Any()
                ? regex
                : throw new MsToolsException(
                    ErrorKind.InvalidArgument,
                    "-Pattern has no named group. Mark the labels in it, as in '(?<class>[^_]+)_(?<sample>[^_]+)'."
                );
        }
        catch (ArgumentException fault)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"-Pattern is not a regular expression. {fault.Message}"
            );
        }
    }

    /// <summary>
    /// The same, with a sample sheet that has learnt from these files which of its columns names them.
    /// </summary>
    public Labeller KeyedFor(Func<IReadOnlyList<FoundFile>> files, ReadOptions options) =>
        Sheet is { NeedsKey: true } ? this with { Sheet = Sheet.KeyedFor(files(), options) } : this;

    /// <summary>Labels a spectrum, or returns null if the sample sheet does not list it.</summary>
    /// <param name="miss">Told why a way of labelling gave this spectrum nothing.</param>
    internal Spectrum? Label(Spectrum spectrum, FoundFile file, Action<string> miss)
    {
        var row = Sheet?.RowFor(file, spectrum.Name, spectrum.Sample);
        if (Sheet is not null && row is null)
        {
            return null;
        }

        if (ClassFromFolder)
        {
            spectrum = spectrum.WithClass(file.ClassFolder?.Trim() ?? spectrum.Class);
        }

        if (Pattern is not null)
        {
            spectrum = ByPattern(spectrum, file, miss);
        }

        if (row is not null)
        {
            spectrum = row.Label(spectrum);
        }

        spectrum = spectrum.WithClass(Class ?? spectrum.Class);
        if (ClassFromFolder && spectrum.Class is null)
        {
            miss("These lie beside the class folders, not in one, and have no class");
        }

        return spectrum;
    }

    /// <summary>The sample of all spectra in a file, if its path tells.</summary>
    internal string? SampleOf(FoundFile file) =>
        Sheet?.RowsFor(file).Length > 1
            ? null
            : Sheet?.RowFor(file, file.UsualName)?.Sample
                ?? Groups(MatchPath(file)).FirstOrDefault(IsSample)?.Value
                ?? file.BrukerSample;

    /// <summary>Whether the labels may depend on names that only reading the file will show.</summary>
    internal bool NeedsNames(FoundFile file) =>
        (Sheet is not null && (Sheet.RowsFor(file).Length > 1 || Sheet.RowFor(file, file.UsualName) is null))
        || (Pattern is not null && MatchPath(file) is null);

    private static IEnumerable<string> NamedGroups(Regex regex) =>
        regex.GetGroupNames().Where(name => !char.IsAsciiDigit(name[0]));

    private static bool IsSample(Group group) => group.Name.Equals("sample", StringComparison.OrdinalIgnoreCase);

    private Spectrum ByPattern(Spectrum spectrum, FoundFile file, Action<string> miss)
    {
        var match = MatchPath(file) ?? (spectrum.Name != file.UsualName ? Match(spectrum.Name) : null);
        if (match is null)
        {
            miss("-Pattern does not match these paths, so it gave them no labels");
        }

        foreach (var group in Groups(match))
        {
            if (ColumnNames.IsClass(group.Name))
            {
                spectrum = spectrum.WithClass(group.Value.Trim());
            }
            else if (IsSample(group))
            {
                spectrum = spectrum.WithSample(group.Value.Trim());
            }
            else
            {
                spectrum = spectrum.WithMetadata(group.Name, group.Value);
            }
        }

        return spectrum;
    }

    private IEnumerable<Group> Groups(Match? match) =>
        match is null ? [] : NamedGroups(Pattern!).Select(name => match.Groups[name]).Where(group => group.Length > 0);

    // A file that was piped in has only its name for a relative path, so its own folders get a turn too.
    private Match? MatchPath(FoundFile file)
    {
        if (Pattern is null)
        {
            return null;
        }

        var match = Match(file.RelativePath);
        if (match is not null || file.RelativePath.Contains('/'))
        {
            return match;
        }

        var nearestParts = FileSearch.Slashed(file.Path).Split('/').TakeLast(2 + (file.Bruker?.Depth ?? 0));
        return Match(string.Join('/', nearestParts));
    }

    private Match? Match(string text)
    {
        try
        {
            return Pattern!.Match(text) is { Success: true } match ? match : null;
        }
        catch (RegexMatchTimeoutException)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-Pattern takes too long on this path. Simplify its nested repetitions."
            );
        }
    }
}
