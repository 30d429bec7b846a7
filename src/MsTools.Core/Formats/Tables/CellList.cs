using System.Collections;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Formats;

/// <summary>
/// The trimmed cells of a row. Those of a plain line stay in that line, and become strings only when asked for: most
/// cells of a large table are numbers, which need none.
/// </summary>
[CollectionBuilder(typeof(CellList), nameof(Create))]
internal readonly struct CellList : IReadOnlyList<string>
{
    private readonly string[]? strings;
    private readonly PlainLine line;
    private readonly int first;

    public CellList(PlainLine line)
        : this(null, line, 0, line.CellCount) { }

    private CellList(string[]? strings, PlainLine line, int first, int length)
    {
        this.strings = strings;
        this.line = line;
        this.first = first;
        Length = length;
    }

    public int Length { get; }

    int IReadOnlyCollection<string>.Count => Length;

    public string this[int index] => strings?[Place(index)] ?? line[Place(index)].ToString();

    public static CellList Create(ReadOnlySpan<string> cells)
    {
        var trimmed = new string[cells.Length];
        for (var index = 0; index < trimmed.Length; index++)
        {
            trimmed[index] = cells[index].Trim();
        }

        return new(trimmed, default, 0, trimmed.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> AsSpan(int index) => strings is null ? line[Place(index)] : strings[Place(index)];

    /// <summary>The first such cell, or -1.</summary>
    public int FindIndex(Predicate<string> isWanted)
    {
        for (var index = 0; index < Length; index++)
        {
            if (isWanted(this[index]))
            {
                return index;
            }
        }

        return -1;
    }

    public CellList Slice(int start, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(start, length));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start + length, Length);
        return new(strings, line, first + start, length);
    }

    public IEnumerator<string> GetEnumerator()
    {
        for (var index = 0; index < Length; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int Place(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Length);
        return first + index;
    }
}
