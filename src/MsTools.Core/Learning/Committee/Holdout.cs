using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// The split that each generation draws anew: the votes are fixed on 70% of each class, and scored on the rest.
/// </summary>
internal sealed class Holdout(int[] labels)
{
    private const double LearningShare = 0.7;

    private readonly int[][] classes = Groupings.Members(labels);

    public ulong[] Learning { get; } = new ulong[RowSet.Words(labels.Length)];

    public ulong[] Test { get; } = new ulong[RowSet.Words(labels.Length)];

    public int TestCount { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(SeededRandom random)
    {
        Array.Clear(Learning);
        Array.Clear(Test);
        foreach (var rows in classes)
        {
            // The only row of a class has to serve on both sides.
            var learning = Math.Max(1, Math.Min(rows.Length - 1, (int)Math.Round(LearningShare * rows.Length)));
            random.Shuffle<int>(rows);
            Mark(Learning, rows.AsSpan(0, learning));
            Mark(Test, rows.AsSpan(Math.Min(learning, rows.Length - 1)));
        }

        TestCount = RowSet.CountShared(Test, Test);
    }

    /// <summary>Puts every row on both sides, to judge the final committees.</summary>
    public void UseAll()
    {
        foreach (var rows in classes)
        {
            Mark(Learning, rows);
            Mark(Test, rows);
        }

        TestCount = labels.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mark(ulong[] set, ReadOnlySpan<int> rows)
    {
        foreach (var row in rows)
        {
            set[row >> 6] |= 1UL << row;
        }
    }
}
