namespace MsTools.Core.Steps;

/// <summary>Combines several profiles point by point.</summary>
internal static class Pointwise
{
    /// <summary>
    /// At each m/z of the axis, combines the interpolated values of the spectra that cover it. One of them must.
    /// </summary>
    /// <param name="combine">It may reorder the values.</param>
    public static double[] Combine(
        IReadOnlyList<Spectrum> spectra,
        Series axis,
        Func<Span<double>, double> combine,
        WorkContext work
    )
    {
        const int Block = 1024;
        var result = new double[axis.Length];
        work.For("Combining spectra", (axis.Length + Block - 1) / Block, block =>
        {
            var mz = axis.AsSpan()[(block * Block)..Math.Min(axis.Length, (block + 1) * Block)];
            var values = new double[mz.Length * spectra.Count];
            var counts = new int[mz.Length];
            foreach (var spectrum in spectra.Where(spectrum => spectrum.PointCount > 0))
            {
                var (first, length) = Profile
                    .Between(mz, spectrum.Mz[0], spectrum.Mz[^1])
                    .GetOffsetAndLength(mz.Length);
                var own = spectrum.Mz.Equals(axis)
                    ? spectrum.Intensity.AsSpan().Slice(block * Block, length)
                    : At(spectrum, mz.Slice(first, length));
                for (var i = 0; i < length; i++)
                {
                    values[(first + i) * spectra.Count + counts[first + i]++] = own[i];
                }
            }

            for (var i = 0; i < mz.Length; i++)
            {
                result[block * Block + i] = combine(values.AsSpan(i * spectra.Count, counts[i]));
            }
        });
        return result;
    }

    /// <summary>The axis of the first spectrum that has points, for a step that compares profiles.</summary>
    public static Series FirstAxis(IReadOnlyList<Spectrum> spectra) =>
        spectra.FirstOrDefault(spectrum => spectrum is { IsCentroided: false, PointCount: > 0 })?.Mz
        ?? throw new MsToolsException(
            "This method compares profiles point by point, and no spectrum is one. Choose another -Method."
        );

    private static double[] At(Spectrum spectrum, ReadOnlySpan<double> mz)
    {
        var start = mz.IsEmpty ? 0 : Math.Max(0, Profile.FirstAtOrAbove(spectrum.Mz.AsSpan(), mz[0]) - 1);
        return Profile.Resample(spectrum.Mz.AsSpan()[start..], spectrum.Intensity.AsSpan()[start..], mz);
    }
}
