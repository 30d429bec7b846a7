using System.Text.RegularExpressions;

namespace MsTools.Reports.Workbench;

/// <summary>What the page calls steps and parameters. A new step needs no entry here: its name is spelt out.</summary>
internal static partial class Captions
{
    /// <summary>The cmdlets, in the order in which most recipes use them.</summary>
    public static OrderedDictionary<string, string> Cmdlets { get; } =
        new()
        {
            ["Limit-SpectrumRange"] = "Limit the range",
            ["ConvertTo-TransformedSpectrum"] = "Transform",
            ["ConvertTo-SmoothedSpectrum"] = "Smooth",
            ["Remove-SpectrumBaseline"] = "Remove the baseline",
            ["ConvertTo-NormalizedSpectrum"] = "Normalize",
            ["ConvertTo-StandardizedSpectrum"] = "Standardize",
            ["Remove-SpectrumNoise"] = "Remove noise",
            ["ConvertTo-BinnedSpectrum"] = "Bin",
            ["ConvertTo-QuantizedSpectrum"] = "Quantize",
            ["Find-SpectrumPeak"] = "Find peaks",
            ["Select-UsableSpectrum"] = "Keep usable spectra",
            ["ConvertTo-AlignedSpectrum"] = "Align",
            ["Merge-Spectrum"] = "Merge replicates",
            ["Group-PeakClass"] = "Group peaks",
        };

    private static Dictionary<string, string> Special { get; } =
        new()
        {
            ["AucNormalization"] = "Area, to a target",
            ["Committee"] = "Committee of stumps",
            ["Discriminant"] = "Q5 discriminant",
            ["Ensemble"] = "Blend of several learners",
            ["Forest"] = "Random forest",
            ["Library"] = "Reference library",
            ["Logistic"] = "Logistic regression",
            ["MedianAucNormalization"] = "Area, to the set's median",
            ["MPeakSmoothing"] = "M-peak smoothing",
            ["NearestNeighbor"] = "Nearest neighbours",
            ["Normalization"] = "Each spectrum by itself",
            ["SavitzkyGolay"] = "Savitzky-Golay",
            ["SetMinMax"] = "Minimum and maximum of the set",
            ["SetZScore"] = "Z-score of the set",
            ["SnipBaseline"] = "SNIP baseline",
            ["Svm"] = "Support vector machine",
            ["Tree"] = "Decision tree",
        };

    /// <summary>Where a cmdlet stands among <see cref="Cmdlets"/>. Any other comes last.</summary>
    public static int PlaceOf(string? cmdlet) =>
        cmdlet is not null && Cmdlets.ContainsKey(cmdlet) ? Cmdlets.IndexOf(cmdlet) : int.MaxValue;

    public static string OfStep(string name) => Special.GetValueOrDefault(name) ?? Of(name);

    /// <summary>HalfWindow becomes "Half window".</summary>
    public static string Of(string name) => WordStart().Replace(name, letter => $" {letter.Value.ToLowerInvariant()}");

    [GeneratedRegex(@"(?<=\p{Ll})\p{Lu}(?=\p{Ll})")]
    private static partial Regex WordStart();
}
