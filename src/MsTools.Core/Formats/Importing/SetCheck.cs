namespace MsTools.Core.Formats;

/// <summary>
/// Holds each file's guesses against the rest of an import, which shows what no single file can. Any thread may add.
/// </summary>
internal sealed class SetCheck
{
    // The others contradict a guess if they are at least this many times as many.
    private const int Majority = 3;

    private readonly Lock gate = new();
    private readonly List<Guess> guesses = [];
    private readonly HashSet<string> files = [];
    private readonly HashSet<string> classes = [];
    private readonly HashSet<string> samples = [];
    private int peakLists;
    private int profiles;

    public bool HasUnlabelledOnly => classes.Count == 0 && peakLists + profiles > 0;

    /// <param name="isGuessed">Whether only the spacing of its points told a peak list from a profile.</param>
    public void Add(Spectrum spectrum, FoundFile file, bool isGuessed)
    {
        lock (gate)
        {
            classes.UnionWith(spectrum.Class is null ? [] : [spectrum.Class]);
            samples.UnionWith(spectrum.Sample is null ? [] : [spectrum.Sample]);

            // The scans of one file may well differ, so its first speaks for it.
            if (!files.Add(file.Path))
            {
                return;
            }

            peakLists += spectrum.IsCentroided ? 1 : 0;
            profiles += spectrum.IsCentroided ? 0 : 1;
            if (isGuessed && spectrum.MassRange is { } range)
            {
                guesses.Add(new(file.RelativePath, spectrum.IsCentroided, range));
            }
        }
    }

    public IEnumerable<string> Warnings()
    {
        string?[] warnings =
        [
            OddKind(),
            OddRange(),
            LabelText.SpellingWarning(classes.Order(StringComparer.Ordinal), "classes"),
            LabelText.SpellingWarning(samples.Order(StringComparer.Ordinal), "samples"),
        ];
        return warnings.OfType<string>();
    }

    private static string Files(IEnumerable<Guess> odd) =>
        DisplayText.Some(odd.Select(guess => guess.File).Distinct().Order(StringComparer.Ordinal), 5);

    private string? OddKind()
    {
        var areLists = peakLists > profiles;
        var odd = guesses.FindAll(guess => guess.IsCentroided != areLists);
        if (odd.Count == 0 || Math.Max(peakLists, profiles) < Majority * Math.Min(peakLists, profiles))
        {
            return null;
        }

        var (usual, other, cure) = areLists
            ? ("peak lists", "profiles", "-Centroided")
            : ("profiles", "peak lists", "-Centroided:$false");
        return $"Most of the spectra are {usual}, but by the spacing of their points these were taken for {other}: "
            + $"{Files(odd)}. "
            + $"If they are {usual} too, give {cure}.";
    }

    private string? OddRange()
    {
        if (guesses.Count <= Majority)
        {
            return null;
        }

        double Median(Func<Guess, double> of)
        {
            guesses.Sort((one, other) => of(one).CompareTo(of(other)));
            return of(guesses[guesses.Count / 2]);
        }

        var usual = new MassRange(Median(guess => guess.Range.Minimum), Median(guess => guess.Range.Maximum));

        // A short peak list may well lie to one side, but not by a factor.
        var odd = guesses.FindAll(guess =>
            2 * guess.Range.Maximum < usual.Minimum || guess.Range.Minimum > 2 * Math.Abs(usual.Maximum)
        );
        return odd.Count == 0 || guesses.Count - odd.Count < Majority * odd.Count
            ? null
            : $"Most of the spectra cover about m/z {usual}, and these lie far outside that: {Files(odd)}. "
                + "Check their columns, their unit and their decimal mark.";
    }

    private sealed record Guess(string File, bool IsCentroided, MassRange Range);
}
