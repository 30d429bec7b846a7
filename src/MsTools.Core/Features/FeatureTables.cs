using System.Globalization;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Core.Features;

/// <summary>Turns processed spectra into feature tables.</summary>
public static class FeatureTables
{
    private const int FewestDecimals = 2;
    private const int MostDecimals = 12;

    /// <summary>
    /// The table in which a recipe ends, of spectra that have had its spectrum steps. A step without fitted values is
    /// fitted on them.
    /// </summary>
    /// <param name="onFault">See <see cref="TableSteps.Run"/>.</param>
    public static FeatureTable Of(
        IReadOnlyList<Spectrum> spectra,
        Recipe recipe,
        WorkContext work,
        Action<FeatureRow, MsToolsException>? onFault = null
    ) => TableSteps.Run(RecipeMatch.TableSteps(recipe), Measured(spectra, recipe, work), work, onFault);

    /// <summary>
    /// How a fitted recipe gets the final row from a spectrum that has had its spectrum steps. Any thread may use it.
    /// </summary>
    /// <param name="columns">The final columns, whose masses are the axis if the recipe names none.</param>
    public static Func<Spectrum, Series> RowMaker(Recipe recipe, ValueList<FeatureColumn> columns)
    {
        var steps = RecipeMatch.TableSteps(recipe);
        if (RecipeMatch.FeatureStep(recipe)?.Action is IFeatureStep features)
        {
            var fromFeatures = new RowMap(steps, features.Columns, "the recipe");
            return spectrum => fromFeatures.Apply(Series.Own(features.Measure(spectrum)));
        }

        var points = TableSteps.NeededColumns(recipe) ?? columns;
        var axis = AxisOf(points);
        var fromPoints = new RowMap(steps, points, "the recipe");
        return spectrum => fromPoints.Apply(PointsOf(spectrum, axis));
    }

    /// <summary>
    /// The table of a feature step, which is fitted on these spectra unless it has its fitted values.
    /// </summary>
    public static FeatureTable Of(IReadOnlyList<Spectrum> spectra, RecipeStep step, WorkContext work)
    {
        var recipe = RecipeMatch.RequireSame(spectra);
        var features = (IFeatureStep)(step.Action ?? ((ISetStep)step.Request).Fit(spectra, work));
        return new()
        {
            Rows =
            [
                .. work.Map("Measuring features", spectra.Count, index =>
                    Row(spectra[index], spectrum => Series.Own(features.Measure(spectrum))) with
                    {
                        HasPeak = (features as PeakColumns)?.FoundIn(spectra[index]),
                    }
                ),
            ],
            Columns = features.Columns,
            Recipe = recipe.Then(step.Action is null ? StepCatalog.Entry(step.Request, features) : step),
            MassRange = UsedRange(spectra, features.Columns),
            IsFromSpectra = true,
        };
    }

    /// <summary>
    /// The table that a learner makes of spectra. Profiles give their points on the first one's axis, within the common
    /// range, leaving out those that are zero everywhere. Peak lists have no axis, so their peaks are grouped in
    /// classes.
    /// </summary>
    public static FeatureTable Of(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        if (spectra.All(spectrum => spectrum.IsCentroided))
        {
            return Of(spectra, StepCatalog.Entry(new PeakClasses()), work);
        }

        RecipeMatch.RequireSame(spectra);
        var axis = UsedPoints(spectra, CommonAxis(spectra), work);
        return OfPoints(spectra, [.. ColumnNames(axis).Zip(axis, PointColumn)], work);
    }

    /// <summary>As a learner's table, but the labels have no part in which peaks become columns.</summary>
    public static FeatureTable WithoutLabels(IReadOnlyList<Spectrum> spectra, WorkContext work) =>
        spectra.All(spectrum => spectrum.IsCentroided)
            ? Of(spectra, StepCatalog.Entry(new PeakClasses(MinimumPresence: 0.02)), work)
            : Of(spectra, work);

    /// <summary>A profile's intensities on another axis.</summary>
    public static Series PointsOf(Spectrum spectrum, ReadOnlySpan<double> axis) =>
        spectrum.IsCentroided
            ? throw new MsToolsException(
                "It is a peak list, where the features are the points of profiles. "
                    + "Give a profile, or train on Group-PeakClass."
            )
        : SharedAxes.AreSame(spectrum.Mz.AsSpan(), axis) ? spectrum.Intensity
        : Series.Own(Profile.Resample(spectrum.Mz.AsSpan(), spectrum.Intensity.AsSpan(), axis));

    /// <summary>
    /// What all the profiles cover, both as measured and as processed. Null if there are only peak lists.
    /// </summary>
    public static MassRange? CommonRange(IReadOnlyList<Spectrum> spectra)
    {
        MassRange[] ranges = [.. spectra.Select(CoveredRange).OfType<MassRange>()];
        return ranges.Length == 0
            ? null
            : MassRange.Common(ranges)
                ?? throw new MsToolsException(
                    "The spectra have no m/z range in common: one ends at "
                        + $"{DisplayText.Mz(ranges.Min(range => range.Maximum))}, and another starts at "
                        + $"{DisplayText.Mz(ranges.Max(range => range.Minimum))}. "
                        + "Leave out those that were measured over another range."
                );
    }

