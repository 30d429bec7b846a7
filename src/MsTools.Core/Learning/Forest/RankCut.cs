using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>
/// Narrows down where a node's threshold lies among the ranks of its column. Values lie far apart in memory, and a few
/// of them tell the side of all others. Side 0 is the left, and 1 the right.
/// </summary>
/// <param name="mayPool">Whether values on both sides may share a rank.</param>
internal struct RankCut(int levels, bool mayPool)
{
    // A threshold lies between two values, so above the lowest and below the highest.
    private int firstOpen = mayPool ? 0 : 1;
    private int firstRight = mayPool ? levels : levels - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Knows(int rank) => (uint)(rank - firstOpen) >= (uint)(firstRight - firstOpen);

    /// <summary>For a rank that it knows. The sign of the difference tells, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int SideOf(int rank) => (firstRight - 1 - rank) >>> 31;

    /// <summary>Notes the side of one value of this rank, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Learn(int rank, bool isRight)
    {
        if (isRight)
        {
            firstRight = mayPool ? rank + 1 : rank;
            return 1;
        }

        firstOpen = mayPool ? rank : rank + 1;
        return 0;
    }
}
