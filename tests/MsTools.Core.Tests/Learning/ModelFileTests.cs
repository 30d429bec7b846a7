using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using MsTools.Core.Learning;
using MsTools.Core.Storage;

namespace MsTools.Core.Tests.Learning;

public class ModelFileTests
{
    private static readonly FeatureTable Table = Tables.Gaussian(2, 10, 3, shift: 2);
    private static readonly SpectrumModel Forest = new ForestLearner(Tree: 3).Train(Table, WorkContext.Default);
    private static readonly string Saved = Text(Forest);

    [Fact]
    public void Loading_loses_nothing() => Assert.Equal(Saved, Text(Load(Saved)));

    [Fact]
    public void A_reformatted_file_still_loads() =>
        Assert.Equal(
            Saved,
            Text(Load("\uFEFF" + JsonNode.Parse(Saved).ToJsonString(new() { WriteIndented = true, NewLine = "\r\n" })))
        );

    [Theory]
    [InlineData("", "It is empty")]
    [InlineData("1,2\n3,4", "not JSON")]
    [InlineData("{\"a\":1}", "not written by MsTools")]
    [InlineData("{\"format\":\"MsTools recipe\"}", "It is an MsTools recipe")]
    [InlineData("{\"format\":\"MsTools model\",\"version\":3}", "newer MsTools")]
    [InlineData("{\"format\":\"MsTools model\",\"vers", "damaged")]
    public void Other_files_are_refused_with_the_reason(string text, string reason) => AssertRefused(text, reason);

    [Fact]
    public void A_changed_number_is_noticed() =>
        AssertRefused(Edited(model => model["trees"][0]["thresholds"][0] = 42, reseal: false), "checksum");

    [Fact]
    public void Sorting_the_members_does_no_harm() =>
        Assert.Equal(Saved, Text(Load(Sorted(JsonNode.Parse(Saved)).ToJsonString())));

    [Fact]
    public void A_tree_that_loops_is_refused() =>
        AssertRefused(Edited(model => model["trees"][0]["targets"][0] = 0), "trees");

    [Fact]
    public void A_missing_member_is_refused() =>
        AssertRefused(Edited(model => model.AsObject().Remove("classes")), "classes");

    [Fact]
    public void A_learner_with_newer_rules_is_refused() =>
        AssertRefused(Edited(model => model["learner"]["version"] = 99), "newer MsTools");

    [Fact]
    public void A_type_name_is_never_resolved() =>
        AssertRefused(Edited(model => model["learner"]["name"] = "System.Diagnostics.Process"), "not known");

    private static void AssertRefused(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<MsToolsException>(() => Load(text)).Message);

    private static string Edited(Action<JsonNode> edit, bool reseal = true)
    {
        var file = JsonNode.Parse(Saved);
        edit(file["model"]);
        if (reseal)
        {
            file["checksum"] = SavedFile.Checksum(JsonSerializer.SerializeToElement(file["model"]));
        }

        return file.ToJsonString();
    }

    private static JsonNode Sorted(JsonNode node) =>
        node switch
        {
            JsonObject members => new JsonObject(
                members
                    .OrderBy(member => member.Key, StringComparer.Ordinal)
                    .Select(member => KeyValuePair.Create(member.Key, Sorted(member.Value)))
            ),
            JsonArray items => new JsonArray([.. items.Select(Sorted)]),
            _ => node?.DeepClone(),
        };

    private static SpectrumModel Load(string text) => ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static string Text(SpectrumModel model)
    {
        using var stream = new MemoryStream();
        ModelFile.Write(model, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
