namespace MsTools;

/// <summary>One of the learners in a <see cref="SpectrumEnsemble"/>.</summary>
public sealed record EnsembleMember
{
    internal EnsembleMember() { }

    public string Name =>
        Kind switch
        {
            MemberKind.Linear => "Linear, on the features",
            MemberKind.Gaussian => "Gaussian, on the features",
            MemberKind.Profile => "Linear, on the profile",
            MemberKind.Unscaled => "Linear, on the plain values",
            _ => "Random forest",
        };

    /// <summary>Its share in the answers, from 0 to 1.</summary>
    public double Weight { get; internal init; }

    /// <summary>How it did alone on held-out samples. Null for a number.</summary>
    public double? Accuracy { get; internal init; }

    /// <summary>The root mean square error that it had alone on held-out samples. Null for classes.</summary>
    public double? Rmse { get; internal init; }

    internal MemberKind Kind { get; init; }

    /// <summary>One for each class, or one for the number.</summary>
    internal Series Offsets { get; init; } = Series.Empty;

    /// <summary>For each offset, a weight for each input, or for each of <see cref="Rows"/>. 32-bit numbers.</summary>
    internal byte[] Coefficients { get; init; } = [];

    /// <summary>The training rows of the Gaussian member, as 32-bit numbers.</summary>
    internal byte[] Rows { get; init; } = [];

    internal double KernelWidth { get; init; }

    /// <summary>The mean of each column, for the member on plain values.</summary>
    internal Series Means { get; init; } = Series.Empty;

    internal Series Deviations { get; init; } = Series.Empty;

    internal ValueList<DecisionTree> Trees { get; init; } = [];

    public override string ToString() => Name;
}

internal enum MemberKind
{
    Linear,
    Gaussian,
    Profile,
    Unscaled,
    Forest,
}
