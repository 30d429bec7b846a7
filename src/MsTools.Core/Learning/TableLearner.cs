using MsTools.Core.Features;

namespace MsTools.Core.Learning;

/// <summary>
/// Scores one row of features, in the order of the model's columns. Build the result with <see cref="Scores"/>.
/// </summary>
public delegate Prediction RowScorer(ReadOnlySpan<double> values);

/// <summary>A learner that works on a feature table. Given spectra, it makes one first.</summary>
public abstract record TableLearner : Learner
{
    public sealed override int FewestClasses() => 2;

    public sealed override bool ReadsTables() => true;

    public sealed override SpectrumModel Train(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        // Missing labels are the likeliest mistake, and the quickest to find.
        TrainingSet.ClassesOf([.. spectra.Select(Specimen.Of)], FewestClasses());
        return Train(FeatureTables.Of(spectra, work), work);
    }

    public sealed override SpectrumModel Train(FeatureTable table, WorkContext work)
    {
        var set = new TrainingSet(table);
        return Finish(set.Specimens, work, listening =>
        {
            var (model, sketch) = Overlap.Run(
                own => FitModel(set, own),
                own => Survey(set.Table, set.Specimens, set.Labels, own),
                listening
            );
            return model with
            {
                Classes = set.Classes,
                Recipe = table.Recipe,
                Columns = table.Columns,
                MassRange = table.MassRange,
                TakesSpectra = table.IsFromSpectra,
                Sketch = sketch,
            };
        });
    }

    public sealed override RowScorer RowScorer(SpectrumModel model) => NoticingUnusual(ScorerOf(model), model);

    public sealed override Func<Spectrum, Prediction> SpectrumScorer(SpectrumModel model)
    {
        var score = RowScorer(model);
        var rowOf = FeatureTables.RowMaker(model.Recipe, model.Columns);
        return spectrum => score(rowOf(spectrum).AsSpan());
    }

    private protected abstract SpectrumModel FitModel(TrainingSet set, WorkContext work);

    private protected abstract RowScorer ScorerOf(SpectrumModel model);
}

/// <summary>The base of a new learner: fit, score, and check what was loaded.</summary>
public abstract record TableLearner<TModel> : TableLearner
    where TModel : SpectrumModel
{
    public sealed override Type ModelType() => typeof(TModel);

    public sealed override void Check(SpectrumModel model) => CheckParts((TModel)model);

    public sealed override IReadOnlyList<double>? Importance(SpectrumModel model) => ImportanceOf((TModel)model);

    /// <summary>
    /// Returns the model with its own members set. The members that all models share are filled in afterwards.
    /// </summary>
    protected abstract TModel Fit(TrainingSet set, WorkContext work);

    protected abstract RowScorer Scorer(TModel model);

    protected abstract void CheckParts(TModel model);

    protected virtual IReadOnlyList<double>? ImportanceOf(TModel model) => null;

    private protected sealed override SpectrumModel FitModel(TrainingSet set, WorkContext work) => Fit(set, work);

    private protected sealed override RowScorer ScorerOf(SpectrumModel model) => Scorer((TModel)model);
}
