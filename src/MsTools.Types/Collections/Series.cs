using System.Collections.ObjectModel;
using System.Globalization;

namespace MsTools;

/// <summary>
/// A read-only run of numbers, such as an m/z axis. It indexes and enumerates like an array of doubles.
/// </summary>
public sealed class Series : ReadOnlyCollection<double>, IEquatable<Series>
{
    private const int MostValuesShown = 8;

    private readonly double[] values;

    private Series(double[] values)
        : base(values) => this.values = values;

    public static new Series Empty { get; } = new([]);

    public int Length => values.Length;

    /// <summary>It is kept, because the spectra of a run usually share one axis.</summary>
    internal long Fingerprint => field != 0 ? field : field = SpectrumOrigin.FingerprintOf(values);

    /// <summary>Copies the values.</summary>
    public static Series From(IEnumerable<double> values) => values as Series ?? new([.. values]);

    /// <summary>Takes the array without copying it. The caller must not change it afterwards.</summary>
    internal static Series Own(double[] values) => new(values);

    /// <summary>The array itself, for reuse. The series must never be read again.</summary>
    internal double[] Surrender() => values;

    public ReadOnlySpan<double> AsSpan() => values;

    public double[] ToArray() => [.. values];

    public bool Equals(Series? other) =>
        ReferenceEquals(this, other) || (other is not null && AsSpan().SequenceEqual(other.values));

    public override bool Equals(object? obj) => Equals(obj as Series);

    public override int GetHashCode() => HashOf(values);

    internal static int HashOf(ReadOnlySpan<double> values) =>
        values.IsEmpty ? 0 : HashCode.Combine(values.Length, values[0], values[values.Length / 2], values[^1]);

    public override string ToString() =>
        values.Length <= MostValuesShown
            ? string.Join("; ", values.Select(value => DisplayText.Of(value)))
            : string.Create(
                CultureInfo.InvariantCulture,
                $"{values.Length} values ({values[0]:G6} ... {values[^1]:G6})"
            );
}
