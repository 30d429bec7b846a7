using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools.Core.Numerics;

/// <summary>The passes of SNIP: each clips every point to the mean of the two that lie k points away.</summary>
/// <remarks>
/// This is the costliest loop of the usual steps, and loading its three values is what limits it. So the spectrum is
/// cut into one stretch for each lane of a vector. Neighbours are then whole vectors apart: no load straddles two cache
/// lines, and each serves three points. A pass writes k vectors to the left, over values that it no longer needs.
/// </remarks>
internal ref struct PeakClipping
{
    private readonly Span<Vector<double>> buffer;
    private readonly int length;
    private readonly int reach;
    private int start;

    private PeakClipping(Span<double> room, int length, int reach)
    {
        var misalignment = (nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref room[0]) / sizeof(double);
        buffer = MemoryMarshal.Cast<double, Vector<double>>(room[(Lanes - (int)(misalignment % (nuint)Lanes))..]);
        this.length = length;
        this.reach = reach;
        start = Home;
    }

    private static int Lanes => Vector<double>.Count;

    /// <summary>The furthest right that the stretches can start.</summary>
    private readonly int Home => buffer.Length - length - reach - 1;

    private readonly Span<double> Points => MemoryMarshal.Cast<Vector<double>, double>(buffer.Slice(start, length));

    /// <summary>Runs a pass for each of the distances. Points that have no neighbour so far away stay as they are.</summary>
    public static void Run(ReadOnlySpan<double> values, int[] distances, Span<double> result)
    {
        var length = (values.Length + Lanes - 1) / Lanes;
        var reach = distances.Length == 0 ? 0 : distances.Max();
        using var room = new Scratch(Lanes * (2 * length + 2 * reach + 4));
        var clipping = new PeakClipping(room.Span, length, reach);
        clipping.Load(values);
        foreach (var k in distances)
        {
            clipping.Pass(k);
        }

        clipping.Save(result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Clipped(Vector<double> left, Vector<double> middle, Vector<double> right) =>
        Vector.MinNative((left + right) * 0.5, middle);

    // Beyond the ends lies infinity, to which nothing is ever clipped.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Load(ReadOnlySpan<double> values)
    {
        var points = Points;
        for (var lane = 0; lane < Lanes; lane++)
        {
            for (int at = lane, point = lane * length; at < points.Length; at += Lanes, point++)
            {
                points[at] = point < values.Length ? values[point] : double.PositiveInfinity;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Save(Span<double> result)
    {
        var points = Points;
        for (int lane = 0, point = 0; lane < Lanes; lane++)
        {
            for (var at = lane; at < points.Length && point < result.Length; at += Lanes)
            {
                result[point++] = points[at];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(int k)
    {
        if (start <= k)
        {
            buffer.Slice(start, length).CopyTo(buffer[Home..]);
            start = Home;
        }

        ExtendStretches(k);
        start -= k;
        ref var first = ref buffer.Slice(start, length + 2 * k)[0];
        var done = 0;
        for (nint row = k; done + 4 * k <= length; done += 4 * k)
        {
            for (var column = 0; column < k; column++)
            {
                ref var top = ref Unsafe.Add(ref first, done + column);
                var a = top;
                var b = Unsafe.Add(ref top, row);
                var c = Unsafe.Add(ref top, 2 * row);
                var d = Unsafe.Add(ref top, 3 * row);
                var e = Unsafe.Add(ref top, 4 * row);
                var f = Unsafe.Add(ref top, 5 * row);
                top = Clipped(a, b, c);
                Unsafe.Add(ref top, row) = Clipped(b, c, d);
                Unsafe.Add(ref top, 2 * row) = Clipped(c, d, e);
                Unsafe.Add(ref top, 3 * row) = Clipped(d, e, f);
            }
        }

        for (var end = length; done < end; done++)
        {
            ref var left = ref Unsafe.Add(ref first, done);
            left = Clipped(left, Unsafe.Add(ref left, k), Unsafe.Add(ref left, 2 * k));
        }
    }

    /// <summary>Lets each stretch run on for k points into those before and after it, which lie one lane aside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void ExtendStretches(int k)
    {
        var around = buffer.Slice(start - k - 1, length + 2 * k + 2);
        ref var head = ref Unsafe.As<Vector<double>, double>(ref around[k + 1]);
        ref var tail = ref Unsafe.Add(ref head, length * Lanes);
        var infinity = new Vector<double>(double.PositiveInfinity);
        var firstLane = Vector.Equals(Vector<double>.Indices, Vector<double>.Zero);
        var lastLane = Vector.Equals(Vector<double>.Indices, new Vector<double>(Lanes - 1));
        for (var offset = 0; offset < k * Lanes; offset += Lanes)
        {
            var before = Vector.LoadUnsafe(ref Unsafe.Subtract(ref tail, offset + Lanes + 1));
            var after = Vector.LoadUnsafe(ref Unsafe.Add(ref head, offset + 1));
            Vector
                .ConditionalSelect(firstLane, infinity, before)
                .StoreUnsafe(ref Unsafe.Subtract(ref head, offset + Lanes));
            Vector.ConditionalSelect(lastLane, infinity, after).StoreUnsafe(ref Unsafe.Add(ref tail, offset));
        }
    }
}
