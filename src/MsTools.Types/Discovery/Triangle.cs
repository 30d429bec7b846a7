using System.Runtime.CompilerServices;

namespace MsTools;

/// <summary>
/// A symmetric matrix with a zero diagonal, of which only the part above the diagonal is stored, row by row.
/// </summary>
internal sealed class Triangle
{
    private readonly double[] values;

    public Triangle(int size)
        : this(size, new double[(long)size * (size - 1) / 2]) { }

    private Triangle(int size, double[] values)
    {
        Size = size;
        this.values = values;
    }

    public int Size { get; }

    public double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => row == column ? 0 : Cell(row, column);
    }

    /// <summary>The place of the value for two different rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double Cell(int row, int column) =>
        ref values[Start(Math.Min(row, column)) + Math.Abs(column - row) - 1];

    /// <summary>The values between a row and all later ones.</summary>
    public Span<double> After(int row) => values.AsSpan(Start(row), Size - row - 1);

    /// <summary>Gathers a whole row, whose first part is scattered over the earlier ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyRow(int row, Span<double> target)
    {
        for (int column = 0, at = row - 1; column < row; at += Size - column - 2, column++)
        {
            target[column] = values[at];
        }

        target[row] = 0;
        After(row).CopyTo(target[(row + 1)..]);
    }

    public Triangle Copy() => new(Size, [.. values]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Start(int row) => (int)((long)row * (2 * Size - row - 1) >> 1);
}
