namespace MsTools;

/// <summary>A prediction that a validation made, and where it made it.</summary>
public sealed record HeldOutPrediction : Prediction
{
    internal HeldOutPrediction(Prediction prediction, int split, int repeat)
        : base(prediction)
    {
        Original = prediction;
        Split = split;
        Repeat = repeat;
    }

    /// <summary>The number of the fold or the split within its repeat, from 1.</summary>
    public int Split { get; }

    /// <summary>From 1.</summary>
    public int Repeat { get; }

    /// <summary>A library's kind of answer. Null for other models.</summary>
    public LibraryVerdict? Verdict => OfLibrary?.Verdict;

    /// <inheritdoc cref="LibraryPrediction.Group"/>
    public string? Group => OfLibrary?.Group;

    /// <inheritdoc cref="LibraryPrediction.Components"/>
    public ValueList<LibraryMatch> Components => OfLibrary?.Components ?? [];

    /// <summary>A library's best matches. Empty for other models.</summary>
    public ValueList<LibraryMatch> Matches => OfLibrary?.Matches ?? [];

    /// <summary>By how much a library's best match leads the next. Null for other models.</summary>
    public double? Margin => OfLibrary?.Margin;

    /// <summary>How many peaks a library's best match shares with the query. Null for other models.</summary>
    public int? MatchedPeakCount => OfLibrary?.MatchedPeakCount;

    /// <summary>The prediction as the split's model made it, with the type and the members of its kind.</summary>
    internal Prediction Original { get; }

    /// <summary>Whether the split's model was never trained on its class.</summary>
    internal bool IsStranger { get; init; }

    private LibraryPrediction? OfLibrary => Original as LibraryPrediction;
}
