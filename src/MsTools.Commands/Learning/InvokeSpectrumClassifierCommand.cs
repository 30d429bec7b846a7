using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Recipes;

namespace MsTools.Commands;

/// <summary>Classifies raw spectra with a trained model.</summary>
/// <remarks>
/// <para>The model runs its own recipe, so give it spectra as they were read. If they have had the first steps of that
/// recipe it runs only the rest; any other history is an error that names the first difference.</para>
/// <para>Each spectrum gets a prediction as soon as it is done. One that the recipe rejects, that holds no signal, or
/// that falls well short of the model's mass range is unclassified, with its Reason. A model whose recipe merges
/// replicates waits for all its input, and answers once for each sample; after Watch-SpectrumFolder it answers as each
/// sample arrives.</para>
/// </remarks>
/// <example>
/// <code>Import-Spectrum ./today | Invoke-SpectrumClassifier -Model $model</code>
/// <para>Classifies every spectrum in a folder.</para>
/// </example>
/// <example>
/// <code>Import-Spectrum ./today | Invoke-SpectrumClassifier -Model $model -Threshold 0.8 |
///     Export-SpectrumResult ./predictions.csv</code>
/// <para>Leaves doubtful spectra unclassified, and saves the answers.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "SpectrumClassifier"), OutputType(typeof(Prediction))]
public sealed class InvokeSpectrumClassifierCommand : ParallelCommand
{
    private readonly List<Spectrum> replicates = [];
    private readonly List<FeatureRow> rows = [];
    private Predictor predictor = null!;
    private OrderedWindow<Prediction> window = null!;

    /// <summary>The trained model, or the path of a saved one.</summary>
    [Parameter(Mandatory = true, Position = 0), ModelOrPath]
    public SpectrumModel Model { get; set; } = null!;

    /// <summary>Spectra, or feature tables or rows that have the model's columns, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public object[] InputObject { get; set; } = [];

    /// <summary>
    /// The score, from 0 to 1, below which a spectrum stays unclassified. The default is the model's Threshold.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double? Threshold { get; set; }

    private protected override bool HoldsInput => replicates.Count > 0 || rows.Count > 0;

    protected override void Begin()
    {
        predictor = Predictor.Of(Model);
        window = new(Work.For(Model.Recipe.Steps), Write);
    }

    protected override void Process()
    {
        for (var i = 0; i < InputObject.Length; i++)
        {
            var input = Inputs.SpectrumOrTable(InputObject[i]);
            if (rows.Count > 0 && !(input is FeatureRow next && TableRows.GoTogether(rows[0], next)))
            {
                AnswerRows();
            }

            if (input is FeatureRow row)
            {
                rows.Add(row);
            }
            else if (input is Spectrum spectrum)
            {
                Accept(spectrum, i + 1 < InputObject.Length || SpectrumWriter.HasSuccessor(spectrum, MyInvocation));
            }
            else
            {
                Answer((FeatureTable)input);
            }
        }
    }

    protected override void End()
    {
        window.Drain();
        AnswerRows();
        AnswerSamples();
    }

    private void Write(Prediction prediction) => WriteObject(prediction with { Model = Model });

    private void AnswerRows()
    {
        if (rows.Count > 0)
        {
            Answer(TableRows.Join(rows));
            rows.Clear();
        }
    }

    private void Answer(FeatureTable table)
    {
        window.Drain();
        Array.ForEach(predictor.Predict(table, Work, Threshold), Write);
    }

    private void AnswerSamples()
    {
        Array.ForEach(predictor.Predict(replicates, Work, Threshold), Write);
        replicates.Clear();
    }

    private void Accept(Spectrum spectrum, bool moreFollow)
    {
        try
        {
            predictor.RequireUsable(spectrum);
        }
        catch (MsToolsException fault)
        {
            window.Drain();
            WriteFault(fault.About(spectrum.Name), spectrum);
            return;
        }

        if (predictor.CanStream)
        {
            window.Add(() => predictor.Predict(spectrum, Threshold), moreFollow);
            return;
        }

        Feed.Gather(spectrum.Name, spectrum.Sample, Work, () => replicates.Add(spectrum), AnswerSamples);
    }
}
