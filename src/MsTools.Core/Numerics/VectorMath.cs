using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools.Core.Numerics;

/// <summary>
/// The arithmetic of the hottest loops: the usual steps, and the splits of Q5. A result may be written over an input.
/// </summary>
/// <remarks>
/// TensorPrimitives has all of this, but its generic code runs unoptimized for the first thousands of spectra of a
/// process, and that is longer than most pipelines last. These loops are optimized at once.
/// </remarks>
public static class VectorMath
{
    private interface IFormula
    {
        Vector<double> Of(Vector<double> value, Vector<double> other);
    }

    public static void Subtract(ReadOnlySpan<double> values, ReadOnlySpan<double> others, Span<double> result) =>
        Map(values, others, result, default(Difference));

    /// <summary>(value − offset) / scale.</summary>
    public static void Rescale(ReadOnlySpan<double> values, double offset, double scale, Span<double> result) =>
        Map(values, values, result, new Rescaling(offset, scale));

    /// <summary>value + offset, but at least the floor.</summary>
    public static void Raise(ReadOnlySpan<double> values, double offset, double floor, Span<double> result) =>
        Map(values, values, result, new Raising(offset, floor));

    /// <summary>The root of value + offset, or zero where that is negative.</summary>
    public static void Sqrt(ReadOnlySpan<double> values, double offset, Span<double> result) =>
        Map(values, values, result, new Root(offset));

    /// <summary>The root of each value's size, with the value's sign.</summary>
    public static void SignedRoots(ReadOnlySpan<double> values, Span<double> result) =>
        Map(values, values, result, default(SignedRoot));

    /// <summary>|value − centre|.</summary>
    public static void Distance(ReadOnlySpan<double> values, double centre, Span<double> result) =>
        Map(values, values, result, new Deviation(centre));

    /// <summary>There must be a value, and none may be NaN.</summary>
    public static double Minimum(ReadOnlySpan<double> values) => Fold(values, values[0], default(Lower));

    /// <summary>There must be a value, and none may be NaN.</summary>
    public static double Maximum(ReadOnlySpan<double> values) => Fold(values, values[0], default(Higher));

    public static bool AreFinite(ReadOnlySpan<double> values) => Points.AreFinite(values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountZeros(ReadOnlySpan<double> values)
    {
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(values);
        var lanes = Vector<long>.Zero;
        foreach (var block in blocks)
        {
            lanes -= Vector.Equals(block, Vector<double>.Zero);
        }

        var count = (int)Vector.Sum(lanes);
        foreach (var value in values[(blocks.Length * Vector<double>.Count)..])
        {
            count += value == 0 ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        var ones = MemoryMarshal.Cast<double, Vector<double>>(one);
        var others = MemoryMarshal.Cast<double, Vector<double>>(other);
        var sums = Vector<double>.Zero;
        for (var i = 0; i < ones.Length; i++)
        {
            sums += ones[i] * others[i];
        }

        var sum = Vector.Sum(sums);
        for (var i = ones.Length * Vector<double>.Count; i < one.Length; i++)
        {
            sum += one[i] * other[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (var i = 0; i < targets.Length; i++)
        {
            targets[i] += sources[i] * factor;
        }

        for (var i = targets.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Map<T>(ReadOnlySpan<double> values, ReadOnlySpan<double> others, Span<double> result, T formula)
        where T : struct, IFormula
    {
        var first = MemoryMarshal.Cast<double, Vector<double>>(values);
        var second = MemoryMarshal.Cast<double, Vector<double>>(others);
        var target = MemoryMarshal.Cast<double, Vector<double>>(result);
        for (var i = 0; i < first.Length; i++)
        {
            target[i] = formula.Of(first[i], second[i]);
        }

        for (var i = first.Length * Vector<double>.Count; i < values.Length; i++)
        {
            result[i] = formula.Of(new(values[i]), new(others[i]))[0];
        }
    }

    /// <summary>
    /// The formula must give the same for any order and grouping of the values, and for the start taken many times.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Fold<T>(ReadOnlySpan<double> values, double start, T formula)
        where T : struct, IFormula
    {
        var lanes = new Vector<double>(start);
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(values);

        // Joining four blocks among themselves first spares most of the waiting for the last result.
        for (var i = 0; i + 3 < blocks.Length; i += 4)
        {
            var four = blocks.Slice(i, 4);
            lanes = formula.Of(lanes, formula.Of(formula.Of(four[0], four[1]), formula.Of(four[2], four[3])));
        }

        foreach (var block in blocks[(blocks.Length & ~3)..])
        {
            lanes = formula.Of(lanes, block);
        }

        var result = lanes;
        for (var lane = 1; lane < Vector<double>.Count; lane++)
        {
            result = formula.Of(result, new(lanes[lane]));
        }

        foreach (var value in values[(blocks.Length * Vector<double>.Count)..])
        {
            result = formula.Of(result, new(value));
        }

        return result[0];
    }

    private readonly struct Difference : IFormula
    {
        public Vector<double> Of(Vector<double> value, Vector<double> other) => value - other;
    }

    private readonly struct Rescaling(double offset, double scale) : IFormula
    {
        public Vector<double> Of(Vector<double> value, Vector<double> other) =>
            (value - new Vector<double>(offset)) / new Vector<double>(scale);
    }

    private readonly struct Raising(double offset, double floor) : IFormula
    {
        public Vector<double> Of(Vector<double> value, Vector<double> other) =>
            Vector.Max(value + new Vector<double>(offset), new(floor));
    }

    private readonly struct Root(double offset) : IFormula
    {
        public Vector<double> Of(Vector<double> value, Vector<double> other) =>
            Vector.SquareRoot(Vector.Max(value + new Vector<double>(offset), Vector<double>.Zero));
    }

    private readonly struct SignedRoot : IFormula
    {
        public Vector<double> Of(Vector<double> value, Vector<double> other) =>
            Vector.CopySign(Vector.SquareRoot(Vector.Abs(value)), value);
    }

    private readonly struct Deviation(double centre) : IFormula
    {
        public Vector<double> Of(Vector<double> value, Vector<double> other) =>
            Vector.Abs(value - new Vector<double>(centre));
    }

    private readonly struct Lower : IFormula
    {
        public Vector<double> Of(Vector<double> value, Vector<double> other) => Vector.MinNative(value, other);
    }

    private readonly struct Higher : IFormula
    {
        public Vector<double> Of(Vector<double> value, Vector<double> other) => Vector.MaxNative(value, other);
    }
}
