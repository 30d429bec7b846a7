using System.Buffers;
using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>A training set by column, each value replaced by its rank. Trees need only the order, and ranks need no sorting.</summary>
internal sealed class RankedColumns
{
    /// <summary>A column with more distinct values than this has neighbouring ones pooled.</summary>
    public const int MostLevels = ushort.MaxValue + 1;

    // Rows are read this many columns at a time, which uses whole cache lines.
    private const int ColumnsInBlock = 64;

    private readonly ushort[][] blocks;
    private readonly int[] levels;
    private readonly int rows;

    public RankedColumns(TrainingSet set, WorkContext work)
    {
        rows = set.RowCount;
        levels = new int[set.ColumnCount];
        blocks = work.Map("Ranking features", (set.ColumnCount + ColumnsInBlock - 1) / ColumnsInBlock, block => RankBlock(set, block * ColumnsInBlock));
    }

    public int Count => levels.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ushort> Ranks(int column) => blocks[column / ColumnsInBlock].AsSpan(column % ColumnsInBlock * rows, rows);

    /// <summary>How many ranks the column has.</summary>
    public int Levels(int column) => levels[column];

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

        var (block, ranks, distinct) = (new ushort[width * rows], new int[rows], new double[rows]);
        for (var column = 0; column < width; column++)
        {
            var count = Ranking.Rank(values.AsSpan(column * rows, rows), ranks, distinct);
            levels[first + column] = Math.Min(count, MostLevels);
            for (var row = 0; row < ranks.Length; row++)
            {
                block[column * rows + row] = (ushort)(count <= MostLevels ? ranks[row] : (long)ranks[row] * MostLevels / count);
            }
        }

        ArrayPool<double>.Shared.Return(values);
        return block;
    }
}
