using MsTools.Core.Features;
using MsTools.Core.Recipes;

namespace MsTools.Commands;

/// <summary>
/// Matches peaks across spectra, and returns a feature table with one column for each class of peaks.
/// </summary>
/// <remarks>
/// <para>Peaks are grouped by average linkage on their masses, cut at the tolerance (Reynès et al. 2008). Where a
/// spectrum has two peaks in a class, the higher counts. The table's recipe keeps the classes, so a model that is
/// trained on it puts new spectra on the same columns by itself.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | Find-SpectrumPeak | Group-PeakClass -Tolerance 0.2%</code>
/// <para>Makes a table of the peaks that many spectra share.</para>
/// </example>
/// <example>
/// <code>Import-Spectrum ./today | Group-PeakClass -Reference $model</code>
/// <para>Processes new spectra as a model does, and puts them on its columns.</para>
/// </example>
[Cmdlet(VerbsData.Group, "PeakClass", DefaultParameterSetName = "Fit"), OutputType(typeof(FeatureTable))]
public sealed class GroupPeakClassCommand : SpectrumSetCommand
{
    private Recipe? reference;

    /// <summary>
    /// The mass accuracy, such as 0.1%, 500ppm or 2Da. The default is 0.1%, or one and a half points where that is
    /// more.
    /// </summary>
    [Parameter(ParameterSetName = "Fit")]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>
    /// The share of the spectra, from 0 to 1, that must have a peak in a class for it to be kept. The default is half
    /// the size of the smallest labelled class, or a quarter of the spectra if there are no classes to compare.
    /// </summary>
    [Parameter(ParameterSetName = "Fit"), ValidateRange(0.0, 1.0)]
    public double? MinimumPresence { get; set; }

    /// <summary>
    /// What stands in for a missing peak: the spectrum's Minimum between the class's bounds (the default), its own
    /// Intensity at that m/z, or Zero. For a peak list it is always zero.
    /// </summary>
    [Parameter(ParameterSetName = "Fit")]
    public MissingPeak Missing { get; set; } = MissingPeak.Minimum;

    /// <summary>
    /// A feature table, model, recipe or recipe file whose columns the spectra are put on. Any steps of its recipe that
    /// they have not had yet are run first, and those that follow its table afterwards.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = "Reference")]
    public object? Reference { get; set; }

    protected override void Begin() => reference = Reference is null ? null : WithPeakClasses(this.RecipeOf(Reference));

    protected override void Complete(IReadOnlyList<Spectrum> spectra) =>
        WriteResult(
            reference is null
                ? FeatureTables.Of(
                    spectra,
                    StepCatalog.Entry(new PeakClasses(Tolerance, MinimumPresence, Missing)),
                    Work
                )
                : FeatureTables.Of(Prepare(spectra, reference), reference, Work, WriteRowFault)
        );

    private static Recipe WithPeakClasses(Recipe recipe) =>
        recipe.IsFitted && RecipeMatch.FeatureStep(recipe) is not null
            ? recipe
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-Reference has no peak classes. "
                    + "Give a table that Group-PeakClass made, or a model or recipe that comes from one."
            );

    private IReadOnlyList<Spectrum> Prepare(IReadOnlyList<Spectrum> spectra, Recipe recipe)
    {
        var outcomes = RecipeRunner.Complete(
            recipe,
            "the reference",
            spectra,
            (spectrum, fault) => WriteFault(fault.About(spectrum.Name), spectrum),
            Work
        );
        foreach (var stopped in outcomes.Where(outcome => !outcome.Passed))
        {
            WriteFault(new MsToolsException($"{stopped.Spectrum.Name}: {stopped.Reason}"), stopped.Spectrum);
        }

        return Inputs.AtLeastOne(outcomes.Passed());
    }
}
