using System.Collections.Concurrent;
using MsTools.Core.Features;
using MsTools.Core.Recipes;

namespace MsTools.Reports.Workbench;

/// <summary>The whole set after a step that needs all of it.</summary>
/// <param name="Outcomes">One for each spectrum that was piped in. Merged replicates share theirs.</param>
internal sealed record SetStage(StepOutcome[] Outcomes)
{
    public FeatureTable? Table { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Why the step could not be fitted.</summary>
    public string? Error { get; init; }
}

/// <summary>
/// Keeps what took the whole set to compute, so that browsing, and editing later steps, take only one spectrum's time.
/// </summary>
internal sealed class SetStages(IReadOnlyList<Spectrum> spectra)
{
    // Copies, since spectra are told apart by reference, and one may have been piped in twice.
    private readonly StepOutcome[] start = [.. spectra.Select(spectrum => new StepOutcome(spectrum with { }))];
    private readonly Dictionary<string, SetStage> known = [];

    public static bool NeedsAll(RecipeStep step) => step.NeedsSet || step.Request is IMergeStep;

    /// <summary>Forgets the stages that are not on the way of these steps. Each holds a copy of the set.</summary>
    public void KeepFor(Recipe recipe)
    {
        var whole = KeyOf(recipe.Steps.AsSpan());
        foreach (var key in known.Keys.Where(key => !whole.StartsWith(key, StringComparison.Ordinal)).ToList())
        {
            known.Remove(key);
        }
    }

    public SetStage? Known(RecipeStep[] steps) => known.GetValueOrDefault(KeyOf(steps));

    /// <param name="steps">The last needs the whole set. The stages of those before it are known.</param>
    public SetStage Compute(RecipeStep[] steps, WorkContext work)
    {
        var done = Array.FindLastIndex(steps[..^1], NeedsAll) + 1;
        var warnings = new ConcurrentQueue<string>();
        work = work with { OnWarning = warning => warnings.Enqueue(warning.Text) };
        var outcomes = Advance(done == 0 ? start : known[KeyOf(steps.AsSpan(0, done))].Outcomes, steps[done..^1], work);
        var stage = Finish(outcomes, steps[^1], work) with { Warnings = [.. warnings] };
        known[KeyOf(steps)] = stage;
        return stage;
    }

    private static string KeyOf(ReadOnlySpan<RecipeStep> steps) =>
        string.Concat(steps.ToArray().Select(step => $"{step.Command}\0"));

    private static SetStage Finish(StepOutcome[] outcomes, RecipeStep step, WorkContext work)
    {
        try
        {
            return step.Request is IFeatureRequest
                ? new(outcomes) { Table = FeatureTables.Of([.. outcomes.Passed().Distinct()], step, work) }
                : new(Advance(outcomes, [step], work));
        }
        catch (MsToolsException fault)
        {
            // A PowerShell plug-in that is interrupted looks like one that failed.
            work.Cancellation.ThrowIfCancellationRequested();
            return new(outcomes) { Error = fault.Message };
        }
    }

    private static StepOutcome[] Advance(StepOutcome[] outcomes, RecipeStep[] steps, WorkContext work)
    {
        object OwnerOf(Spectrum spectrum) =>
            steps is [{ Request: IMergeStep }] ? spectrum.Sample ?? (object)spectrum : spectrum;

        Spectrum[] inputs = [.. outcomes.Passed().Distinct()];
        var results = inputs.Select(OwnerOf).Distinct().Zip(RecipeRunner.Run(steps, inputs, work)).ToDictionary();
        return Array.ConvertAll(outcomes, outcome => outcome.Passed ? results[OwnerOf(outcome.Spectrum)] : outcome);
    }
}
