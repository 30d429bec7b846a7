using System.Text.RegularExpressions;
using MsTools.Core.Features;

namespace MsTools.Core.Learning;

/// <summary>
/// One way in which names or paths may join samples, such as "all but the last two parts of the name".
/// </summary>
/// <param name="Ending">What follows the sample within its name, as a regular expression. Null for its folder.</param>
/// <param name="IsTelling">Whether such an ending hardly ever means anything but a replicate.</param>
internal sealed record NameFamilies(string? Ending, bool IsTelling)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Number = @"[ ._-](?:(?:r|rep|replicate)?\d{1,2}|[a-f])";
    private const string Part = "[ ._-][^ ._/-]+";

    /// <summary>Those that make the largest families come first, since they are the safest to split by.</summary>
    public static NameFamilies[] All { get; } =
    [
        new($"(?:{Number}){{3}}", IsTelling: false),
        new($"(?:{Number}){{2}}", IsTelling: true),
        new(Number, IsTelling: true),
        new(@"(?:(?<=\d)[a-f]|rep\d{1,2}|(?<=\d)r\d| ?\(\d{1,2}\))", IsTelling: true),
        new(Ending: null, IsTelling: false),
        new($"(?:{Part}){{3}}", IsTelling: false),
        new($"(?:{Part}){{2}}", IsTelling: false),
        new(Part, IsTelling: false),
    ];

    /// <summary>What a spectrum's sample is called so far.</summary>
    public static string LabelOf(Specimen specimen) => specimen.Sample ?? specimen.Name;

    /// <summary>For each sample, the name of its family, or null if it has none.</summary>
    public string?[] Stems(IEnumerable<Specimen> samples)
    {
        var stem = new Regex($"^(.+){Ending}$", AnyCase);
        string? StemOf(Specimen sample) =>
            Ending is null ? FolderAbove(sample)
            : stem.Match(LabelOf(sample)) is { Success: true } match ? match.Groups[1].Value
            : null;
        return [.. samples.Select(StemOf)];
    }

    /// <summary>A -Pattern for Import-Spectrum that gives the stems as samples, or null if none is known to.</summary>
    public string? Pattern(Specimen[] samples, string?[] stems)
    {
        var example = samples[Array.FindIndex(stems, stem => stem is not null)];
        var depth = DepthOfLabel(example);
        var extension =
            depth == 0
            && example.Path is not null
            && !Parts(example)[^1].Equals(LabelOf(example), StringComparison.Ordinal)
                ? @"\.\w+(?:\.gz)?"
                : "";
        var pattern = Ending is null
            ? $"(?<sample>[^/]+){Below((depth ?? 0) + 1)}$"
            : $"(?<sample>[^/]+){Ending}{extension}{Below(depth ?? 0)}$";
        var regex = new Regex(pattern, AnyCase);
        bool Fits(Specimen sample, string? stem) =>
            stem is null
            || (
                sample.Path is not null
                && regex.Match(depth is null ? sample.Name : string.Join('/', Parts(sample))).Groups["sample"].Value
                    == stem.Split('/')[^1]
            );
        return samples.Zip(stems).All(pair => Fits(pair.First, pair.Second)) ? pattern : null;
    }

    private static string Below(int levels) => string.Concat(Enumerable.Repeat("/[^/]+", levels));

    private static string[] Parts(Specimen specimen) => specimen.Path?.Split('/', '\\') ?? [];

    /// <summary>How many parts of the path follow the one that names the sample. Null if none does.</summary>
    private static int? DepthOfLabel(Specimen specimen)
    {
        var label = LabelOf(specimen);
        var parts = Parts(specimen);
        var at = Array.FindLastIndex(parts, part => part == label);
        return at >= 0 ? parts.Length - 1 - at
            : parts is [.., var file] && file.StartsWith(label + ".", StringComparison.Ordinal) ? 0
            : null;
    }

    // A sample that the user has named may well share its folder with others.
    private static string? FolderAbove(Specimen specimen) =>
        (specimen.Sample is null || specimen.SampleParent is not null) && DepthOfLabel(specimen) is { } depth
            ? string.Join('/', Parts(specimen).SkipLast(depth + 1))
            : null;
}
