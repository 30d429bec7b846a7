using System.Collections;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace MsTools;

/// <summary>
/// A read-only list that compares by its items and prints them, so that it survives <c>Export-Csv</c>.
/// </summary>
[SuppressMessage("Design", "CA1036", Justification = "Only Sort-Object compares lists.")]
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
public sealed class ValueList<T> : ReadOnlyCollection<T>, IEquatable<ValueList<T>>, IComparable
{
    // A spreadsheet breaks a cell of more than 32,767 letters over several rows, and the predictions of a validation
    // have millions.
    private const int MostPrinted = 500;

    private readonly T[] items;

    internal ValueList(T[] items)
        : base(items) => this.items = items;

    public int Length => items.Length;

    public ReadOnlySpan<T> AsSpan() => items;

    public bool Equals(ValueList<T>? other) =>
        ReferenceEquals(this, other) || (other is not null && AsSpan().SequenceEqual(other.items));

    public override bool Equals(object? obj) => Equals(obj as ValueList<T>);

    public override int GetHashCode() => items.Length == 0 ? 0 : HashCode.Combine(items.Length, items[0]);

    /// <summary>Views show a list by its length, so that is how Sort-Object orders lists.</summary>
    int IComparable.CompareTo(object? obj) => Length.CompareTo((obj as ICollection)?.Count ?? -1);

    public override string ToString() =>
        string.Join("; ", items.Take(MostPrinted).Select(item => DisplayText.Of(item)))
        + (Length > MostPrinted ? $"; and {Length - MostPrinted} more" : "");
}

public static class ValueList
{
    public static ValueList<T> Create<T>(ReadOnlySpan<T> items) => new(items.ToArray());
}
