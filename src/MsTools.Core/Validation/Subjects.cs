using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Sampling;

namespace MsTools.Core.Validating;

/// <summary>Whom a prediction is about, by numbers that are the same for every model.</summary>
/// <param name="Sample">Equal for the spectra that Merge-SpectrumPrediction joins.</param>
/// <param name="Unit">Equal for spectra that are not independent: replicates, and copies.</param>
/// <param name="Cluster">The group of -GroupBy, or else the unit.</param>
internal readonly record struct Subject(int Sample, int Unit, int Cluster);

/// <summary>Finds the subject of each answer.</summary>
internal sealed class Subjects
{
    private readonly IReadOnlyList<Specimen> inputs;
    private readonly Subject[] ofInput;
    private readonly string? groupBy;

    public Subjects(IReadOnlyList<Specimen> inputs, string? groupBy)
    {
        this.inputs = inputs;
        this.groupBy = groupBy;
        var units = SamplingUnits.Whole(inputs);
        var clusters = groupBy is null
            ? units
            : SamplingUnits.Whole(inputs, input => Acquisition.ValueOf(input, groupBy));
        Dictionary<object, int> numbers = [];
        int SampleOf(int row)
        {
            object key = inputs[row].Sample is null ? row : (inputs[row].Sample, inputs[row].SampleParent);
            numbers.TryAdd(key, numbers.Count);
            return numbers[key];
        }

        ofInput = [.. units.Select((unit, row) => new Subject(SampleOf(row), unit, clusters[row]))];
    }

    /// <summary>The subjects of the predictions that were made for these inputs, in their order.</summary>
    /// <param name="predictions">Read only if a merge has left fewer predictions than inputs.</param>
    public Subject[] Of(int[] tested, int count, Func<IEnumerable<Prediction>> predictions)
    {
        if (count == tested.Length)
        {
            return Array.ConvertAll(tested, input => ofInput[input]);
        }

        // A merge names its result after the sample, or after the value that it merged by.
        var byLabel = tested.ToLookup(input => inputs[input].Sample ?? inputs[input].Name);
        int InputOf(Prediction merged) =>
            byLabel[merged.Sample ?? merged.Name]
                .Concat(tested.Where(input => inputs[input].Metadata.Values.Contains(merged.Name)))
                .FirstOrDefault(tested[0]);
        return [.. predictions().Select(merged => ofInput[InputOf(merged)])];
    }

    /// <summary>The groups of these inputs, or null without -GroupBy.</summary>
    public string? GroupsOf(int[] tested) =>
        groupBy is null
            ? null
            : string.Join(
                ", ",
                tested.Select(input => Acquisition.ValueOf(inputs[input], groupBy) ?? inputs[input].Sample).Distinct()
            );
}
