using MsTools.Core.Features;
using MsTools.Core.Recipes;

namespace MsTools.Commands;

/// <summary>Cuts a feature table down to the best, the frequent or the given features.</summary>
/// <remarks>
/// <para>This is a step of the recipe. A model that is trained on the result picks the same features from new spectra
/// or tables, and Measure-SpectrumClassifier chooses them anew in each fold, so the choice cannot flatter it.</para>
/// <para>Given together, -Mz applies first, then -MinimumPresence, then -Top. The columns keep their order. Given
/// spectra, it starts from the table that a learner would make of them: the points of profiles, or the peak classes of
/// peak lists.</para>
/// </remarks>
/// <example>
/// <code>$table = $spectra | Remove-SpectrumBaseline | Find-SpectrumPeak | Group-PeakClass
/// ($table | Select-Feature -Top 12).Columns</code>
/// <para>Lists the twelve peaks that best tell the classes apart.</para>
/// </example>
/// <example>
/// <code>$panel = $spectra | Remove-SpectrumBaseline | Select-Feature -Mz 4365, 5381, 6255 | New-SpectrumForest
/// $spectra | Measure-SpectrumClassifier -Model $panel -Fold 3</code>
/// <para>Tests how far the intensities at three known masses go.</para>
/// </example>
[Cmdlet(VerbsCommon.Select, "Feature"), OutputType(typeof(FeatureTable))]
public sealed class SelectFeatureCommand : TableOrSpectraCommand
{
    private RecipeStep step = null!;

    /// <summary>Keeps this many features, the best by -RankBy.</summary>
    [Parameter(Position = 0), ValidateRange(1, int.MaxValue)]
    public int? Top { get; set; }

    /// <summary>
    /// What -Top goes by: Anova (the default), the F statistic between the classes; or Variance or Mean over all rows,
    /// which need no classes.
    /// </summary>
    [Parameter]
    public FeatureRanking RankBy { get; set; }

    /// <summary>Keeps the nearest column for each of these masses. A mass without a column is an error.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public double[]? Mz { get; set; }

    /// <summary>
    /// How far a column may lie from its -Mz, such as 0.1%, 500ppm or 2Da. The default is 0.1%, or the bounds of the
    /// peak class or bin where those are wider.
    /// </summary>
    [Parameter]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>
    /// Keeps the features that at least this share of the rows have, from 0 to 1. A row has a peak class if its
    /// spectrum has a peak there, and any other feature if the value was not zero.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double? MinimumPresence { get; set; }

    protected override void Begin()
    {
        if (Top is null && Mz is null && MinimumPresence is null)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "Nothing says which features to keep. Give -Top, -Mz or -MinimumPresence."
            );
        }

        if (Top is null)
        {
            RefuseParameters("a selection without -Top", nameof(RankBy));
        }

        if (Mz is null)
        {
            RefuseParameters("a selection without -Mz", nameof(Tolerance));
        }

        ValueList<double>? masses = Mz is null ? null : [.. Mz];
        step = StepCatalog.Entry(new FeatureChoice(Top, RankBy, masses, Tolerance, MinimumPresence));
    }

    protected override void Complete(IReadOnlyList<Spectrum> spectra) => Complete(FeatureTables.Of(spectra, Work));

    protected override void Complete(FeatureTable table) => WriteResult(TableSteps.Run([step], table, Work));
}
