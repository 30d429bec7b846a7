using System.Diagnostics.CodeAnalysis;

namespace MsTools;

/// <summary>A stretch of the m/z axis, both ends included.</summary>
[SuppressMessage("Design", "CA1036", Justification = "Only Sort-Object compares ranges.")]
public sealed record MassRange : IComparable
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

    int IComparable.CompareTo(object? obj) =>
        obj is MassRange other ? (Minimum, Maximum).CompareTo((other.Minimum, other.Maximum))
        : obj is null ? 1
        : throw new ArgumentException("A mass range can be compared only with another.", nameof(obj));

    public override string ToString() => $"{DisplayText.Mz(Minimum)} to {DisplayText.Mz(Maximum)}";
}
