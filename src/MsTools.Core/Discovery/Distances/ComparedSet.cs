using MsTools.Core.Features;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Discovery;

/// <summary>Spectra, segmented spectra or the rows of a table, with one measure of distance between them.</summary>
public sealed class ComparedSet
{
    /// <summary>A matrix of so many takes 1.6 GB, and hierarchical clustering works on a copy of it.</summary>
    public const int MostInMatrix = 20_000;

    // Two spectra may each be off by the usual accuracy of 0.1%, in opposite directions.
    private static readonly MassTolerance UsualWarp = new(0.2, MassUnit.Percent);

    private readonly Lazy<IntensityRows> intensities;
    private readonly Lazy<Embedding> embedding;
    private readonly WorkContext work;
    private Lazy<Func<int, int, double>>? pairwise;

    private ComparedSet(
        Specimen[] specimens,
        Recipe recipe,
        DistanceMeasure measure,
        Func<IntensityRows> intensities,
        WorkContext work
    )
    {
        Specimens = specimens;
        Recipe = recipe;
        Measure = measure;
        this.intensities = new(intensities);
        this.work = work with { OnWarning = work.OnWarning + (warning => Warnings.Add(warning.Text)) };
        embedding = new(Embed);
    }

    public IReadOnlyList<Specimen> Specimens { get; }

    public DistanceMeasure Measure { get; }

    public Recipe Recipe { get; }

    /// <summary>What comparing them has warned of so far.</summary>
    internal List<string> Warnings { get; } = [];

    /// <summary>Whether each spectrum is a point in space, so that a mean can be compared like a spectrum.</summary>
    internal bool HasPoints => pairwise is null;

    internal Embedding Embedding => embedding.Value;

    internal IntensityRows Intensities => intensities.Value;

    /// <summary>Null unless the measure is time warping.</summary>
    internal Lazy<SegmentedSpectrum[]>? Segmented { get; private init; }

