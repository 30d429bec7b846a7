using System.Text;

namespace MsTools;

/// <summary>
/// A few threshold rules for each pair of classes. With two classes a prediction's score is the share of the votes;
/// with more it is the probability that pairwise coupling makes of those shares.
/// </summary>
public sealed record StumpCommittee : SpectrumModel
{
    internal StumpCommittee() { }

    /// <summary>The rules, pair after pair, and by m/z within a pair.</summary>
    public ValueList<Stump> Stumps { get; internal init; } = [];

    /// <summary>The share of the training spectra that it gets right, which says little about new ones.</summary>
    public double TrainingAccuracy { get; internal init; }

    public ValueList<GenerationFitness> FitnessHistory { get; internal init; } = [];

    /// <summary>The whole model in words.</summary>
    public string Rules
    {
        get
        {
            var text = new StringBuilder();
            foreach (var pair in Stumps.GroupBy(PairOf))
            {
                text.AppendLine(pair.Count() == 1 ? $"{pair.Key}:" : $"{pair.Key}, by the majority of:");
                foreach (var stump in pair)
                {
                    text.Append("  ").AppendLine(stump.ToString());
                }
            }

            return text.ToString().TrimEnd();
        }
    }

    private protected override string Describe() => Rules;

    private string PairOf(Stump stump) =>
        string.Join(" or ", Classes.Where(label => label == stump.ClassAbove || label == stump.ClassBelow));
}
