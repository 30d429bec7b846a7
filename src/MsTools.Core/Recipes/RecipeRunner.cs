namespace MsTools.Core.Recipes;

/// <summary>Takes spectra through steps. A spectrum that is stopped keeps its place, with the reason.</summary>
public static class RecipeRunner
{
    /// <summary>Applies fitted steps that see one spectrum at a time.</summary>
    /// <param name="isDisposable">Whether nothing else refers to its intensities, which may then be overwritten.</param>
    public static StepOutcome Apply(ReadOnlySpan<RecipeStep> steps, Spectrum spectrum, bool isDisposable = false)
    {
        var outcome = new StepOutcome(spectrum) { OwnsIntensity = isDisposable };
        for (var i = 0; i < steps.Length && outcome.Passed; i++)
        {
            outcome = Recycling(steps[i], outcome, Apply(steps[i], outcome.Spectrum));
        }

        return outcome;
    }

    /// <summary>Whether the steps can run without waiting for other spectra.</summary>
    public static bool CanStream(IEnumerable<RecipeStep> steps) =>
        steps.All(step => step.Action is not (null or IMergeStep));

    /// <summary>Runs the steps on a set. A step without fitted values is fitted on the spectra that reach it.</summary>
    public static StepOutcome[] Run(IEnumerable<RecipeStep> steps, IEnumerable<Spectrum> spectra, WorkContext work) =>
        Run(steps, [.. spectra.Select(spectrum => new StepOutcome(spectrum))], work);

    /// <summary>The same steps without their fitted values, so that running them fits them anew.</summary>
    public static IEnumerable<RecipeStep> Unfitted(IEnumerable<RecipeStep> steps) =>
        steps.Select(step => step.NeedsSet ? StepCatalog.Entry(step.Request) : step);

    /// <summary>Takes each spectrum through the rest of a fitted recipe, from wherever it stands in it.</summary>
    /// <param name="owner">Whose recipe it is, such as "the model".</param>
    /// <param name="onMismatch">
    /// Hears of each spectrum that has had other steps, before any is run. That one is left out.
    /// </param>
    public static StepOutcome[] Complete(
        Recipe recipe,
        string owner,
        IEnumerable<Spectrum> spectra,
        Action<Spectrum, MsToolsException> onMismatch,
        WorkContext work
    )
    {
        List<Spectrum> matching = [];
        foreach (var spectrum in spectra)
        {
            if (RecipeMatch.Mismatch(recipe, spectrum.Recipe, owner) is { } fault)
            {
                onMismatch(spectrum, fault);
            }
            else
            {
                matching.Add(spectrum);
            }
        }

        return RunRest(recipe, matching, work);
    }

    private static StepOutcome[] RunRest(Recipe recipe, List<Spectrum> spectra, WorkContext work)
    {
        var steps = RecipeMatch.SpectrumSteps(recipe);
        var merge = steps.TakeWhile(step => step.Action is not IMergeStep).Count();
        var outcomes = work.For(steps)
            .Map("Processing spectra", spectra.Count, index =>
                Apply(steps.AsSpan()[Math.Min(merge, spectra[index].Recipe.Steps.Count)..merge], spectra[index])
            );
        return merge == steps.Count ? outcomes : CompleteFrom(merge, steps, outcomes, work);
    }

    /// <summary>The spectra that came through.</summary>
    public static Spectrum[] Passed(this IEnumerable<StepOutcome> outcomes) =>
        [.. outcomes.Where(outcome => outcome.Passed).Select(outcome => outcome.Spectrum)];

    private static StepOutcome[] CompleteFrom(
        int merge,
        ValueList<RecipeStep> steps,
        StepOutcome[] outcomes,
        WorkContext work
    )
    {
        // Spectra that arrive merged skip ahead; they follow the others, in their own order.
        var byProgress = outcomes
            .GroupBy(outcome => Math.Max(merge, outcome.Spectrum.Recipe.Steps.Count))
            .OrderBy(group => group.Key);
        return [.. byProgress.SelectMany(group => Run(steps.Skip(group.Key), [.. group], work))];
    }

    /// <summary>Goes on from earlier outcomes. Those that were stopped stay so.</summary>
    internal static StepOutcome[] Run(IEnumerable<RecipeStep> steps, StepOutcome[] outcomes, WorkContext work)
    {
        // Neighbouring steps run together, so that the spectra between them need not all be held at once.
        List<RecipeStep> waiting = [];
        foreach (var step in steps)
        {
            if (step.Action is null or IMergeStep)
            {
                outcomes = ApplyToAll([.. waiting], outcomes, work);
                waiting.Clear();
            }

            if (step.Action is IMergeStep)
            {
                outcomes = SampleMerger.Merge(step, outcomes, work.For(step));
            }
            else if (step.Action is not null)
            {
                waiting.Add(step);
            }
            else if (outcomes.Passed() is { Length: > 0 } spectra)
            {
                waiting.Add(Fit(step, spectra, work));
                if (step.Request is ISetFilter filter)
                {
                    outcomes = Rejecting(outcomes, filter.FindFaultsAmong(spectra));
                }
            }
        }

        return ApplyToAll([.. waiting], outcomes, work);
    }

