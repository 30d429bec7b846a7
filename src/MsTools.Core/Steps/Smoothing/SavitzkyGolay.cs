using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>Replaces each point by the least-squares polynomial of its window (Savitzky and Golay 1964).</summary>
[Step("SavitzkyGolay", "ConvertTo-SmoothedSpectrum")]
public sealed record SavitzkyGolay(int? HalfWindow = null, int Order = SavitzkyGolay.UsualOrder) : IFillsGaps
{
    public const int UsualOrder = 3;

    // A cubic over one peak width lowers a Gaussian peak by about 2%.
    private const double WindowInPeakWidths = 0.5;

    public int Order { get; } = Require.InRange(Order, 0, 10);

    public int? HalfWindow { get; } = Require.InRange(HalfWindow, Math.Max(1, (Order + 1) / 2), Window.Longest);

    public Spectrum Apply(Spectrum spectrum)
    {
        Require.Profile(spectrum, "Smoothing");
        var intensity = spectrum.Intensity.AsSpan();
        var reach = Window.Fitting(spectrum, HalfWindow)
            ?? Math.Min(
                Math.Max(Order / 2 + 1, WindowInPeakWidths * PeakWidth.Of(intensity)),
                (intensity.Length - 1) / 2
            );
        var half = (int)Math.Ceiling(reach);
        var width = 2 * half + 1;
        if (width <= Order || spectrum.IsFlat())
        {
            return spectrum;
        }

        var smooth = spectrum.NewIntensity();
        using var basis = new Scratch((Order + 1) * width);
        using var fit = new Scratch(width);
        FillBasis(basis.Span, width);

        // The outer points lie off centre on the polynomial of the first or the last window.
        Project(basis.Span, intensity[..width], smooth.AsSpan(..width));
        Project(basis.Span, intensity[^width..], fit.Span);
        fit.Span[half..].CopyTo(smooth.AsSpan(^(half + 1)));

        // Between two whole windows the filters are blended. Rounding would smooth two replicates visibly differently.
        fit.Span.Clear();
        AddWeights(fit.Span, 1 - (half - reach));
        if (reach < half)
        {
            AddWeights(fit.Span[1..^1], half - reach);
        }

        MovingWindow.Convolve(intensity, fit.Span, smooth);

        // The polynomial undershoots beside a sharp peak, which must not turn counts negative.
        if (VectorMath.Minimum(intensity) >= 0)
        {
            VectorMath.Raise(smooth, offset: 0, floor: 0, smooth);
        }

        return spectrum.Taking(smooth);
    }

    /// <summary>
    /// Adds a share of the filter of this width, which is the fit of a lone 1 in the middle of the window.
    /// </summary>
    private void AddWeights(Span<double> weights, double share)
    {
        var width = weights.Length;
        using var basis = new Scratch((Order + 1) * width);
        FillBasis(basis.Span, width);
        for (var rest = basis.Span; !rest.IsEmpty; rest = rest[width..])
        {
            for (var i = 0; i < width; i++)
            {
                weights[i] += share * rest[width / 2] * rest[i];
            }
        }
    }

    /// <summary>
    /// The orthonormal polynomials on equally spaced points (Gram's), one after the other, by their recurrence.
    /// </summary>
    private static void FillBasis(Span<double> basis, int width)
    {
        basis[..width].Fill(1 / Math.Sqrt(width));
        double Coupling(double degree) =>
            Math.Sqrt(degree * degree * ((double)width * width - degree * degree) / (16 * degree * degree - 4));
        for (var degree = 1; degree < basis.Length / width; degree++)
        {
            var previous = degree > 1 ? Coupling(degree - 1) : 0;
            var own = Coupling(degree);
            for (var i = 0; i < width; i++)
            {
                var at = degree * width + i;
                basis[at] =
                    ((i - width / 2) * basis[at - width] - (degree > 1 ? previous * basis[at - 2 * width] : 0)) / own;
            }
        }
    }

    private static void Project(ReadOnlySpan<double> basis, ReadOnlySpan<double> values, Span<double> fit)
    {
        fit.Clear();
        for (; !basis.IsEmpty; basis = basis[values.Length..])
        {
            var share = 0.0;
            for (var i = 0; i < values.Length; i++)
            {
                share += basis[i] * values[i];
            }

            for (var i = 0; i < values.Length; i++)
            {
                fit[i] += share * basis[i];
            }
        }
    }
}
