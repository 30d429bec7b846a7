using MsTools.Reports.Figures;

namespace MsTools.Reports.Pages;

/// <summary>What a report says of one kind of model, beside what it says of all.</summary>
/// <param name="Name">The kind, as the start of a sentence.</param>
internal sealed record ModelDescription(string Name)
{
    public IReadOnlyList<(string Name, string? Value)> Facts { get; init; } = [];

    /// <summary>Further columns for the table of classes.</summary>
    public Columns<string> ClassColumns { get; init; } = [];

    public IReadOnlyList<Table> Tables { get; init; } = [];

    public static ModelDescription Of(SpectrumModel model) =>
        model switch
        {
            SpectrumEnsemble ensemble => OfEnsemble(ensemble),
            StumpCommittee committee => OfCommittee(committee),
            SpectrumForest forest => OfForest(forest),
            DiscriminantModel q5 => OfDiscriminant(q5),
            SpectrumLibrary library => OfLibrary(library),
            TreeModel tree => OfTree(tree),
            LinearModel => new("A linear classifier"),
            NearestNeighborModel => new("A nearest-neighbour classifier"),
            _ => new("A classifier"),
        };

    private static ModelDescription OfEnsemble(SpectrumEnsemble ensemble)
    {
        var columns = new Columns<EnsembleMember>()
            .Text("Member", member => member.Name)
            .Percent("Weight", member => member.Weight)
            .Percent("Accuracy alone", member => member.Accuracy)
            .Number("Root mean square error alone", member => member.Rmse);
        return new("A blend of learners")
        {
            Facts =
            [
                (
                    $"Expected accuracy, with each {ensemble.HeldOutBy} held out",
                    ensemble.ExpectedAccuracy is { } share
                        ? ValidationReport.WithInterval(share, ensemble.ExpectedAccuracyInterval)
                        : null
                ),
                (
                    $"Expected root mean square error, with each {ensemble.HeldOutBy} held out",
                    ensemble.ExpectedRmse is { } error ? Words.Number(error) : null
                ),
            ],
            Tables = [Table.Of("Members", ensemble.Members, columns)],
        };
    }

    private static ModelDescription OfCommittee(StumpCommittee committee)
    {
        var columns = new Columns<Stump>()
            .Feature(stump => stump.Name, stump => stump.Mz)
            .Number("Threshold", stump => stump.Threshold)
            .Text("Vote if above", stump => stump.ClassAbove)
            .Text("Vote if not", stump => stump.ClassBelow)
            .Percent("Accuracy in training", stump => stump.TrainingAccuracy);
        return new("A stump committee")
        {
            Facts =
            [
                ("Stumps", Words.Whole(committee.Stumps.Count)),
                ("Accuracy in training (optimistic)", Words.Percent(committee.TrainingAccuracy)),
            ],
            Tables = [Table.Of("Rules", committee.Stumps, columns)],
        };
    }

    private static ModelDescription OfForest(SpectrumForest forest)
    {
        double? ErrorOf(string label) => forest.OutOfBagErrorByClass.TryGetValue(label, out var error) ? error : null;
        return new("A random forest")
        {
            Facts =
            [
                ("Out-of-bag error", forest.OutOfBagError is { } overall ? Words.Percent(overall) : null),
                ("Trees", Words.Whole(forest.TreeCount)),
            ],
            ClassColumns = new Columns<string>().Percent("Out-of-bag error", ErrorOf),
        };
    }

    private static ModelDescription OfDiscriminant(DiscriminantModel q5) =>
        new("A Q5 discriminant")
        {
            Facts =
            [
                ("Principal components", Words.Whole(q5.ComponentCount)),
                ("Discriminants", Words.Whole(q5.Axes.Count)),
            ],
        };

    private static ModelDescription OfLibrary(SpectrumLibrary library)
    {
        var entries = library.Entries.ToDictionary(entry => entry.Class);
        return new("A library")
        {
            Facts = [("Tolerance", library.Tolerance.ToString()), ("Largest drift", library.MaximumDrift.ToString())],
            ClassColumns = new Columns<string>()
                .Text("Group", label => entries[label].Group)
                .Whole("Consensus peaks", label => entries[label].PeakCount)
                .Number("Threshold", label => entries[label].Threshold)
                .Number("Least height cosine", label => entries[label].MinimumHeightCosine),
        };
    }

    private static ModelDescription OfTree(TreeModel tree) =>
        new("A classification tree")
        {
            Tables = [Table.Of("Rules", tree.Rules, new Columns<string>().Text("Tests, and the answer", rule => rule))],
        };
}
