using System.Text;
using MsTools.Core.Formats;
using MsTools.Core.Recipes;

namespace MsTools.Core.Presets;

/// <summary>
/// Takes a tiny spectrum through reading and the usual steps. That has their vector code, which cannot be precompiled,
/// compiled on a spare core while PowerShell is still loading the module and setting up the first pipeline.
/// </summary>
public static class Warmup
{
    private const int PointCount = 100;

    public static StepOutcome Run()
    {
        var text = new StringBuilder("Mz,Intensity\n");
        for (var point = 0; point < PointCount; point++)
        {
            text.Append(2000 + point).Append(',').Append(point == PointCount / 2 ? 900 : point % 3).Append('\n');
        }

        var points = PlainNumbers.TryParse(Encoding.UTF8.GetBytes(text.ToString()), [])!.Value;
        var spectrum = RawSpectrum.Of(points).ToSpectrum(nameof(Warmup), nameof(Warmup), centroided: null);
        return RecipeRunner.Apply(BuiltInRecipes.Find("MaldiQuant")!.Recipe.Steps.AsSpan(), spectrum);
    }
}
