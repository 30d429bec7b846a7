using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>The segments of a spectrum within a mass range, ready for dynamic time warping.</summary>
internal sealed class WarpedSeries
{
    private readonly Piece[] pieces;
    private readonly double energy;

    /// <param name="range">
    /// The same for all the series that are compared, and covered by each, so that a path always exists.
    /// </param>
    public WarpedSeries(SegmentedSpectrum spectrum, MassRange range, MassTolerance tolerance)
    {
        pieces =
        [
            .. spectrum
                .Segments.Where(segment => segment.UpperMz >= range.Minimum && segment.LowerMz <= range.Maximum)
                .Select(segment => new Piece(
                    segment.LowerMz,
                    segment.UpperMz,
                    segment.Angle,
                    tolerance.At(Math.Max(0, segment.UpperMz))
                )),
        ];
        energy = pieces.Sum(piece => piece.Angle * piece.Angle);
    }

    /// <summary>
    /// The root of the cheapest path's cost, as a share of what both series would cost against a flat line. Segments
    /// may be paired only if the gap between their masses is within the tolerance, which also makes the time linear.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double DistanceTo(WarpedSeries other)
    {
        var columns = other.pieces;
        using var scratch = new Scratch(columns.Length);

        // One row of path costs, overwritten in place. Only the columns from first to end are in the band.
        var costs = scratch.Span;
        costs.Fill(double.PositiveInfinity);
        var first = 0;
        var end = 0;
        var corner = 0.0;
        foreach (var piece in pieces)
        {
            var diagonal = corner;
            for (; columns[first].Upper + columns[first].Tolerance < piece.Lower; first++)
            {
                diagonal = costs[first];
            }

            while (end < columns.Length && columns[end].Lower <= piece.Upper + piece.Tolerance)
            {
                end++;
            }

            var left = corner = double.PositiveInfinity;
            for (var column = first; column < end; column++)
            {
                var cost = Cost(piece, columns[column]);
                var above = costs[column];

                // A diagonal step takes a segment of each series and pays twice, so that every path pays for each
                // segment once.
                left = costs[column] = cost + double.MinNative(diagonal + cost, double.MinNative(above, left));
                diagonal = above;
            }
        }

        return costs[^1] == 0 ? 0 : Math.Sqrt(costs[^1] / (energy + other.energy));
    }

    /// <summary>At a gap of one tolerance, a partner with the very same angle costs as much as a flat one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Cost(in Piece one, in Piece other)
    {
        var gap =
            one.Upper < other.Lower ? (other.Lower - one.Upper) / one.Tolerance
            : other.Upper < one.Lower ? (one.Lower - other.Upper) / other.Tolerance
            : 0;
        var turn = one.Angle - other.Angle;
        return turn * turn + gap * gap * (one.Angle * one.Angle + other.Angle * other.Angle) / 2;
    }

    /// <param name="Tolerance">In daltons, at its upper end.</param>
    private readonly record struct Piece(double Lower, double Upper, double Angle, double Tolerance);
}
