using System.Globalization;
using MsTools.Core.Numerics;

namespace MsTools.Core.Features;

/// <summary>Fitted table steps, bound to the columns of the rows that they are to get.</summary>
public sealed class RowMap
{
    private readonly List<(int[]? Places, ITableStep Step)> stages = [];

    /// <param name="owner">Whose steps they are, such as "the model".</param>
    public RowMap(IEnumerable<RecipeStep> steps, ValueList<FeatureColumn> columns, string owner)
    {
        Columns = columns;
        foreach (var step in steps.Select(step => (ITableStep)step.Action!))
        {
            var wanted = step.Columns ?? Columns;
            stages.Add((Places(wanted, Columns, owner), step));
            Columns = wanted;
        }
    }

    /// <summary>The columns after the last step.</summary>
    public ValueList<FeatureColumn> Columns { get; }

    /// <summary>For each wanted column, its place among the given ones. Null if they are the same columns.</summary>
    public static int[]? Places(ValueList<FeatureColumn> wanted, ValueList<FeatureColumn> given, string owner)
    {
        if (given.Equals(wanted))
        {
            return null;
        }

        var byName = given.Index().ToLookup(entry => entry.Item.Name, entry => entry.Index);
        var byMass = given
            .Index()
            .Where(entry => entry.Item.Mz is not null)
            .ToLookup(entry => NamedMass(entry.Item), entry => entry.Index);
        int[] places =
        [
            .. wanted.Select(column => byName[column.Name].Concat(byMass[NamedMass(column)]).FirstOrDefault(-1)),
        ];
        string[] missing = [.. wanted.Where((_, index) => places[index] < 0).Select(column => column.Name)];
        return missing.Length == 0
            ? places
            : throw new MsToolsException(
                ErrorKind.RecipeMismatch,
                $"The table lacks {owner}'s columns {DisplayText.Some(missing)}. "
                    + $"Give a table with the columns that {owner} was trained on."
            );
    }

    public Series Apply(Series row)
    {
        foreach (var (places, step) in stages)
        {
            var values = places is null ? row.ToArray() : Pick(row, places);
            step.Apply(values);
            if (!VectorMath.AreFinite(values))
            {
                throw new MsToolsException(
                    "Its values are too large or too small to compute with. Check that the table was read rightly."
                );
            }

            row = Series.Own(values);
        }

        return row;
    }

    internal static double[] Pick(Series row, int[] places) => Array.ConvertAll(places, place => row.AsSpan()[place]);

    // A name has fewer digits than the mass, and an exported table has only the name.
    private static double? NamedMass(FeatureColumn column) =>
        column is { Mz: not null, LowerMz: not null }
        && double.TryParse(column.Name, NumberStyles.Float, CultureInfo.InvariantCulture, out var named)
            ? named
            : column.Mz;
}