    public static ComparedSet Of(FeatureTable table, DistanceMeasure measure, WorkContext work)
    {
        if (measure is DistanceMeasure.Dtw or DistanceMeasure.SharedPeaks)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"-Distance {measure} needs spectra, and this is a table. Pipe in the spectra themselves."
            );
        }

        return table.Rows.Count > 0 && table.Columns.Count > 0
            ? new([.. table.Rows.Select(Specimen.Of)], table.Recipe, measure, () => IntensityRows.Of(table), work)
            : throw new MsToolsException("The table is empty, so there is nothing to compare. Check how it was made.");
    }

    /// <param name="tolerance">
    /// How far peaks or segments may lie apart. Left out, it suits the measure and the spacing of the points.
    /// </param>
    /// <param name="segments">For each spectrum, its segments if it has them already.</param>
    public static ComparedSet Of(
        IReadOnlyList<Spectrum> spectra,
        DistanceMeasure measure,
        WorkContext work,
        MassTolerance? tolerance = null,
        IReadOnlyList<SegmentedSpectrum?>? segments = null
    )
    {
        var set = OfSpectra(spectra, measure, work, tolerance, segments);
        WarnOfOtherRecipes(spectra, set.work);
        return set;
    }

    private static ComparedSet OfSpectra(
        IReadOnlyList<Spectrum> spectra,
        DistanceMeasure measure,
        WorkContext work,
        MassTolerance? tolerance,
        IReadOnlyList<SegmentedSpectrum?>? segments
    )
    {
        Specimen[] specimens = [.. spectra.Select(Specimen.Of)];
        if (measure == DistanceMeasure.Dtw)
        {
            var warped = new ComparedSet(
                specimens,
                spectra[0].Recipe,
                measure,
                () => IntensityRows.OfProfiles(spectra),
                work
            )
            {
                Segmented = new(() =>
                    work.Map("Segmenting spectra", spectra.Count, index =>
                        segments?[index] ?? Dsa.Segment(spectra[index])
                    )
                ),
            };
            warped.pairwise = new(() => ByWarping(warped.Segmented.Value, tolerance ?? UsualWarp));
            return warped;
        }

        if (measure != DistanceMeasure.SharedPeaks && !spectra.Any(spectrum => spectrum.IsCentroided))
        {
            return tolerance is null
                ? new(specimens, spectra[0].Recipe, measure, () => IntensityRows.OfProfiles(spectra), work)
                : throw new MsToolsException(
                    ErrorKind.InvalidArgument,
                    $"-Tolerance does not go with -Distance {measure} on profiles, which are compared point by point. "
                        + "Leave it out, or use Dtw or SharedPeaks."
                );
        }

        RequirePeaks(spectra, measure);
        var accuracy = tolerance ?? new MassAccuracy(spectra).Typical();
        var set = new ComparedSet(
            specimens,
            spectra[0].Recipe,
            measure,
            () => IntensityRows.OfPeaks(spectra, accuracy, work),
            work
        );
        set.pairwise = measure == DistanceMeasure.SharedPeaks ? new(() => ByPeaks(spectra, accuracy, set.work)) : null;
        return set;
    }

    /// <summary>The distance of every other member to the first.</summary>
    public SpectrumComparison[] CompareWithFirst()
    {
        var between = pairwise?.Value ?? Embedding.Between;
        return work.Map("Comparing spectra", Specimens.Count - 1, index => new SpectrumComparison
        {
            Name = Specimens[index + 1].Name,
            Class = Specimens[index + 1].Class,
            ReferenceName = Specimens[0].Name,
            ReferenceClass = Specimens[0].Class,
            Measure = Measure,
            Distance = between(0, index + 1),
        });
    }

    public DistanceMatrix CompareAll() =>
        new(
            [.. Specimens.Select(specimen => specimen.Name)],
            [.. Specimens.Select(specimen => specimen.Class)],
            Measure,
            Matrix(
                [.. Enumerable.Range(0, Specimens.Count)],
                copies: 1,
                "Compare them with one spectrum at a time, by -Reference"
            )
        );

    /// <param name="copies">How many matrices of this size the caller will hold at once.</param>
    /// <param name="alternative">What to do instead if it is too large.</param>
    internal Triangle Matrix(int[] rows, int copies, string alternative)
    {
        var bytes = 4.0 * rows.Length * rows.Length * copies;
        if (rows.Length > MostInMatrix || bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2.0)
        {
            throw new MsToolsException(
                ErrorKind.LimitExceeded,
                $"The distance matrix of {rows.Length} spectra would take {DisplayText.Of(Math.Round(bytes / 1e9, 1))} "
                    + $"GB, and the limit is {MostInMatrix} spectra or half the memory. "
                    + $"{alternative}, or join replicates first with Merge-Spectrum."
            );
        }

        if (pairwise is null)
        {
            return Embedding.Matrix(rows, work);
        }

        var between = pairwise.Value;
        var matrix = new Triangle(rows.Length);
        work.For("Comparing spectra", rows.Length, row =>
        {
            for (var column = row + 1; column < rows.Length; column++)
            {
                matrix.Cell(row, column) = between(rows[row], rows[column]);
            }
        });
        return matrix;
    }

    private Embedding Embed()
    {
        var embedded = new Embedding(Intensities.Row, Specimens.Count, Measure, work);
        WarnOfBlanks([.. embedded.Blank.Select(row => Specimens[row].Name)], "signal", work);
        return embedded;
    }

    private static Func<int, int, double> ByWarping(SegmentedSpectrum[] spectra, MassTolerance tolerance)
    {
        var range = IntensityRows.CommonRange(Array.ConvertAll(spectra, segmented => segmented.Spectrum));
        var series = Array.ConvertAll(spectra, segmented => new WarpedSeries(segmented, range, tolerance));
        return (one, other) => series[one].DistanceTo(series[other]);
    }

    private static Func<int, int, double> ByPeaks(
        IReadOnlyList<Spectrum> spectra,
        MassTolerance tolerance,
        WorkContext work
    )
    {
        WarnOfBlanks(
            [.. spectra.Where(spectrum => spectrum.Peaks.Count == 0).Select(spectrum => spectrum.Name)],
            "peak",
            work
        );
        double[][] masses = [.. spectra.Select(spectrum => spectrum.Peaks.Select(peak => peak.Mz).ToArray())];
        return (one, other) => SharedPeaks.Distance(masses[one], masses[other], tolerance);
    }

    private static void RequirePeaks(IReadOnlyList<Spectrum> spectra, DistanceMeasure measure)
    {
        if (spectra.FirstOrDefault(spectrum => !spectrum.HasPeakList) is { } profile)
        {
            var need =
                measure == DistanceMeasure.SharedPeaks ? "-Distance SharedPeaks" : "a comparison with peak lists";
            throw new MsToolsException(
                $"{profile.Name}: Its peaks have not been found yet, and {need} needs them. "
                    + "Put Find-SpectrumPeak first."
            );
        }
    }

    private static void WarnOfBlanks(string[] names, string lack, WorkContext work)
    {
        if (names.Length > 0)
        {
            work.Warn(
                $"{names.Length} of the spectra ({DisplayText.Some(names)}) have no {lack}. "
                    + "Their distance is 0 to each other, and 1 to all the rest."
            );
        }
    }

    // Comparing a spectrum before and after a step is a fair question, so this is no error.
    private static void WarnOfOtherRecipes(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        try
        {
            RecipeMatch.RequireSame(spectra);
        }
        catch (MsToolsException fault)
        {
            work.Warn($"The distances reflect differences in processing too. {fault.Message}");
        }
    }
}
