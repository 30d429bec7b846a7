using System.Text.Json;
using System.Text.Json.Nodes;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;
using MsTools.Core.Presets;
using MsTools.Core.Recipes;
using MsTools.Core.Simulation;
using MsTools.Core.Storage;

namespace MsTools.Core.Tests.Formats;

/// <summary>A damaged model or recipe is refused with one of our own errors, or else works.</summary>
public class SavedFileMutationTests
{
    private const int Cases = 60;

    private static readonly WorkContext Work = WorkContext.Default.Nested();
    private static readonly Spectrum[] Raw =
    [
        .. new Simulator(
            new()
            {
                SampleCount = 4,
                PointCount = 500,
                Maximum = 2500,
                PeakCount = 12,
            }
        ).All(),
    ];

    private static readonly Dictionary<string, Learner> Learners = new()
    {
        ["forest"] = new ForestLearner(Tree: 3),
        ["committee"] = new CommitteeLearner(Generation: 3, Population: 10),
        ["discriminant"] = new DiscriminantLearner(),
        ["library"] = new LibraryLearner(),
        ["linear"] = new LogisticLearner(),
        ["neighbours"] = new NearestNeighborLearner(Neighbor: 3),
        ["tree"] = new TreeLearner(),
    };

    public static TheoryData<string> Kinds => [.. Learners.Keys];

    public static TheoryData<string> Recipes => [.. BuiltInRecipes.All.Select(recipe => recipe.Name)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public Task Models(string kind)
    {
        var steps = BuiltInRecipes.Find("Reynes").Recipe.Steps.SkipLast(1);
        var model = Learners[kind].Train(RecipeRunner.Run(steps, Raw, Work).Passed(), Work);
        var saved = Bytes(stream => ModelFile.Write(model, stream));
        return Mutation.Survives(Cases, random =>
            Assert.InRange(
                Predictor.Of(ModelFile.Read(Damaged(saved, "model", random))).Predict(Raw[..1], Work).Single().Score,
                0,
                1
            )
        );
    }

    [Theory]
    [MemberData(nameof(Recipes))]
    public Task Recipes_as_published(string name)
    {
        var saved = Bytes(stream => SavedFile.Recipe.Write(BuiltInRecipes.Find(name).Recipe, stream));
        return Mutation.Survives(Cases, random =>
        {
            var steps = SavedFile
                .Recipe.Read(Damaged(saved, "recipe", random), SavedJson.Read<Recipe>)
                .Steps.Where(step => step.Request is ISpectrumStep);
            Assert.All(RecipeRunner.Run(steps, Raw[..1], Work).Passed(), spectrum =>
                Assert.True(spectrum.Intensity.All(double.IsFinite))
            );
        });
    }

    /// <summary>Most cases keep the JSON and its checksum valid, so that the damage reaches what lies behind those checks.</summary>
    private static MemoryStream Damaged(byte[] saved, string content, SeededRandom random)
    {
        if (random.Next(4) == 0)
        {
            return new(Mutation.Of(random.Next(4) == 0 ? Pack.Gzip(saved) : saved, random));
        }

        var file = JsonNode.Parse(saved);
        Mutation.Change(file[content], random);
        file["checksum"] = SavedFile.Checksum(JsonSerializer.SerializeToElement(file[content]));
        return new(Pack.Utf8(file.ToJsonString()));
    }

    private static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
