using MsTools.Core.Features;
using MsTools.Core.Recipes;

namespace MsTools.Core.Discovery;

/// <summary>Tells a table whose columns are the points of profiles from one whose columns are peaks.</summary>
internal static class ProfileColumns
{
    private const int FewestColumns = 50;
    private const double EvenRatio = 1.5;
    private const double EvenShare = 0.95;

    /// <summary>
    /// An imported table does not say which it is. Points lie evenly along the axis, whereas peaks lie at random.
    /// </summary>
    public static bool AreProfilePoints(FeatureTable table)
    {
        if (TableSteps.Selects(table.Recipe))
        {
            return false;
        }

        if (table.IsFromSpectra)
        {
            return RecipeMatch.FeatureStep(table.Recipe) is null;
        }

        double[] gaps = [.. table.Columns.Zip(table.Columns.Skip(1), (left, right) => right.Mz - left.Mz ?? 0)];
        return gaps.Length >= FewestColumns
            && gaps.All(gap => gap > 0)
            && gaps.Zip(gaps.Skip(1))
                .Count(pair => Math.Max(pair.First / pair.Second, pair.Second / pair.First) <= EvenRatio)
                >= EvenShare * gaps.Length;
    }
}
