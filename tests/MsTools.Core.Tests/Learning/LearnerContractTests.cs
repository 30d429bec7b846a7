using MsTools.Core.Learning;
using MsTools.Core.Recipes;
using MsTools.Core.Simulation;
using MsTools.Core.Steps;
using MsTools.Core.Validating;

namespace MsTools.Core.Tests.Learning;

/// <summary>
/// What holds for every learner. They are found in the catalogue, so a new one is tested without being listed.
/// </summary>
public class LearnerContractTests
{
    private static readonly WorkContext OneCore = new() { Threads = 1 },
        ManyCores = new() { Threads = 5 };
    private static readonly SimulationDesign Design = new()
    {
        Classes = ["a", "b", "c"],
        SampleCount = 6,
        PointCount = 1500,
        Maximum = 5000,
        PeakCount = 20,
        ClassPeakCount = 6,
    };
    private static readonly Spectrum[] Raw = [.. new Simulator(Design).All()];
    private static readonly Spectrum[] Training = RecipeRunner
        .Run(StepCatalog.RecipeOf(new SnipBaseline(), new Normalization(), new ValleyPeaks()).Steps, Raw, OneCore)
        .Passed();
    private static readonly Spectrum[] Fresh =
    [
        .. new Simulator(Design with { FirstSample = 100, SampleCount = 5 }).All(),
    ];

    private static readonly Dictionary<string, FeatureTable> AwkwardTables = new()
    {
        ["constant"] = Table(row => [1, 1, 1]),
        ["one column"] = Table(row => [row % 3]),
        ["duplicates within classes"] = Table(row =>
            [.. Enumerable.Range(0, 30).Select(column => Math.Sin(row % 6 * (column + 1.0)))]
        ),
        ["duplicates across classes"] = Table(row =>
            [.. Enumerable.Range(0, 30).Select(column => Math.Sin(row / 2 * (column + 1.0)))]
        ),
        ["tiny"] = Table(row => [1e-200 * row, 1e-170 * (row % 3)]),
        ["large"] = Table(row => [1e100 * row, 1e100 * (row % 3)]),
        ["a class of one"] = Tables.Of(
            Enumerable.Range(0, 9).Select(row => (row == 0 ? "rare" : "common", new[] { row, Math.Sin(row) }))
        ),
    };

    private static readonly Dictionary<(string Learner, string Table), string> Refusals = new()
    {
        [("Committee", "constant")] = "No feature differs",
    };

    public static TheoryData<string> Learners => [.. NamesOf<Learner>()];

    public static TheoryData<string> TableLearners => [.. NamesOf<Learner>().Where(name => Create(name).ReadsTables())];

    [Fact]
    public void The_contract_covers_the_learners_of_every_cmdlet() =>
        Assert.Superset(
            new HashSet<string>
            {
                "Committee",
                "Discriminant",
                "Ensemble",
                "Forest",
                "Logistic",
                "NearestNeighbor",
                "Svm",
                "Tree",
                "Library",
            },
            NamesOf<Learner>().ToHashSet()
        );

    [Theory, MemberData(nameof(Learners))]
    public void It_learns_distinct_classes_and_scores_from_zero_to_one(string name)
    {
        var predictions = Predictor.Of(Create(name).Train(Training, ManyCores)).Predict(Fresh, ManyCores, threshold: 0);

        Assert.InRange(predictions.Accuracy(), 0.8, 1);
        Assert.All(predictions, AssertDefined);
    }

    [Theory, MemberData(nameof(Learners))]
    public void A_loaded_model_predicts_the_same_bit_for_bit(string name)
    {
        var model = Create(name).Train(Training, ManyCores);
        var loaded = ModelFile.Read(new MemoryStream(Saved(model)));

        Assert.Equal(
            Bits(Predictor.Of(model).Predict(Fresh, ManyCores)),
            Bits(Predictor.Of(loaded).Predict(Fresh, ManyCores))
        );
        Assert.Equal(Saved(model), Saved(loaded));
    }

    [Theory, MemberData(nameof(Learners))]
    public void One_core_trains_and_validates_as_many_do(string name)
    {
        var (alone, together) = (Create(name).Train(Training, OneCore), Create(name).Train(Training, ManyCores));
        var plan = new ValidationPlan { Fold = 2 };

        Assert.Equal(Saved(alone), Saved(together));
        Assert.Equal(
            Bits(Validator.Measure(alone, Raw, plan, OneCore).Predictions),
            Bits(Validator.Measure(alone, Raw, plan, new() { Threads = 2 }).Predictions)
        );
    }

