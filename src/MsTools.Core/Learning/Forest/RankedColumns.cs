using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// A training set by column, each value replaced by its rank. Trees need only the order, and ranks are quick to sort.
/// </summary>
internal sealed class RankedColumns
{
    /// <summary>A column with more distinct values than this has neighbouring ones pooled.</summary>
    public const int MostLevels = ushort.MaxValue + 1;

    // Rows are read this many columns at a time, which uses whole cache lines.
    private const int ColumnsInBlock = 64;

    // Beyond this, counting every column of a row costs more than scanning the few that a node tries.
    private const int MostFlagsByRow = 2048;

    private readonly ushort[][] blocks;
    private readonly int[] levels;
    private readonly double[] lowestCuts;
    private readonly int[]?[] raisedRows;
    private readonly int rows;

    public RankedColumns(TrainingSet set, WorkContext work)
    {
        rows = set.RowCount;
        levels = new int[set.ColumnCount];
        lowestCuts = new double[set.ColumnCount];
        raisedRows = new int[]?[set.ColumnCount];
        blocks = work.Map("Ranking features", (set.ColumnCount + ColumnsInBlock - 1) / ColumnsInBlock, block =>
            RankBlock(set, block * ColumnsInBlock)
        );
        FlagsByRow =
            Count <= MostFlagsByRow && Array.TrueForAll(levels, count => count <= 2)
                ? [.. Enumerable.Range(0, rows).Select(RanksOfRow)]
                : null;
    }

    public int Count => levels.Length;

    /// <summary>The ranks of each row, if no column has more than two. See <see cref="FlagCounts"/>.</summary>
    public Vector<ushort>[][]? FlagsByRow { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ushort> Ranks(int column) =>
        blocks[column / ColumnsInBlock].AsSpan(column % ColumnsInBlock * rows, rows);

    /// <summary>How many ranks the column has.</summary>
    public int Levels(int column) => levels[column];

    /// <summary>The threshold between the column's two lowest values.</summary>
    public double LowestCut(int column) => lowestCuts[column];

    /// <summary>Whether neighbouring values may share a rank.</summary>
    public bool MayPool(int column) => levels[column] == MostLevels;

    /// <summary>
    /// For a sparse column, such as a peak that few classes have, the rows above its lowest value, by rank. Else null.
    /// </summary>
    public int[]? RaisedRows(int column) => raisedRows[column];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<ushort>[] RanksOfRow(int row)
    {
        var vectors = new Vector<ushort>[(Count + Vector<ushort>.Count - 1) / Vector<ushort>.Count];
        var ranks = MemoryMarshal.Cast<Vector<ushort>, ushort>(vectors.AsSpan());
        for (var column = 0; column < Count; column++)
        {
            ranks[column] = Ranks(column)[row];
        }

        return vectors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ushort[] RankBlock(TrainingSet set, int first)
    {
        var width = Math.Min(ColumnsInBlock, set.ColumnCount - first);
        var values = ArrayPool<double>.Shared.Rent(width * rows);
        for (var row = 0; row < rows; row++)
        {
            var cells = set.Row(row).Slice(first, width);
            for (var column = 0; column < cells.Length; column++)
            {
                values[column * rows + row] = cells[column];
            }
        }

        var block = new ushort[width * rows];
        var ranks = new int[rows];
        var distinct = new double[rows];
        for (var column = 0; column < width; column++)
        {
            var count = Ranking.Rank(values.AsSpan(column * rows, rows), ranks, distinct);
            levels[first + column] = Math.Min(count, MostLevels);
            lowestCuts[first + column] = count > 1 ? Thresholds.Between(distinct[0], distinct[1]) : 0;
            for (var row = 0; row < ranks.Length; row++)
            {
                block[column * rows + row] = (ushort)(
                    count <= MostLevels ? ranks[row] : (long)ranks[row] * MostLevels / count
                );
            }

            raisedRows[first + column] =
                count > 2 && set.Classes.Count > 2 ? RowsIfSparse(block.AsSpan(column * rows, rows)) : null;
        }

        ArrayPool<double>.Shared.Return(values);
        return block;
    }

    private static int[]? RowsIfSparse(ReadOnlySpan<ushort> ranks)
    {
        var count = ranks.Length - ranks.Count((ushort)0);
        if (count > ranks.Length / 4)
        {
            return null;
        }

        var raised = new int[count];
        var keys = new ushort[count];
        for (int row = 0, next = 0; next < count; row++)
        {
            raised[next] = row;
            keys[next] = ranks[row];
            next += ranks[row] > 0 ? 1 : 0;
        }

        Array.Sort(keys, raised);
        return raised;
    }
}
