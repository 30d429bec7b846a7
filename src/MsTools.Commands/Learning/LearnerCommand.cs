using MsTools.Core.Learning;

namespace MsTools.Commands;

/// <summary>A cmdlet that trains a model: it names the parameters and builds the learner's record.</summary>
public abstract class LearnerCommand : TableOrSpectraCommand
{
    private Learner learner = null!;

    protected abstract Learner CreateLearner();

    protected sealed override void Begin() => learner = CreateLearner();

    protected sealed override void Complete(IReadOnlyList<Spectrum> spectra) =>
        WriteResult(learner.Train(spectra, Work));

    protected sealed override void Complete(FeatureTable table) => WriteResult(learner.Train(table, Work));
}
