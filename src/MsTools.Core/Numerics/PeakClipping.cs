using System.Runtime.CompilerServices;

namespace MsTools.Core.Numerics;

/// <summary>The passes of SNIP: each clips every point to the mean of the two that lie k points away.</summary>
/// <remarks>
/// This is the costliest loop of the usual steps, and loading its three values is what limits it. So the spectrum is
/// cut into one stretch for each lane of a vector. Neighbours are then whole vectors apart: no load straddles two cache
/// lines, and each serves three points. A pass writes k vectors to the left, over values that it no longer needs.
/// Lengths and places in the buffer count vectors.
/// </remarks>
internal ref struct PeakClipping
{
    // Several passes follow each other through the spectrum, as long as all that lies between the first and the last
    // stays in the fastest cache.
    private const int PointsOfSweep = 800;
    private const int Stride = 256;

    private readonly Span<double> buffer;
    private readonly int length;

    /// <summary>The furthest right that the stretches can start.</summary>
    private readonly int home;
    private int start;

    private PeakClipping(Span<double> room, int length, int reach)
    {
        buffer = room[Lanes.ToAlign(ref room[0])..];
        this.length = length;
        start = home = buffer.Length / Lanes.Count - length - reach - 1;
    }

    private static int ReachOfSweep => PointsOfSweep / Lanes.Count;

    /// <summary>Runs a pass for each of the distances. Points that have no neighbour so far away stay as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(ReadOnlySpan<double> values, int[] distances, Span<double> result)
    {
        var length = (values.Length + Lanes.Count - 1) / Lanes.Count;

        // A sweep goes over its reach once more at each end, which must stay a small part of the work.
        var usualReach = Math.Min(ReachOfSweep, length / 8);
        var longestReach = usualReach;
        foreach (var distance in distances)
        {
            longestReach = Math.Max(longestReach, distance);
        }

        using var room = new Scratch(Lanes.Count * (2 * length + 2 * longestReach + 4));
        var clipping = new PeakClipping(room.Span, length, longestReach);
        clipping.Load(values);
        for (int first = 0, end = 0; first < distances.Length; first = end)
        {
            var reach = distances[end++];
            while (end < distances.Length && reach + distances[end] <= usualReach)
            {
                reach += distances[end++];
            }

            clipping.Sweep(distances.AsSpan(first..end), reach);
        }

        clipping.Save(result);
    }

    // The compiler would load a constant anew each time, and loads are what is scarce.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Clipped(Lanes left, Lanes middle, Lanes right, Lanes half) =>
        Lanes.Min((left + right) * half, middle);

    /// <summary>Goes on with a pass, in whole blocks of four rows of k, and returns how far it has come.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ClipBlocks(ref double first, int k, int done, int end)
    {
        var half = Lanes.Of(0.5);
        for (nint row = k * Lanes.Count; done + 4 * k <= end; done += 4 * k)
        {
            ref var top = ref Unsafe.Add(ref first, done * Lanes.Count);
            for (var column = 0; column < k; column++)
            {
                var a = Lanes.At(ref top, 0);
                var b = Lanes.At(ref top, row);
                var c = Lanes.At(ref top, 2 * row);
                var d = Lanes.At(ref top, 3 * row);
                var e = Lanes.At(ref top, 4 * row);
                var f = Lanes.At(ref top, 5 * row);
                Clipped(a, b, c, half).Store(ref top, 0);
                Clipped(b, c, d, half).Store(ref top, row);
                Clipped(c, d, e, half).Store(ref top, 2 * row);
                Clipped(d, e, f, half).Store(ref top, 3 * row);
                top = ref Unsafe.Add(ref top, Lanes.Count);
            }
        }

        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ClipRest(ref double first, int k, int done, int end)
    {
        var half = Lanes.Of(0.5);
        nint row = k * Lanes.Count;
        for (nint at = done * Lanes.Count; at < end * Lanes.Count; at += Lanes.Count)
        {
            Clipped(Lanes.At(ref first, at), Lanes.At(ref first, at + row), Lanes.At(ref first, at + 2 * row), half)
                .Store(ref first, at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Span<double> Vectors(int from, int count) => buffer.Slice(from * Lanes.Count, count * Lanes.Count);

    // Beyond the ends lies infinity, to which nothing is ever clipped.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Load(ReadOnlySpan<double> values)
    {
        var points = Vectors(start, length);
        points[^Math.Min(points.Length, Lanes.Count * Lanes.Count)..].Fill(double.PositiveInfinity);
        for (var place = 0; place < length; place += Stride)
        {
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                ref var point = ref points[place * Lanes.Count + lane];
                foreach (var value in values[PartOfStretch(lane, place, values.Length)])
                {
                    point = value;
                    point = ref Unsafe.Add(ref point, Lanes.Count);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Save(Span<double> result)
    {
        var points = Vectors(start, length);
        for (var place = 0; place < length; place += Stride)
        {
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                ref var point = ref points[place * Lanes.Count + lane];
                foreach (ref var value in result[PartOfStretch(lane, place, result.Length)])
                {
                    value = point;
                    point = ref Unsafe.Add(ref point, Lanes.Count);
                }
            }
        }
    }

    /// <summary>The points of the spectrum that one stride of a lane holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Range PartOfStretch(int lane, int place, int count) =>
        Math.Min(count, lane * length + place)..Math.Min(count, lane * length + Math.Min(length, place + Stride));

    /// <param name="reach">The sum of the distances.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(ReadOnlySpan<int> distances, int reach)
    {
        if (start <= reach)
        {
            Vectors(start, length).CopyTo(Vectors(home, length));
            start = home;
        }

        ExtendStretches(reach);
        start -= reach;
        var total = length + 2 * reach;
        ref var first = ref Vectors(start, total)[0];
        Span<int> done = stackalloc int[distances.Length];
        for (var front = Stride; front < total; front += Stride)
        {
            for (int pass = 0, ready = front; pass < distances.Length; pass++)
            {
                var k = distances[pass];
                ready = done[pass] = ClipBlocks(ref first, k, done[pass], ready - 2 * k);
            }
        }

        for (int pass = 0, end = total; pass < distances.Length; pass++)
        {
            var k = distances[pass];
            end -= 2 * k;
            ClipRest(ref first, k, ClipBlocks(ref first, k, done[pass], end), end);
        }
    }

    /// <summary>Lets each stretch run on into those before and after it, which lie one lane aside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void ExtendStretches(int reach)
    {
        var width = Lanes.Count;
        ref var head = ref Vectors(start - reach - 1, length + 2 * reach + 2)[(reach + 1) * width];
        ref var tail = ref Unsafe.Add(ref head, length * width);
        for (nint offset = 0; offset < reach * width; offset += width)
        {
            Lanes.At(ref tail, -offset - width - 1).Store(ref head, -offset - width);
            Unsafe.Add(ref head, -offset - width) = double.PositiveInfinity;
            Lanes.At(ref head, offset + 1).Store(ref tail, offset);
            Unsafe.Add(ref tail, offset + width - 1) = double.PositiveInfinity;
        }
    }
}
