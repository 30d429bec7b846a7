using MsTools.Core.Features;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Core.Learning;

/// <summary>
/// The way from a recipe to a model: fit the steps on a set, make its table, and train. Callers may look at what became
/// of the spectra before they train, and each reports the losses in its own way.
/// </summary>
public sealed class Training
{
    private const int MostReasons = 5;

    private Training(StepOutcome[] outcomes, Recipe recipe, WorkContext work)
    {
        Outcomes = outcomes;
        Spectra = outcomes.Passed();
        Table = RecipeMatch.MakesTable(recipe) && Spectra.Length > 0 ? FeatureTables.Of(Spectra, recipe, work) : null;
    }

    /// <summary>What became of each spectrum, or of each sample if the recipe merges replicates.</summary>
    public StepOutcome[] Outcomes { get; }

    /// <summary>The spectra that came through.</summary>
    public Spectrum[] Spectra { get; }

    /// <summary>Null unless the recipe ends in a table and a spectrum reached it.</summary>
    public FeatureTable? Table { get; }

    /// <summary>
    /// Takes a set through a recipe. A step without fitted values is fitted on the spectra that reach it.
    /// </summary>
    public static Training Prepare(Recipe recipe, IEnumerable<Spectrum> spectra, WorkContext work) =>
        Prepare(recipe, [.. spectra.Select(spectrum => new StepOutcome(spectrum))], work);

    /// <summary>Goes on from earlier outcomes, with the rest of their recipe.</summary>
    public static Training Prepare(Recipe rest, StepOutcome[] earlier, WorkContext work)
    {
        var outcomes = RecipeRunner.Run(RecipeMatch.SpectrumSteps(rest), earlier, work);
        return new(outcomes, rest, work);
    }

    public SpectrumModel Train(Learner learner, WorkContext work) =>
        Table is null ? learner.Train(Spectra, work) : learner.Train(Table, work);

    /// <summary>Stops a spectrum that holds no signal, as a spot without a shot does.</summary>
    public static StepOutcome UnlessEmpty(Spectrum spectrum) =>
        new(
            spectrum,
            spectrum.Intensity.AsSpan().ContainsAnyExcept(0.0) ? RawView.NotedFault(spectrum) : "It holds no signal."
        );

    /// <summary>Warns of the spectra that were left out, and refuses a set of which none is left.</summary>
    public void ReportLosses(WorkContext work)
    {
        var lost = Array.FindAll(Outcomes, outcome => !outcome.Passed);
        if (Spectra.Length == 0)
        {
            throw new MsToolsException(
                $"No spectrum came through the steps. {lost[0].Spectrum.Name}: {lost[0].Reason}"
            );
        }

        foreach (var alike in lost.GroupBy(outcome => outcome.Reason).Take(MostReasons))
        {
            var names = DisplayText.Some(alike.Select(outcome => outcome.Spectrum.Name));
            work.Warn(
                "lost spectra",
                $"Training leaves out {lost.Length} of the {Outcomes.Length} spectra. {names}: {alike.Key}"
            );
        }
    }
}
