using MsTools.Core.Features;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>Applies an ensemble, from any thread.</summary>
internal sealed class EnsembleScorer(SpectrumEnsemble model)
{
    private readonly MemberScorer[] members = [.. model.Members.Select(member => new MemberScorer(member, model))];
    private readonly Familiarity? familiarity = model.Sketch is null ? null : new(model.Sketch);

    public Prediction OfRow(ReadOnlySpan<double> values) => Score(values, [], model.BlendWithoutProfile);

    public Prediction OfSpectrum(Spectrum spectrum, ReadOnlySpan<double> values) =>
        model.ProfileAxis.Length == 0
            ? OfRow(values)
            : Score(values, MemberScorer.UnitProfile(spectrum, model.ProfileAxis), model.Blend);

    private Prediction Score(ReadOnlySpan<double> values, double[] profile, Series factors)
    {
        var sum = new double[model.Baseline.Length];
        VectorMath.AddScaled(sum, model.Baseline.AsSpan(), factors[0]);
        for (var i = 0; i < members.Length; i++)
        {
            if (factors[i + 1] != 0)
            {
                VectorMath.AddScaled(sum, members[i].Score(values, profile), factors[i + 1]);
            }
        }

        if (!VectorMath.AreFinite(sum))
        {
            throw new MsToolsException("Its values are too large to compute with.");
        }

        var answer = model.Outcome is { } outcome
            ? new QuantityPrediction
            {
                Outcome = outcome,
                PredictedValue = sum[0],
                ExpectedError = model.ExpectedRmse,
            }
            : Scores.Highest(model.Classes, SoftmaxBlend.Softmax(sum));
        return answer with { IsUnusual = familiarity?.IsUnusual(RowSketch.Of(values)) };
    }
}
