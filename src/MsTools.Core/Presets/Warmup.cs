using System.Text;
using MsTools.Core.Formats;
using MsTools.Core.Recipes;

namespace MsTools.Core.Presets;

/// <summary>
/// Takes a small spectrum through reading and the usual steps. That has their vector code, which cannot be precompiled,
/// compiled on a spare core while PowerShell is still loading the module and setting up the first pipeline.
/// </summary>
public static class Warmup
{
    // Enough for the ways that long spectra take.
    private const int PointCount = 5000;

    public static StepOutcome Run()
    {
        var text = new StringBuilder("Mz,Intensity\n");
        for (var point = 0; point < PointCount; point++)
        {
            text.Append(2000 + point).Append(',').Append(point == 50 ? 900 : 10 + point % 3).Append('\n');
        }

        var bytes = Encoding.UTF8.GetBytes(text.ToString());
        var file = new InputFile("warmup.csv", () => new MemoryStream(bytes), _ => null);
        var import = new SpectrumImport(ReadOptions.Default, new(), Shard.All);
        var spectrum = import.ReadAhead(new(file, file.Path)).Outcomes.Concat(import.Finish()).Single().Spectrum!;
        return RecipeRunner.Apply(BuiltInRecipes.Find("MaldiQuant")!.Recipe.Steps.AsSpan(), spectrum);
    }
}
