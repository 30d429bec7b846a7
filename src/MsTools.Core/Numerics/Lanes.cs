using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MsTools.Core.Numerics;

/// <summary>As many doubles as the processor takes at once.</summary>
/// <remarks>
/// <see cref="Vector{T}"/> stops at 256 bits unless the process was started otherwise, and a module cannot choose that.
/// The compiler drops the field that is not in use. Use this only where the result does not depend on the width.
/// </remarks>
internal readonly struct Lanes
{
    private readonly Vector512<double> wide;
    private readonly Vector<double> usual;

    [MethodImpl(AggressiveInlining)]
    private Lanes(Vector512<double> values) => wide = values;

    [MethodImpl(AggressiveInlining)]
    private Lanes(Vector<double> values) => usual = values;

    public static int Count
    {
        [MethodImpl(AggressiveInlining)]
        get => IsWide ? Vector512<double>.Count : Vector<double>.Count;
    }

    private static bool IsWide => Vector512.IsHardwareAccelerated;

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator +(Lanes a, Lanes b) => IsWide ? new(a.wide + b.wide) : new(a.usual + b.usual);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator *(Lanes a, Lanes b) => IsWide ? new(a.wide * b.wide) : new(a.usual * b.usual);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Of(double value) => IsWide ? new(Vector512.Create(value)) : new(new Vector<double>(value));

    /// <summary>Loads without a check of the bounds.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes At(ref readonly double first, nint offset) =>
        IsWide ? new(Vector512.LoadUnsafe(in first, (nuint)offset)) : new(Vector.LoadUnsafe(in first, (nuint)offset));

    /// <summary>a × b + c, with one rounding where the processor can.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) =>
        IsWide
            ? new(Vector512.MultiplyAddEstimate(a.wide, b.wide, c.wide))
            : new(Vector.MultiplyAddEstimate(a.usual, b.usual, c.usual));

    /// <summary>How many values to skip, from one to <see cref="Count"/>, so that no load straddles two cache lines.</summary>
    public static int ToAlign(ref double first) =>
        Count
        - (int)((nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref first) / sizeof(double) % (nuint)Count);

    /// <summary>No value may be NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Min(Lanes a, Lanes b) =>
        IsWide ? new(Vector512.MinNative(a.wide, b.wide)) : new(Vector.MinNative(a.usual, b.usual));

    /// <summary>A bit for each lane in which this is greater than the other, from the lowest bit up.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong Above(Lanes other) =>
        IsWide
            ? Vector512.GreaterThan(wide, other.wide).ExtractMostSignificantBits()
            : BitsOf(Vector.GreaterThan(usual, other.usual));

    /// <summary>Stores without a check of the bounds.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Store(ref double first, nint offset)
    {
        if (IsWide)
        {
            wide.StoreUnsafe(ref first, (nuint)offset);
        }
        else
        {
            usual.StoreUnsafe(ref first, (nuint)offset);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ulong BitsOf(Vector<long> mask) =>
        Vector<long>.Count == Vector128<long>.Count ? mask.AsVector128().ExtractMostSignificantBits()
        : Vector<long>.Count == Vector256<long>.Count ? mask.AsVector256().ExtractMostSignificantBits()
        : mask.AsVector512().ExtractMostSignificantBits();
}
