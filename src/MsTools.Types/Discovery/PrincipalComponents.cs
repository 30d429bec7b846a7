using System.Runtime.CompilerServices;

namespace MsTools;

/// <summary>The directions in which a set of spectra varies most.</summary>
public sealed record PrincipalComponents
{
    internal PrincipalComponents() { }

    public int ComponentCount => ExplainedVariance.Length;

    /// <summary>The share of the total variance that each component has, the largest first.</summary>
    public Series ExplainedVariance { get; internal init; } = Series.Empty;

    /// <summary>One for each spectrum, in the order of the input.</summary>
    public ValueList<ComponentScore> Scores { get; internal init; } = [];

    /// <summary>One for each feature. Over all of them, each component has length 1.</summary>
    public ValueList<ComponentLoading> Loadings { get; internal init; } = [];

    /// <summary>The steps that led to the features.</summary>
    public Recipe Recipe { get; internal init; } = Recipe.Empty;

    public bool Equals(PrincipalComponents? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    public override string ToString() => $"{ComponentCount} principal components of {Scores.Count} spectra";
}

/// <summary>Where one spectrum lies on the components.</summary>
public sealed record ComponentScore
{
    internal ComponentScore() { }

    public string Name { get; internal init; } = "";

    public string? Class { get; internal init; }

    public string? Sample { get; internal init; }

    public double PC1 => Values[0];

    public double? PC2 => Values.Length > 1 ? Values[1] : null;

    /// <summary>One for each component.</summary>
    public Series Values { get; internal init; } = Series.Empty;

    public string? Path { get; internal init; }

    public NamedValues<string> Metadata { get; internal init; } = new();

    public override string ToString() => Name;
}

/// <summary>How much one feature weighs in the components.</summary>
public sealed record ComponentLoading
{
    internal ComponentLoading() { }

    public string Name { get; internal init; } = "";

    /// <summary>Null for a column that is not a mass.</summary>
    public double? Mz { get; internal init; }

    public double PC1 => Values[0];

    public double? PC2 => Values.Length > 1 ? Values[1] : null;

    /// <summary>One for each component.</summary>
    public Series Values { get; internal init; } = Series.Empty;

    public override string ToString() => Name;
}
