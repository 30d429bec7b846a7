using MsTools.Core.Features;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Learning;

/// <summary>Takes spectra the rest of the way to a table, trains several learners on it, and blends them.</summary>
/// <param name="Outcome">The Metadata name of a number to learn in place of the class.</param>
/// <param name="GroupBy">The Metadata name whose groups are held out together, in place of samples.</param>
[Step("Ensemble", "New-SpectrumModel")]
public sealed record EnsembleLearner(
    string? Outcome = null,
    string? GroupBy = null,
    int Seed = SeededRandom.DefaultSeed
) : Learner
{
    // Below this, the answer is more likely wrong than right.
    private const double UsualThreshold = 0.5;

    public override Type ModelType() => typeof(SpectrumEnsemble);

    public override int FewestClasses() => Outcome is null ? 2 : 0;

    public override bool ReadsTables() => true;

    public override Learner GroupedBy(string key) => this with { GroupBy = key };

    public override SpectrumModel Train(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        RequireLabels([.. spectra.Select(Specimen.Of)]);
        var rest = StepCatalog.RecipeOf([.. DefaultSteps.After(spectra), new PeakClasses()]);
        List<string> warnings = [];
        var listening = work with { OnWarning = work.OnWarning + (warning => warnings.Add(warning.Text)) };
        var training = Training.Prepare(rest, [.. spectra.Select(Training.UnlessEmpty)], listening);
        training.ReportLosses(listening);
        var model = Train(training.Table!, training.Spectra, work);
        return model with { Warnings = [.. warnings, .. model.Warnings] };
    }

    public override SpectrumModel Train(FeatureTable table, WorkContext work) => Train(table, [], work);

    public override SpectrumModel Retrain(SpectrumModel model, Training training, WorkContext work) =>
        training.Table is not { } table
            ? Train(training.Spectra, work)
            : Train(table, ((SpectrumEnsemble)model).ProfileAxis.Length > 0 ? training.Spectra : [], work);

    public override SpectrumModel OnCommonScale(SpectrumModel model) => ClassBlend.Unsharpened((SpectrumEnsemble)model);

    public override RowScorer RowScorer(SpectrumModel model) => new EnsembleScorer((SpectrumEnsemble)model).OfRow;

    public override Func<Spectrum, Prediction> SpectrumScorer(SpectrumModel model)
    {
        var scorer = new EnsembleScorer((SpectrumEnsemble)model);
        var rowOf = FeatureTables.RowMaker(model.Recipe, model.Columns);
        return spectrum => scorer.OfSpectrum(spectrum, rowOf(spectrum).AsSpan());
    }

    public override Prediction Unscored(string reason) =>
        Outcome is null ? base.Unscored(reason) : new QuantityPrediction { Outcome = Outcome, Reason = reason };

    public override IReadOnlyList<double> Importance(SpectrumModel model) => ((SpectrumEnsemble)model).Importances;

    public override void Check(SpectrumModel model)
    {
        var ensemble = (SpectrumEnsemble)model;
        var factors = ensemble.Members.Count + 1;
        ModelFile.Require(
            ensemble.Outcome == Outcome && ensemble.Baseline.Holds(Outcome is null ? model.Classes.Count : 1),
            "targets"
        );
        ModelFile.Require(model.Columns.Count > 0 && ensemble.Importances.Holds(model.Columns.Count), "importances");
        ModelFile.Require(ensemble.Members.All(member => MemberScorer.IsSound(member, ensemble)), "members");
        ModelFile.Require(
            ensemble.Blend.Holds(factors)
                && ensemble.BlendWithoutProfile.Holds(factors)
                && ensemble
                    .Members.Zip(ensemble.BlendWithoutProfile.Skip(1))
                    .All(one => one.First.Kind != MemberKind.Profile || one.Second == 0),
            "weights"
        );
    }

    protected override void WarnOfSet(IReadOnlyList<Specimen> specimens, WorkContext work)
    {
        if (Outcome is null)
        {
            base.WarnOfSet(specimens, work);
        }
        else
        {
            Pitfalls.WarnOfMeasurement(Outcomes.AsHalves(specimens, Outcomes.Require(specimens, Outcome)), work);
        }
    }

    // Missing labels are the likeliest mistake, and the quickest to find.
    private void RequireLabels(Specimen[] specimens)
    {
        if (GroupBy is not null)
        {
            Acquisition.Grouping(specimens, GroupBy);
        }

        if (Outcome is null || specimens.Length == 0)
        {
            TrainingSet.ClassesOf(specimens, FewestClasses());
        }
        else if (Outcomes.Require(specimens, Outcome).Distinct().Count() < 2)
        {
            throw new MsToolsException(
                $"All the spectra have the same {Outcome}, so there is nothing to learn. Add others."
            );
        }
    }

    private SpectrumModel Train(FeatureTable table, Spectrum[] spectra, WorkContext work)
    {
        Specimen[] specimens = [.. table.Rows.Select(Specimen.Of)];
        RequireLabels(specimens);
        TrainingSet.RequireColumns(table);
        var profiles = spectra.Length == specimens.Length && !spectra.Any(one => one.IsCentroided) ? spectra : [];
        return Finish(specimens, work, listening =>
            (
                Outcome is null
                    ? FitClasses(new(table), profiles, listening)
                    : FitQuantity(table, specimens, profiles, listening)
            ) with
            {
                Recipe = table.Recipe,
                Columns = table.Columns,
                MassRange = table.MassRange,
                TakesSpectra = table.IsFromSpectra,
            }
        );
    }

    private SpectrumEnsemble FitClasses(TrainingSet set, Spectrum[] profiles, WorkContext work)
    {
        var units = new HeldOutUnits(set.Specimens, set.Labels, GroupBy, Seed, work);
        return new EnsembleFit(set.Table, profiles, units, work).OfClasses(set, Seed) with
        {
            Classes = set.Classes,
            Threshold = UsualThreshold,
            Sketch = Survey(set.Table, set.Specimens, set.Labels, work, GroupBy),
        };
    }

    private SpectrumEnsemble FitQuantity(
        FeatureTable table,
        Specimen[] specimens,
        Spectrum[] profiles,
        WorkContext work
    )
    {
        var values = Outcomes.Require(specimens, Outcome!);
        var labels = new int[values.Length];
        var units = new HeldOutUnits(
            [.. specimens.Select(one => one with { Class = null })],
            labels,
            GroupBy,
            Seed,
            work
        );
        return new EnsembleFit(table, profiles, units, work).OfQuantity(values) with
        {
            Outcome = Outcome,
            Sketch = Survey(table, Outcomes.AsHalves(specimens, values), labels, work, GroupBy),
        };
    }
}
