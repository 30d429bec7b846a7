using System.Numerics.Tensors;

namespace MsTools.Core.Discovery;

/// <summary>
/// Reads a matrix as the squared distances between points, which is what k-means and principal coordinates need.
/// </summary>
/// <remarks>
/// One minus a cosine is half a squared distance already, and so, nearly, is the share of unshared peaks.
/// </remarks>
internal sealed class Geometry(Triangle distances, DistanceMeasure measure)
{
    public int Size => distances.Size;

    /// <summary>Whether a measure is in proportion to a squared distance as it stands.</summary>
    public static bool IsSquared(DistanceMeasure measure) =>
        measure is not (DistanceMeasure.Euclidean or DistanceMeasure.Dtw);

    public void CopyRow(int row, Span<double> target)
    {
        distances.CopyRow(row, target);
        Square(target, target);
    }

    /// <summary>The squared distances between a row and all later ones, in the start of the buffer.</summary>
    public Span<double> After(int row, Span<double> buffer)
    {
        var later = distances.After(row);
        Square(later, buffer);
        return buffer[..later.Length];
    }

    private void Square(ReadOnlySpan<double> values, Span<double> target)
    {
        if (IsSquared(measure))
        {
            TensorPrimitives.Multiply(values, 2, target);
        }
        else
        {
            TensorPrimitives.Multiply(values, values, target);
        }
    }
}
