using MsTools.Core.Features;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>A cmdlet that takes spectra through steps. It streams unless a step needs the whole set.</summary>
public abstract class RecipeCommand : SpectrumCommand
{
    private readonly SpectrumWriter writer;
    private readonly List<Spectrum> set = [];
    private readonly List<object> tableParts = [];
    private readonly List<string> unaligned = [];
    private int arrived;
    private int mostPoints;
    private RecipeStep[] steps = [];
    private OrderedWindow<FusedSteps.Result>? window;

    protected RecipeCommand() => writer = new(this);

    private protected override bool HoldsInput => set.Count > 0 || tableParts.Count > 0;

    private protected override string? Workload => Errors.SizeOf(arrived, mostPoints);

    /// <summary>Whether the steps wait for nothing but the replicates of a sample.</summary>
    private bool OnlyMerges =>
        steps.Any(step => step.Action is IMergeStep)
        && steps.All(step => step.Action is ISpectrumStep or ISpectrumFilter or IMergeStep);

    private bool Aligns =>
        Array.Exists(steps, step => step.Request is ConsensusAlignment or ReferenceAlignment or StandardAlignment);

    private FusedSteps Fused => field ??= new(steps, StepsAfter(this, Work.For(steps).Threads));

    /// <summary>The steps that follow a cmdlet directly, if its workers may run them too.</summary>
    internal static FusedSteps? StepsAfter(PSCmdlet cmdlet, int threads)
    {
        RecipeCommand? next = Pipeline.OnlyReaderOf(cmdlet) as StepCommand;
        return next?.window is not null && next.Work.For(next.steps).Threads == threads ? next.Fused : null;
    }

    protected abstract IEnumerable<RecipeStep> CreateSteps();

    /// <summary>The steps that a feature table gets instead. Null if the cmdlet takes only spectra.</summary>
    protected virtual IEnumerable<RecipeStep>? CreateTableSteps() => null;

    /// <summary>Whether the spectra can leave one by one, before the last has arrived.</summary>
    protected virtual bool CanStream(IEnumerable<RecipeStep> steps) => RecipeRunner.CanStream(steps);

    /// <summary>Sees each spectrum as it arrives, before any step.</summary>
    protected virtual void Inspect(Spectrum spectrum) { }

    /// <summary>Writes the result of a set that could not stream.</summary>
    protected virtual void WriteSet(IReadOnlyList<Spectrum> spectra)
    {
        foreach (var spectrum in spectra)
        {
            WritePassed(spectrum);
        }
    }

    protected sealed override void Begin()
    {
        steps = [.. CreateSteps()];
        window = CanStream(steps) ? new(Work.For(steps), Write) : null;
    }

    protected sealed override void Accept(Spectrum spectrum, bool moreFollow)
    {
        arrived++;
        mostPoints = Math.Max(mostPoints, spectrum.PointCount);
        Inspect(spectrum);
        if (window is null)
        {
            Keep(spectrum);
            return;
        }

        if (SpectrumWriter.ResultFor(spectrum) is { } result)
        {
            window.Drain();
            Write(result);
        }
        else
        {
            var chain = Fused;
            window.Add(() => chain.Run(spectrum), moreFollow);
        }

        if (!moreFollow)
        {
            writer.Flush();
        }
    }

    protected sealed override void AcceptTablePart(object part)
    {
        if (tableParts.Count == 0 && CreateTableSteps() is null)
        {
            base.AcceptTablePart(part);
        }

        tableParts.Add(part);
    }

    protected sealed override void End()
    {
        if (tableParts.Count > 0)
        {
            var table = arrived > 0 ? throw Inputs.TableAmongOthers() : Inputs.OneTable(tableParts);
            WriteResult(TableSteps.Run(CreateTableSteps()!, table, Work, WriteRowFault));
            return;
        }

        window?.Drain();
        if (set.Count > 0)
        {
            var outcomes = RecipeRunner.Run(steps, set, Work);
            set.Clear();
            foreach (var stopped in outcomes.Where(outcome => !outcome.Passed))
            {
                Write(new(stopped));
            }

            WriteSet(outcomes.Passed());
        }

        writer.Flush();
        if (unaligned.Count > 0)
        {
            WriteWarning(
                $"These could not be aligned, and were passed on as they were: {DisplayText.Some(unaligned, 5)}."
            );
            unaligned.Clear();
        }
    }

    private void Keep(Spectrum spectrum)
    {
        if (OnlyMerges)
        {
            Feed.Gather(spectrum.Name, spectrum.Sample, Work, () => set.Add(spectrum), End);
        }
        else
        {
            set.Add(spectrum);
        }
    }

    private void WritePassed(Spectrum spectrum, FusedSteps.Result? next = null)
    {
        mostPoints = Math.Max(mostPoints, spectrum.PointCount);
        if (Aligns && spectrum.Metadata.ContainsKey(Unaligned.Mark))
        {
            unaligned.Add(spectrum.Name);
        }

        writer.Write(spectrum, next);
    }

    private void Write(FusedSteps.Result result)
    {
        var outcome = result.Outcome;
        if (outcome.Passed)
        {
            WritePassed(outcome.Spectrum, result.Next);
            return;
        }

        writer.Flush();
        if (outcome.Fault is { } fault)
        {
            WriteFault(fault.About(outcome.Spectrum.Name), outcome.Spectrum);
        }
        else
        {
            WriteWarning($"'{outcome.Spectrum.Name}' was removed: {outcome.Reason}");
        }
    }
}