    [Theory, MemberData(nameof(Learners))]
    public void It_stops_when_it_is_cancelled(string name) =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Create(name).Train(Training, new() { Cancellation = new(canceled: true) })
        );

    [Theory, MemberData(nameof(Learners))]
    public void It_stops_when_it_is_cancelled_in_the_middle_of_its_work(string name)
    {
        var reports = 0;
        Create(name).Train(Training, OneCore with { OnProgress = (_, _) => reports++ });
        Assert.True(reports >= 2, "It reports no progress.");

        using var source = new CancellationTokenSource();
        var untilCancel = reports / 2;
        void CancelHalfway(string activity, double share)
        {
            if (--untilCancel == 0)
            {
                source.Cancel();
            }
        }

        var work = OneCore with { Cancellation = source.Token, OnProgress = CancelHalfway };
        Assert.ThrowsAny<OperationCanceledException>(() => Create(name).Train(Training, work));
        Assert.InRange(untilCancel, -1, 0);
    }

    [Theory, MemberData(nameof(TableLearners))]
    public void An_awkward_table_gives_defined_scores_unless_it_is_known_to_be_refused(string name) =>
        Assert.All(AwkwardTables, awkward =>
        {
            if (Refusals.TryGetValue((name, awkward.Key), out var reason))
            {
                var fault = Assert.Throws<MsToolsException>(() => Create(name).Train(awkward.Value, OneCore));
                Assert.Contains(reason, fault.Message);
                return;
            }

            var model = Create(name).Train(awkward.Value, OneCore);

            Assert.All(
                Predictor.Of(ModelFile.Read(new MemoryStream(Saved(model)))).Predict(awkward.Value, OneCore),
                AssertDefined
            );
            Assert.All(Learner.Of(model).Importance(model) ?? [], score => Assert.True(double.IsFinite(score)));
        });

    [Theory, MemberData(nameof(TableLearners))]
    public void Values_that_overflow_give_defined_scores(string name)
    {
        var model = Create(name)
            .Train(
                Table(row => [.. Enumerable.Range(0, 4).Select(column => 1e-3 * Math.Sin(row * (column + 1.0)))]),
                OneCore
            );
        var extremes = Table(row =>
            [.. Enumerable.Range(0, 4).Select(column => (row >> column) % 2 == 0 ? double.MaxValue : double.MinValue)]
        );

        Assert.All(Predictor.Of(model).Predict(extremes, OneCore), AssertDefined);
    }

    private static IEnumerable<string> NamesOf<T>() =>
        StepCatalog
            .Types.Where(type => type.IsAssignableTo(typeof(T)))
            .Select(type => StepCatalog.NameOf(type).Name)
            .Distinct()
            .Order();

    /// <summary>
    /// On its defaults, except for the committee, whose long search would only make these tests slow.
    /// </summary>
    private static Learner Create(string name)
    {
        var constructor = StepCatalog.Find(name).GetConstructors().Single();
        var learner = (Learner)constructor.Invoke([.. constructor.GetParameters().Select(_ => Type.Missing)]);
        return learner is CommitteeLearner ? new CommitteeLearner(Generation: 20) : learner;
    }

    private static FeatureTable Table(Func<int, double[]> values) =>
        Tables.Of(Enumerable.Range(0, 18).Select(row => ($"c{row % 3}", values(row))));

    private static byte[] Saved(SpectrumModel model)
    {
        using var stream = new MemoryStream();
        ModelFile.Write(model, stream);
        return stream.ToArray();
    }

    private static IEnumerable<string> Bits(IEnumerable<Prediction> predictions) =>
        predictions.Select(one =>
            $"{one.Name} {one.PredictedClass} "
            + $"{string.Join(' ', one.Scores.Values.Append(one.Score).Select(BitConverter.DoubleToInt64Bits))}"
        );

    private static void AssertDefined(Prediction prediction)
    {
        Assert.All(prediction.Scores.Values.Append(prediction.Score), score =>
            Assert.True(score is >= 0 and <= 1, $"The score is {score}.")
        );
        Assert.True(
            prediction.PredictedClass is null != prediction.Reason is null,
            "A prediction has either a class or a reason."
        );
    }
}
