using System.Collections.Concurrent;
using MsTools.Core.Recipes;

namespace MsTools.Core.Validating;

/// <summary>
/// Runs the splits in parallel and takes their results in order, so that the number of cores changes nothing.
/// </summary>
/// <param name="sources">For each row of the refitter, one of the inputs that it came from.</param>
internal sealed class TrialRunner(
    TrialSetting setting,
    Refitter refitter,
    TrialDesign design,
    int[] sources,
    WarningLog log
)
{
    private const string Activity = "Validating";

    // A batch bounds the memory that the splits' rows and discriminants take.
    private const int TrialsForEachThread = 32;

    /// <param name="onDirections">Gets the class directions of each split in turn. They are too large to keep.</param>
    public List<TrialResult> Run(Action<ClassDirection[]> onDirections)
    {
        // Where the splits must run one by one, or are too few for the cores, each gets all the cores instead.
        var work = log.Work;
        var outer = design.Count < work.Threads ? work with { Threads = 1 } : work.For(refitter.Steps);
        var inner = (outer.Threads > 1 ? work.Nested() : work with { OnProgress = null }) with { IsFold = true };
        List<TrialResult> results = [];
        SortedSet<int> untaught = [];
        var trials =
            sources.Length == design.Sources.Length
                ? design.Trials()
                : design.Trials().Select(trial => trial.For(sources));
        foreach (var batch in trials.Chunk(TrialsForEachThread * work.Threads))
        {
            var progress = outer with
            {
                OnProgress = (_, share) => work.Report(Activity, (results.Count + share * batch.Length) / design.Count),
            };
            var finished = progress.Map(Activity, batch.Length, index => Run(batch[index], inner));
            foreach (var (result, warnings, missing) in finished)
            {
                onDirections(result.Directions);
                results.Add(result with { Directions = [] });
                log.AddNewKinds(warnings);
                untaught.UnionWith(missing);
            }
        }

        if (untaught.Count > 0)
        {
            work.Warn(
                "Some splits test a class that they never trained on: "
                    + $"{DisplayText.Some(untaught.Select(label => setting.Classes[label]))}. Its spectra count as "
                    + "wrong there. Each class needs at least two samples, and with -GroupBy at least two groups."
            );
        }

        return results;
    }

    private (TrialResult Result, Warning[] Warnings, int[] Untaught) Run(Trial trial, WorkContext work)
    {
        // The rows of a quantity all have the label 0.
        var taught = new bool[Math.Max(1, setting.Classes.Count)];
        Array.ForEach(trial.Split.Train, row => taught[trial.TaughtLabels[row]] = true);
        var warnings = new ConcurrentQueue<Warning>();
        try
        {
            RequireClasses(taught);
            var result = refitter.Run(trial, work with { OnWarning = warnings.Enqueue });
            var tested = Array.ConvertAll(trial.Split.Test, row => sources[row]);
            result = result with
            {
                Number = trial.Number,
                Repeat = trial.Repeat,
                Group = design.Subjects.GroupsOf(tested),
                Subjects = design.Subjects.Of(tested, result.Answers.Length, result.Predictions),
                Ranked = RunEvenly(trial, work),
            };
            int[] untaught = taught.Contains(false)
                ? [.. trial.Split.Test.Select(row => trial.Labels[row]).Where(label => !taught[label])]
                : [];
            return (result, [.. warnings.OrderBy(warning => warning.Text, StringComparer.Ordinal)], untaught);
        }
        catch (MsToolsException fault)
        {
            throw fault.About(
                $"Split {trial.Number}, which trains on {trial.Split.Train.Length} of the {trial.Labels.Length} spectra"
            );
        }
    }

    private Answer[]? RunEvenly(Trial trial, WorkContext work)
    {
        if (trial.EvenTraining is not { } rows)
        {
            return null;
        }

        try
        {
            var even = trial with { Split = trial.Split with { Train = rows }, IsForRanking = true };
            return refitter.Run(even, work with { OnWarning = null }).Answers;
        }
        catch (MsToolsException)
        {
            // The learner needed the samples that were left out. The split's own answers will do.
            return null;
        }
    }

    private void RequireClasses(bool[] taught)
    {
        if (taught.Count(isTaught => isTaught) < setting.Learner.FewestClasses())
        {
            throw new MsToolsException(
                $"It holds out all of {DisplayText.Some(setting.Classes.Where((_, label) => !taught[label]))}, "
                    + "which leaves too few classes to train on. "
                    + "Each class needs at least two samples, and with -GroupBy at least two groups."
            );
        }
    }
}
