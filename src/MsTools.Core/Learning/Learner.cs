using System.Collections.Concurrent;
using MsTools.Core.Features;
using MsTools.Core.Sampling;

namespace MsTools.Core.Learning;

/// <summary>
/// A way to train and apply one kind of model. It is a record of its settings with a <c>[Step]</c> attribute; the model
/// keeps it, so validation can train the same again. Most learners derive from <see cref="TableLearner{TModel}"/>.
/// </summary>
public abstract record Learner : ILearner
{
    public static Learner Of(SpectrumModel model) => (Learner)model.Learner;

    public abstract Type ModelType();

    // These are methods because a learner's properties are its settings.
    public virtual int FewestClasses() => 1;

    /// <summary>Whether it can train on a feature table, and its models classify one.</summary>
    public virtual bool ReadsTables() => false;

    /// <summary>
    /// The learner for a validation whose splits keep the groups of this Metadata name whole. One that holds samples
    /// out while it trains should then hold out the same groups.
    /// </summary>
    public virtual Learner GroupedBy(string key) => this;

    /// <summary>Whether the model's recipe does not suit this spectrum, and its scorer takes it as it is.</summary>
    public virtual bool SkipsRecipe(SpectrumModel model, Spectrum spectrum) => false;

    public void RequireReadsTables()
    {
        if (!ReadsTables())
        {
            throw CannotReadTables();
        }
    }

    /// <summary>Trains on spectra that have been through their steps.</summary>
    public abstract SpectrumModel Train(IReadOnlyList<Spectrum> spectra, WorkContext work);

    public virtual SpectrumModel Train(FeatureTable table, WorkContext work) => throw CannotReadTables();

    /// <summary>Trains a model like this one on one side of a split, which has been through its recipe.</summary>
    public virtual SpectrumModel Retrain(SpectrumModel model, Training training, WorkContext work) =>
        training.Train(this, work);

    /// <summary>
    /// The model with scores that can be ranked among those of other splits' models. A calibrated one is sure where a
    /// sample that spoils its fit is out, and so would rank noise below chance.
    /// </summary>
    public virtual SpectrumModel OnCommonScale(SpectrumModel model) => model;

    public virtual RowScorer RowScorer(SpectrumModel model) => throw CannotReadTables();

    /// <summary>
    /// Prepares to score processed spectra, from any thread. <see cref="Predictor"/> adds names and the threshold.
    /// </summary>
    public abstract Func<Spectrum, Prediction> SpectrumScorer(SpectrumModel model);

    /// <summary>
    /// Gives a scored prediction its class, or the reason why it gets none. Nothing else decides that.
    /// </summary>
    /// <param name="threshold">The user's, or null for the model's own.</param>
    public virtual Prediction Decide(SpectrumModel model, Prediction scored, double? threshold) =>
        scored.AtThreshold(threshold ?? model.Threshold);

    /// <summary>
    /// The answer for a spectrum that cannot be scored. It has the type of the others, so that all have the same
    /// columns.
    /// </summary>
    public virtual Prediction Unscored(string reason) => new() { Reason = reason };

    /// <summary>Refuses a loaded model whose parts do not fit together. See <see cref="ModelFile.Require"/>.</summary>
    public abstract void Check(SpectrumModel model);

    /// <summary>One score for each of the model's columns, or null if this kind of model has none.</summary>
    public virtual IReadOnlyList<double>? Importance(SpectrumModel model) => null;

    /// <summary>
    /// For each of the model's classes, the direction in its columns that tells that class from the rest. A validation
    /// reports how well the splits agree on them. Most kinds of model have none.
    /// </summary>
    public virtual IEnumerable<double[]> ClassDirections(SpectrumModel model) => [];

    protected virtual void WarnOfSet(IReadOnlyList<Specimen> specimens, WorkContext work) =>
        Pitfalls.WarnOfSet(specimens, work);

    /// <summary>Looks at how the rows lie to each other: warns of replicates, and learns what is usual.</summary>
    private protected static TrainingSketch? Survey(
        FeatureTable table,
        IReadOnlyList<Specimen> specimens,
        int[] labels,
        WorkContext work,
        string? groupBy = null
    )
    {
        var sketches = work.Map("Comparing spectra", specimens.Count, row =>
            RowSketch.Of(table.Rows[row].Values.AsSpan())
        );
        if (!work.IsFold)
        {
            UnmarkedReplicates.Warn(specimens, sketches, groupBy, work);
        }

        return Familiarity.Learn(sketches, labels, SamplingUnits.Of(specimens, "", WorkContext.Default), work);
    }

    /// <summary>Adds to each prediction whether its row is unusual, if the model can tell.</summary>
    protected static RowScorer NoticingUnusual(RowScorer score, SpectrumModel model)
    {
        var familiarity = model.Sketch is null ? null : new Familiarity(model.Sketch);
        return familiarity is null
            ? score
            : values => score(values) with { IsUnusual = familiarity.IsUnusual(RowSketch.Of(values)) };
    }

    /// <summary>Runs a fit, and gives its model what every model knows about its training.</summary>
    protected SpectrumModel Finish(
        IReadOnlyList<Specimen> specimens,
        WorkContext work,
        Func<WorkContext, SpectrumModel> fit
    )
    {
        var warnings = new ConcurrentQueue<Warning>();
        var listening = work with { OnWarning = warnings.Enqueue + work.OnWarning };
        var model = fit(listening);
        var sizes = specimens.CountBy(specimen => specimen.Class ?? "").ToDictionary();
        model = model with
        {
            Learner = this,
            ClassSizes = new(model.Classes, model.Classes.Select(label => sizes.GetValueOrDefault(label))),
            Fingerprints = [.. specimens.Select(specimen => specimen.Fingerprint)],
            SampleKeys = [.. specimens.Select(specimen => specimen.SampleKey).OfType<long>().Distinct()],
        };
        if (!work.IsFold)
        {
            WarnOfSet(specimens, listening);
            Pitfalls.WarnOfLowMass(model, listening);
            Pitfalls.WarnOfChosenFeatures(model, listening);
        }

        return model with
        {
            Warnings = [.. warnings.Select(warning => warning.Text)],
        };
    }

    private static MsToolsException CannotReadTables() =>
        new(
            ErrorKind.InvalidArgument,
            "This kind of model compares peak lists and cannot read a table. Give it spectra."
        );
}
