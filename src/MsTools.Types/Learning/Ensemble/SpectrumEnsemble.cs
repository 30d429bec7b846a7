namespace MsTools;

/// <summary>
/// The model of New-SpectrumModel: several learners, blended by how well each did on samples that it had not seen. A
/// prediction's score is a calibrated probability.
/// </summary>
public sealed record SpectrumEnsemble : SpectrumModel
{
    internal SpectrumEnsemble() { }

    public ValueList<EnsembleMember> Members { get; internal init; } = [];

    /// <summary>The Metadata name of the number that it predicts. Null if it predicts a class.</summary>
    public string? Outcome { get; internal init; }

    /// <summary>
    /// The share of the training spectra whose class led when their sample, or their group, was held out. Null for a
    /// number, and if no class has two samples.
    /// </summary>
    public double? ExpectedAccuracy { get; internal init; }

    public ConfidenceInterval? ExpectedAccuracyInterval =>
        ExpectedAccuracyLimits is [var lower, var upper] ? new(lower, upper) : null;

    /// <summary>The root mean square error of a number, measured in the same way.</summary>
    public double? ExpectedRmse { get; internal init; }

    /// <summary>What was held out: 'sample', or the name that -GroupBy gave.</summary>
    public string HeldOutBy { get; internal init; } = "";

    internal Series ExpectedAccuracyLimits { get; init; } = Series.Empty;

    /// <summary>The logarithm of each class's share in training, or the mean of the number.</summary>
    internal Series Baseline { get; init; } = Series.Empty;

    /// <summary>How much the baseline and each member count, in that order.</summary>
    internal Series Blend { get; init; } = Series.Empty;

    /// <summary>The same for a row of a table, which has no profile.</summary>
    internal Series BlendWithoutProfile { get; init; } = Series.Empty;

    /// <summary>Empty if it reads no profiles.</summary>
    internal Series ProfileAxis { get; init; } = Series.Empty;

    internal Series Importances { get; init; } = Series.Empty;

    /// <summary>What it is made of and what it expects, as the console shows it.</summary>
    public string ToText()
    {
        var interval = ExpectedAccuracyInterval is null
            ? ""
            : $" (95% interval {ExpectedAccuracyInterval.AsPercent()})";
        var heldOut = $", with each {HeldOutBy} held out";
        (string Label, string? Value)[] facts =
        [
            (nameof(Classes), Outcome is null ? DisplayText.Some(Classes, 6) : null),
            (nameof(Outcome), Outcome),
            ("Trained on", $"{Fingerprints.Count} spectra, {Columns.Count} features"),
            (
                nameof(ExpectedAccuracy),
                ExpectedAccuracy is { } share ? DisplayText.Share(share) + interval + heldOut : null
            ),
            (nameof(ExpectedRmse), ExpectedRmse is { } error ? DisplayText.Of(error) + heldOut : null),
            (nameof(Threshold), Outcome is null ? DisplayText.Of(Threshold) : null),
            (nameof(Recipe), Recipe.Steps.Count == 0 ? null : Recipe.ToString()),
        ];
        var members = Members.Select(member =>
        {
            var alone = member.Accuracy is { } accuracy ? DisplayText.Share(accuracy) : DisplayText.Of(member.Rmse);
            return $"{member.Name, -28} {DisplayText.Share(member.Weight), 7} {alone, 10}";
        });
        var heading = $"{"Member", -28} {"Weight", 7} {(Outcome is null ? "Accuracy" : "Rmse"), 10}";
        return ValidationText.Lines(facts, string.Join(Environment.NewLine, members.Prepend(heading)), Warnings);
    }

    private protected override string Describe() =>
        Outcome is null ? base.Describe() : $"{GetType().Name} for {Outcome}";
}