    private static RecipeStep Fit(RecipeStep step, Spectrum[] spectra, WorkContext work)
    {
        IStep? fitted;
        try
        {
            // A plug-in is fitted as a copy, in case it writes what it learns into itself.
            fitted = ((ISetStep)PlugIns.Snapshot(step.Request)).Fit(spectra, work.For(step));
        }
        catch (Exception fault) when (IsPlugInFault(step, fault))
        {
            throw PlugInFailed(step, fault);
        }

        if (fitted is not (ISpectrumStep or ISpectrumFilter))
        {
            throw new MsToolsException(
                $"Fitting the step '{step.Name}' gave nothing that can run. "
                    + "Return an ISpectrumStep or an ISpectrumFilter."
            );
        }

        // What cannot be named cannot be saved, and the user should hear that now and not after training.
        _ = StepCatalog.NameOf(fitted.GetType());
        return StepCatalog.Entry(step.Request, fitted);
    }

    /// <param name="reasons">One for each outcome that has passed so far.</param>
    private static StepOutcome[] Rejecting(StepOutcome[] outcomes, string?[] reasons)
    {
        var next = 0;
        return Array.ConvertAll(outcomes, outcome =>
            outcome.Passed ? outcome with { Reason = reasons[next++] } : outcome
        );
    }

    private static StepOutcome[] ApplyToAll(RecipeStep[] steps, StepOutcome[] outcomes, WorkContext work) =>
        steps.Length == 0
            ? outcomes
            : work.For(steps)
                .Map("Processing spectra", outcomes.Length, i =>
                    outcomes[i].Passed ? Apply(steps, outcomes[i].Spectrum) : outcomes[i]
                );

    /// <summary>Frees the intensities that a step has replaced, if nobody can have seen them.</summary>
    private static StepOutcome Recycling(RecipeStep step, StepOutcome before, StepOutcome after)
    {
        // A plug-in may keep what it gets or gives, and an error shows the spectrum that failed.
        if (!after.Passed || PlugIns.IsPlugIn(step.Request.GetType()) || PlugIns.IsPlugIn(step.Action!.GetType()))
        {
            return after;
        }

        if (after.Spectrum.Intensity.AsSpan().Overlaps(before.Spectrum.Intensity.AsSpan()))
        {
            return after with { OwnsIntensity = before.OwnsIntensity };
        }

        // A peak list may share its points with its peaks.
        if (before.OwnsIntensity && !before.Spectrum.IsCentroided)
        {
            SpareArrays.Give(before.Spectrum.Intensity);
        }

        return after with
        {
            OwnsIntensity = true,
        };
    }

    private static StepOutcome Apply(RecipeStep step, Spectrum spectrum) =>
        Attempt(step, spectrum, () => step.Action switch
            {
                ISpectrumFilter filter when filter.FindFault(spectrum) is { Length: > 0 } reason => new StepOutcome(
                    spectrum,
                    reason
                ),
                IRevisedSpectrumStep revised when step.IsRevised() => Recorded(
                    step,
                    spectrum,
                    revised.ApplyRevised(spectrum)
                ),
                ISpectrumStep transform => Recorded(step, spectrum, transform.Apply(spectrum)),
                ISpectrumFilter => Recorded(step, spectrum, spectrum),
                _ => throw new InvalidOperationException($"'{step.Command}' cannot run on one spectrum."),
            });

    internal static StepOutcome Recorded(RecipeStep step, Spectrum input, Spectrum? result) =>
        result is null
            ? throw new MsToolsException(
                $"The step '{step.Name}' returned no spectrum. To reject spectra, implement ISpectrumFilter."
            )
            : new(result with { Recipe = input.Recipe.Then(step), Origin = input.Origin, RawPoints = input.RawPoints });

    /// <summary>
    /// Turns a failure on one spectrum into its outcome. A plug-in may throw anything; our own steps may not.
    /// </summary>
    internal static StepOutcome Attempt(RecipeStep step, Spectrum spectrum, Func<StepOutcome> run)
    {
        try
        {
            return run();
        }
        catch (MsToolsException fault)
        {
            return StepOutcome.Failed(spectrum, fault);
        }
        catch (Exception fault) when (IsPlugInFault(step, fault))
        {
            return StepOutcome.Failed(spectrum, PlugInFailed(step, fault));
        }
    }

    private static bool IsPlugInFault(RecipeStep step, Exception fault) =>
        fault is not (OperationCanceledException or MsToolsException) && PlugIns.IsPlugIn(step.Request.GetType());

    private static MsToolsException PlugInFailed(RecipeStep step, Exception fault) =>
        new(ErrorKind.InvalidData, $"The step '{step.Name}' failed: {fault.Message}", fault);
}