    /// <summary>
    /// Where a spectrum holds measured data. Bins that a step added beyond the measured range do not count.
    /// </summary>
    public static MassRange? CoveredRange(Spectrum spectrum) =>
        (spectrum.Origin.Range, spectrum.MassRange) switch
        {
            ({ } measured, { } processed) when !spectrum.IsCentroided => MassRange.Common([measured, processed])
                ?? measured,
            var (measured, _) => measured,
        };

    /// <summary>Names for ascending masses, with as many decimals as keep them apart.</summary>
    public static IEnumerable<string> ColumnNames(double[] mz)
    {
        var closest = mz.Length < 2 ? 1 : mz.Skip(1).Select((next, i) => next - mz[i]).Min();
        var decimals = Math.Max(FewestDecimals, Math.Floor(-Math.Log10(closest)) + 1);
        var format = decimals > MostDecimals ? "R" : $"F{(int)decimals}";
        return mz.Select(value => value.ToString(format, CultureInfo.InvariantCulture));
    }

    /// <summary>The common range of all but the spectra that cover much less than the others.</summary>
    public static MassRange? UsualRange(IReadOnlyList<Spectrum> spectra) =>
        CommonRange([.. spectra.Except(ShortRanges.Among(spectra, CoveredRange))]);

    /// <summary>The common range, widened to the features that lie beyond a short spectrum's ends.</summary>
    private static MassRange? UsedRange(IReadOnlyList<Spectrum> spectra, ValueList<FeatureColumn> columns)
    {
        var common = CommonRange(spectra);
        if (common is null || ShortRanges.Among(spectra, CoveredRange).Length == 0)
        {
            return common;
        }

        double[] masses = [common.Minimum, common.Maximum, .. columns.Select(column => column.Mz).OfType<double>()];
        return new(masses.Min(), masses.Max());
    }

    private static FeatureTable Measured(IReadOnlyList<Spectrum> spectra, Recipe recipe, WorkContext work)
    {
        if (RecipeMatch.FeatureStep(recipe) is { } features)
        {
            return Of(spectra, features, work);
        }

        return TableSteps.NeededColumns(recipe) is { } points ? OfPoints(spectra, points, work) : Of(spectra, work);
    }

    private static FeatureTable OfPoints(
        IReadOnlyList<Spectrum> spectra,
        ValueList<FeatureColumn> points,
        WorkContext work
    )
    {
        var axis = AxisOf(points);
        return new()
        {
            Recipe = RecipeMatch.RequireSame(spectra),
            Rows =
            [
                .. work.Map("Measuring features", spectra.Count, index =>
                    Row(spectra[index], spectrum => PointsOf(spectrum, axis))
                ),
            ],
            Columns = points,
            MassRange = CommonRange(spectra),
            IsFromSpectra = true,
        };
    }

    // Only the columns of an imported table have no bounds.
    private static double[] AxisOf(ValueList<FeatureColumn> points) =>
        points.All(point => point is { Mz: not null, LowerMz: not null })
            ? [.. points.Select(point => point.Mz!.Value)]
            : throw new MsToolsException(
                ErrorKind.RecipeMismatch,
                "The recipe was fitted on an imported table, which does not say how to process a spectrum. "
                    + "Give it a table with the same columns."
            );

    private static FeatureColumn PointColumn(string name, double mz) =>
        new()
        {
            Name = name,
            Mz = mz,
            LowerMz = mz,
            UpperMz = mz,
        };

    private static FeatureRow Row(Spectrum spectrum, Func<Spectrum, Series> measure)
    {
        try
        {
            return new(spectrum, measure(spectrum)) { Covered = CoveredRange(spectrum) };
        }
        catch (MsToolsException fault)
        {
            throw fault.About(spectrum.Name);
        }
    }

    private static double[] CommonAxis(IReadOnlyList<Spectrum> spectra)
    {
        if (spectra.FirstOrDefault(spectrum => spectrum.IsCentroided || spectrum.PointCount == 0) is { } odd)
        {
            throw new MsToolsException(
                odd.IsCentroided
                    ? $"{odd.Name}: It is a peak list among profiles. "
                        + "Leave it out, or put Find-SpectrumPeak and Group-PeakClass before the learner."
                    : $"{odd.Name}: It has no points. Leave it out."
            );
        }

        var common = MassRange.Common(spectra.Select(spectrum => spectrum.MassRange!));
        double[] axis = common is null ? [] : [.. spectra[0].Mz.Where(common.Contains).Distinct()];
        return axis.Length > 0
            ? axis
            : throw new MsToolsException(
                "The spectra have no m/z range in common. Leave out those that were measured over another range."
            );
    }

    private static double[] UsedPoints(IReadOnlyList<Spectrum> spectra, double[] axis, WorkContext work)
    {
        var used = new bool[axis.Length];
        for (var i = 0; i < spectra.Count && used.AsSpan().Contains(false); i++)
        {
            work.Report("Choosing features", (double)i / spectra.Count);
            var values = PointsOf(spectra[i], axis).AsSpan();
            for (var point = 0; point < axis.Length; point++)
            {
                used[point] |= values[point] != 0;
            }
        }

        return used.AsSpan().Contains(true)
            ? [.. axis.Where((_, point) => used[point])]
            : throw new MsToolsException(
                "Every point of every spectrum is zero, so there is nothing to learn from. "
                    + "Check the steps before the learner."
            );
    }
}
