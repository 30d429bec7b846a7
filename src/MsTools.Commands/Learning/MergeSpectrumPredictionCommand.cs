using MsTools.Core.Learning;

namespace MsTools.Commands;

/// <summary>Joins the predictions for the spectra of each sample into one answer.</summary>
/// <remarks>
/// <para>The answer is the class that most of the spectra got, if at least half of those that were scored got it. After
/// a tie there is none. Its scores are the means of theirs. Predicted numbers are averaged, and conflict if they
/// lie more than five times the model's ExpectedRmse apart.</para>
/// <para>Agreement is the share of the spectra behind the answer. IsConflicting says that two of them got different
/// classes, and Reason then names them, so a swapped spot is seen. A spectrum without a Sample stays alone.</para>
/// </remarks>
/// <example>
/// <code>New-SimulatedSpectrum Case, Control -SampleCount 2 -ReplicateCount 3 -PointCount 4000 -Resolution 200 |
///     Invoke-SpectrumClassifier -Model $model | Merge-SpectrumPrediction</code>
/// <para>Gives one answer for each three spectra.</para>
/// </example>
[Cmdlet(VerbsData.Merge, "SpectrumPrediction"), OutputType(typeof(SamplePrediction), typeof(QuantityPrediction))]
public sealed class MergeSpectrumPredictionCommand : MsToolsCommand
{
    private readonly List<Prediction> waiting = [];

    /// <summary>The predictions of any model, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Prediction[] InputObject { get; set; } = [];

    private protected override bool HoldsInput => waiting.Count > 0;

    protected override void Process()
    {
        foreach (var prediction in InputObject)
        {
            Feed.Gather(prediction.Name, prediction.Sample, Work, () => waiting.Add(prediction), WriteSamples);
        }
    }

    protected override void End()
    {
        if (waiting.Count > 1 && waiting.TrueForAll(prediction => prediction.Sample is null))
        {
            WriteWarning(
                "No prediction has a Sample, so nothing was merged. Name the samples with Import-Spectrum -Pattern "
                    + "or -SampleSheet."
            );
        }

        WriteSamples();
    }

    private void WriteSamples()
    {
        var samples = SampleVote.Merge(waiting);
        waiting.Clear();
        Array.ForEach(samples, WriteResult);
    }
}
