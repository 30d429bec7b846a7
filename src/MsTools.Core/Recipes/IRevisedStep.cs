namespace MsTools.Core.Recipes;

/// <summary>
/// A step whose rule has a second version, with the same parameters. New recipes get that version. A recipe that was
/// saved with the first keeps running the first, so that its model keeps its answers.
/// </summary>
public interface IRevisedStep : IStep;

/// <summary>A step whose <see cref="ISpectrumStep.Apply"/> is the first version of its rule.</summary>
public interface IRevisedSpectrumStep : ISpectrumStep, IRevisedStep
{
    /// <summary>The second version.</summary>
    Spectrum ApplyRevised(Spectrum spectrum);
}
