using System.Buffers;

namespace MsTools.Core.Numerics;

/// <summary>
/// A pooled buffer for the length of a <c>using</c>. It starts with whatever its last user left in it.
/// </summary>
public readonly ref struct Scratch(int length)
{
    private readonly double[] rented = ArrayPool<double>.Shared.Rent(length);

    public Span<double> Span => rented.AsSpan(0, length);

    public static Scratch CopyOf(ReadOnlySpan<double> values)
    {
        var scratch = new Scratch(values.Length);
        values.CopyTo(scratch.Span);
        return scratch;
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(rented);
}
