namespace MsTools;

/// <summary>The range in which a figure for all such samples lies, with 95% confidence.</summary>
public sealed record ConfidenceInterval
{
    internal ConfidenceInterval(double lower, double upper)
    {
        Lower = lower;
        Upper = upper;
    }

    public double Lower { get; }

    public double Upper { get; }

    public override string ToString() => FormattableString.Invariant($"{Lower:0.000} to {Upper:0.000}");

    internal string AsPercent() => $"{DisplayText.Share(Lower)} to {DisplayText.Share(Upper)}";

    internal string AsNumbers() => $"{DisplayText.Of(Lower)} to {DisplayText.Of(Upper)}";
}
