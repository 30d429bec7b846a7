namespace MsTools.Core.Recipes;

/// <summary>Runs a merge step: one outcome for each sample, in the order in which the samples first appear.</summary>
internal static class SampleMerger
{
    public static StepOutcome[] Merge(RecipeStep step, StepOutcome[] outcomes, WorkContext work)
    {
        // A spectrum without a sample is one of its own, whatever its name.
        StepOutcome[][] samples =
        [
            .. outcomes
                .Index()
                .GroupBy(entry => entry.Item.Spectrum.Sample ?? (object)entry.Index, entry => entry.Item)
                .Select(sample => sample.ToArray()),
        ];
        var merged = work.Map("Merging replicates", samples.Length, index => Merge(step, samples[index]));

        foreach (
            var lost in samples
                .Where(sample => sample.Any(replicate => replicate.Passed))
                .SelectMany(sample => sample)
                .Where(replicate => !replicate.Passed)
        )
        {
            work.Warn(
                "lost replicate",
                $"'{lost.Spectrum.Name}' was left out of the sample '{lost.Spectrum.Sample}': {lost.Reason}"
            );
        }

        return merged;
    }

    private static StepOutcome Merge(RecipeStep step, StepOutcome[] sample)
    {
        var replicates = sample.Passed();
        if (replicates.Length == 0)
        {
            return sample[0] with { Spectrum = AsSample(sample[0].Spectrum) };
        }

        return RecipeRunner.Attempt(step, AsSample(replicates[0]), () =>
        {
            RecipeMatch.RequireSame(replicates);
            return RecipeRunner.Recorded(
                step,
                replicates[0] with
                {
                    Origin = JointOrigin(replicates),
                },
                ((IMergeStep)step.Action!).Merge(replicates)
            );
        });
    }

    private static Spectrum AsSample(Spectrum replicate) =>
        replicate with
        {
            Name = replicate.Sample ?? replicate.Name,
        };

    private static SpectrumOrigin JointOrigin(Spectrum[] replicates) =>
        new(
            replicates.Aggregate(0L, (sum, replicate) => unchecked(sum + replicate.Origin.Fingerprint)),
            MassRange.Common(replicates.Select(replicate => replicate.Origin.Range).OfType<MassRange>())
        );
}
