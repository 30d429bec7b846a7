namespace MsTools;

/// <summary>One answer for all the spectra of a sample. Its scores are the means of theirs.</summary>
public sealed record SamplePrediction : Prediction
{
    internal SamplePrediction() { }

    public int SpectrumCount => Predictions.Count;

    /// <summary>The share of the spectra that got the class which most of them got.</summary>
    public double Agreement { get; internal init; }

    /// <summary>Whether two of the spectra got different classes or groups, as after a swapped spot.</summary>
    public bool IsConflicting { get; internal init; }

    /// <summary>
    /// A library's kind of answer. It is Ambiguous if the spectra do not agree enough. Null for other models.
    /// </summary>
    public LibraryVerdict? Verdict =>
        (OfLibrary?.Verdict, PredictedClass, IsConflicting)
            is
                (LibraryVerdict.Identified, null, _)
                or
                (LibraryVerdict.Group, null, true)
            ? LibraryVerdict.Ambiguous
            : OfLibrary?.Verdict;

    /// <inheritdoc cref="LibraryPrediction.Group"/>
    public string? Group => Verdict is LibraryVerdict.Identified or LibraryVerdict.Group ? OfLibrary?.Group : null;

    /// <inheritdoc cref="LibraryPrediction.Components"/>
    public ValueList<LibraryMatch> Components => OfLibrary?.Components ?? [];

    /// <summary>The predictions of its spectra.</summary>
    public ValueList<Prediction> Predictions { get; internal init; } = [];

    /// <summary>The one of its predictions that best stands for the answer.</summary>
    internal Prediction Typical { get; init; } = null!;

    private LibraryPrediction? OfLibrary => ((Typical as HeldOutPrediction)?.Original ?? Typical) as LibraryPrediction;
}
