using System.Runtime.CompilerServices;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using MsTools.Core.Learning;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace MsTools.Core.Tests;

/// <summary>Holds the core to the table of folders in docs/architecture.md.</summary>
public class ArchitectureTests
{
    private static readonly string[] BelowLearning =
    [
        "Numerics",
        "Recipes",
        "Storage",
        "Steps",
        "Features",
        "Sampling",
    ];

    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Numerics"] = [],
        ["Recipes"] = [],
        ["Storage"] = ["Recipes"],
        ["Formats"] = ["Recipes", "Storage"],
        ["Simulation"] = ["Numerics"],
        ["Steps"] = ["Numerics", "Recipes"],
        ["Features"] = ["Numerics", "Recipes", "Steps"],
        ["Sampling"] = ["Numerics", "Features"],
        ["Learning"] = BelowLearning,
        ["Validation"] = ["Learning", .. BelowLearning],
        ["Discovery"] = ["Formats", "Learning", .. BelowLearning],
        ["Presets"] = ["Formats", "Simulation", "Learning", "Validation", "Discovery", .. BelowLearning],
    };

    private static readonly Lazy<Architecture> Core = new(() =>
        new ArchLoader().LoadAssemblies(typeof(Learner).Assembly).Build()
    );

    public static TheoryData<string> Folders => [.. MayUse.Keys];

    [Theory, MemberData(nameof(Folders))]
    public void A_folder_uses_only_what_its_row_lists(string folder)
    {
        var forbidden = MayUse.Keys.Except([folder, .. MayUse[folder]]).Select(NamespaceOf).ToHashSet();

        Types()
            .That()
            .ResideInNamespace(NamespaceOf(folder))
            .Should()
            .NotDependOnAny(Core.Value.Types.Where(type => forbidden.Contains(type.Namespace.FullName)))
            .Check(Core.Value);
    }

    [Fact]
    public void Each_file_lies_in_a_folder_of_the_table_and_has_its_namespace()
    {
        var root = CoreFolder();
        var files = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories);

        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            var folder = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)[0];
            var declared = File.ReadLines(file).Where(line => line.StartsWith("namespace ", StringComparison.Ordinal));
            Assert.Contains(folder, MayUse.Keys);
            Assert.Equal([$"namespace {NamespaceOf(folder)};"], declared);
        });
    }

    // A namespace called Validation would hide the type of that name.
    private static string NamespaceOf(string folder) =>
        $"MsTools.Core.{(folder == "Validation" ? "Validating" : folder)}";

    private static string CoreFolder([CallerFilePath] string thisFile = "") =>
        Path.GetFullPath(Path.Join(Path.GetDirectoryName(thisFile), "../../src/MsTools.Core"));
}
