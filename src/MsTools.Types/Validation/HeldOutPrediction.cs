namespace MsTools;

/// <summary>A prediction that a validation made, and where it made it.</summary>
public sealed record HeldOutPrediction : Prediction
{
    internal HeldOutPrediction(Prediction prediction, int split, int repeat)
        : base(prediction)
    {
        Split = split;
        Repeat = repeat;
    }

    /// <summary>The number of the fold or the split within its repeat, from 1.</summary>
    public int Split { get; }

    /// <summary>From 1.</summary>
    public int Repeat { get; }
}
