namespace MsTools;

/// <summary>A stretch of the m/z axis, both ends included.</summary>
public sealed record MassRange
{
    public MassRange(double minimum, double maximum) => (Minimum, Maximum) = (minimum, maximum);

    public double Minimum { get; }

    public double Maximum { get; }

    public bool Contains(double mz) => mz >= Minimum && mz <= Maximum;

    /// <summary>The stretch that all ranges cover, or null if there is none.</summary>
    public static MassRange? Common(IEnumerable<MassRange> ranges)
    {
        MassRange[] all = [.. ranges];
        if (all.Length == 0)
        {
            return null;
        }

        var common = new MassRange(all.Max(range => range.Minimum), all.Min(range => range.Maximum));
        return common.Minimum <= common.Maximum ? common : null;
    }

    public override string ToString() => $"{DisplayText.Mz(Minimum)} to {DisplayText.Mz(Maximum)}";
}
