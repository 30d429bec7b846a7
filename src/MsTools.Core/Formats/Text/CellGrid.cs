using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using csFastFloat;

namespace MsTools.Core.Formats;

/// <summary>
/// Lines of text that all have the same number of cells, with one delimiter between each two. One pass finds where all
/// the cells start, so that parsing one never has to wait for the one before.
/// </summary>
internal readonly ref struct CellGrid
{
    private const int Block = 64;

    // A cell's shape is its length, and the place of the first mark from its start on, which is 32 if there is none.
    private const int Lengths = ShortDigits.Window + 2;
    private const int Places = 33;

    private static readonly Shape[] Shapes = ListShapes();

    // Bytes are read in whole blocks, so the array goes on past the text.
    private readonly byte[] text;
    private readonly int[] starts;
    private readonly int width;

    /// <summary>One more if the lines end with a carriage return too.</summary>
    private readonly int lastGap;

    /// <param name="lines">They end with a line break.</param>
    public CellGrid(ReadOnlySpan<char> lines, char delimiter, int width)
    {
        this.width = width;
        lastGap = lines.EndsWith("\r\n") ? 2 : 1;
        text = ArrayPool<byte>.Shared.Rent(Encoding.UTF8.GetMaxByteCount(lines.Length) + Block);
        var length = Encoding.UTF8.GetBytes(lines, text);
        starts = ArrayPool<int>.Shared.Rent(length + Block);
        var (cells, rows) = FindStarts(length, (byte)delimiter);
        var isRegular =
            cells == (long)rows * width
            && starts[cells] == length
            && text.AsSpan(0, length).Count((byte)'\r') == (lastGap - 1) * rows
            && EndAlike(rows);
        Rows = isRegular ? rows : 0;
    }

    /// <summary>Zero if the lines form no grid.</summary>
    public int Rows { get; }

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(text);
        ArrayPool<int>.Shared.Return(starts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasEmptyCell(int column)
    {
        for (var row = 0; row < Rows; row++)
        {
            if (Cell(row, column).IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Writes the number of each row. False if a cell holds anything but one plain, finite number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryParse(int column, char decimalMark, Span<double> values)
    {
        var fours = MemoryMarshal.Cast<double, Vector256<double>>(values[..Rows]);
        var mark = Vector128.Create((byte)decimalMark);
        var gap = GapAfter(column);
        ref var bytes = ref text[0];
        ref var shapes = ref Shapes[0];
        for (var i = 0; i < fours.Length; i++)
        {
            ref var start = ref starts[4 * i * width + column];
            var a = Align(ref bytes, ref start, gap, mark, ref shapes);
            var b = Align(ref bytes, ref Unsafe.Add(ref start, width), gap, mark, ref shapes);
            var c = Align(ref bytes, ref Unsafe.Add(ref start, 2 * width), gap, mark, ref shapes);
            var d = Align(ref bytes, ref Unsafe.Add(ref start, 3 * width), gap, mark, ref shapes);
            var one = Vector256.Create(a.Digits, c.Digits);
            var other = Vector256.Create(b.Digits, d.Digits);
            var divisors = Vector256.Create(a.Divisor, b.Divisor, c.Divisor, d.Divisor);
            fours[i] = ShortDigits.Wholes(one, other) / divisors;
            var areShort =
                Vector256.LessThanAll(Vector256.Max(one, other), Vector256.Create((byte)10))
                && !Vector256.EqualsAny(divisors, Vector256<double>.Zero);
            if (!areShort && !TryParseEach(4 * i, 4 * i + 4, column, decimalMark, values))
            {
                return false;
            }
        }

        return TryParseEach(4 * fours.Length, Rows, column, decimalMark, values);
    }

    /// <summary>A cell's digits, lined up. The divisor is zero if no short number has its shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<byte> Digits, double Divisor) Align(
        ref byte text,
        ref int start,
        int gap,
        Vector128<byte> mark,
        ref Shape shapes
    )
    {
        var sign = Unsafe.Add(ref text, (uint)start) == '-' ? 1u : 0;
        var first = (uint)start + sign;
        var length = Math.Min((uint)(Unsafe.Add(ref start, 1) - gap) - first, Lengths - 1);
        var bytes = Vector128.LoadUnsafe(ref text, first);
        var place = (uint)BitOperations.TrailingZeroCount(Vector128.Equals(bytes, mark).ExtractMostSignificantBits());
        ref var shape = ref Unsafe.Add(ref shapes, 2 * (length * Places + place) + sign);
        return (Vector128.Shuffle(bytes - Vector128.Create((byte)'0'), shape.Order), shape.Divisor);
    }

    private static Shape[] ListShapes()
    {
        var shapes = new Shape[2 * Lengths * Places];
        for (var i = 0; i < Lengths * Places; i++)
        {
            var length = i / Places;
            var mark = Math.Min(i % Places, length);
            if (mark > 0 && mark != length - 1 && ShortDigits.DivisorOf(length, mark) is { } divisor)
            {
                var order = ShortDigits.OrderOf(length, mark, filler: byte.MaxValue);
                shapes[2 * i] = new(order, divisor);
                shapes[2 * i + 1] = new(order, -divisor);
            }
        }

        return shapes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong PlacesOf(byte value, ReadOnlySpan<byte> block)
    {
        var first = Vector256.Equals(Vector256.Create(block), Vector256.Create(value));
        var second = Vector256.Equals(Vector256.Create(block[(Block / 2)..]), Vector256.Create(value));
        return first.ExtractMostSignificantBits() | ((ulong)second.ExtractMostSignificantBits() << (Block / 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeLowest(ref ulong places)
    {
        var place = BitOperations.TrailingZeroCount(places);
        places &= places - 1;
        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Cells, int Rows) FindStarts(int length, byte delimiter)
    {
        text.AsSpan(length, Block).Clear();
        starts[0] = 0;
        var (cells, rows) = (0, 0);
        for (var at = 0; at < length; at += Block)
        {
            var block = text.AsSpan(at, Block);
            var feeds = PlacesOf((byte)'\n', block);
            var ends = PlacesOf(delimiter, block) | feeds;
            var next = cells + 1;
            rows += BitOperations.PopCount(feeds);
            cells += BitOperations.PopCount(ends);

            // Writing a few too many, which the next block overwrites, makes the number of turns predictable.
            for (; ends != 0; next += 4)
            {
                var four = starts.AsSpan(next, 4);
                four[0] = at + 1 + TakeLowest(ref ends);
                four[1] = at + 1 + TakeLowest(ref ends);
                four[2] = at + 1 + TakeLowest(ref ends);
                four[3] = at + 1 + TakeLowest(ref ends);
            }
        }

        return (cells, rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool EndAlike(int rows)
    {
        for (var row = 1; row <= rows; row++)
        {
            var end = starts[row * width];
            if (text[end - 1] != '\n' || (lastGap == 2 && (end < 2 || text[end - 2] != '\r')))
            {
                return false;
            }
        }

        return true;
    }

    private int GapAfter(int column) => column == width - 1 ? lastGap : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Cell(int row, int column) =>
        text.AsSpan(starts[row * width + column]..(starts[row * width + column + 1] - GapAfter(column)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryParseEach(int firstRow, int endRow, int column, char decimalMark, Span<double> values)
    {
        for (var row = firstRow; row < endRow; row++)
        {
            // The parser also takes a sign, a mark or an exponent without digits.
            var cell = Cell(row, column).Trim((byte)' ');
            var isNumber =
                cell is [>= (byte)'0' and <= (byte)'9', ..] or [(byte)'-', >= (byte)'0' and <= (byte)'9', ..]
                && char.IsAsciiDigit((char)cell[^1])
                && FastDoubleParser.TryParseDouble(
                    cell,
                    out var length,
                    out values[row],
                    NumberStyles.Float,
                    (byte)decimalMark
                )
                && length == cell.Length;
            if (!isNumber || !double.IsFinite(values[row]))
            {
                return false;
            }
        }

        return true;
    }

    private readonly record struct Shape(Vector128<byte> Order, double Divisor);
}
