using MsTools.Core.Learning;
using MsTools.Core.Numerics;

namespace MsTools.Commands;

/// <summary>Trains a model on labelled spectra, and chooses the steps and the learners itself.</summary>
/// <remarks>
/// <para>Give it raw profiles, peak lists, processed spectra or a feature table. It adds the usual steps that the
/// spectra have not reached: square root, smoothing, baseline, normalization, peaks and peak classes. It then trains
/// several learners, and blends them by how well each does on samples that it has not seen.</para>
/// <para>A prediction's Score is the probability that its class is right. Below 0.5 a spectrum stays unclassified. The
/// model shows its members and its ExpectedAccuracy; Measure-SpectrumClassifier is the full test.</para>
/// <para>Of more than 3,000 spectra, only the forest sees all. The other members see 3,000 of them.</para>
/// </remarks>
/// <example>
/// <code>$spectra | New-SpectrumModel</code>
/// <para>Trains a classifier, and shows what it is made of and what it expects on new samples.</para>
/// </example>
/// <example>
/// <code>$spectra | Set-SpectrumLabel -Metadata @{ dose = { $_.Intensity[100] } } | New-SpectrumModel -Outcome dose</code>
/// <para>Learns a number from the Metadata. Its predictions have a PredictedValue.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "SpectrumModel"), OutputType(typeof(SpectrumEnsemble))]
public sealed class NewSpectrumModelCommand : LearnerCommand
{
    /// <summary>
    /// A name in the Metadata whose number is to be learnt in place of the class, such as a concentration.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? Outcome { get; set; }

    /// <summary>
    /// A name in the Metadata that new spectra will not share with these, such as Date or Site. The model then holds
    /// out whole groups, so that its scores allow for a new one.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? GroupBy { get; set; }

    /// <summary>Starts the random numbers. The same seed gives the same model on any number of cores.</summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    protected override Learner CreateLearner() => new EnsembleLearner(Outcome, GroupBy, Seed);
}
