namespace MsTools.Core.Validating;

/// <summary>
/// Recognises a feature across splits, whose peak classes and axes differ a little, as a column of the measured model.
/// </summary>
/// <param name="areSelected">Whether they are a few of many, so that the gaps between points are no spacing.</param>
internal sealed class ColumnMatcher(ValueList<FeatureColumn> columns, bool areSelected = false)
{
    private readonly Lazy<Dictionary<string, int>> byName = new(() =>
        columns
            .Index()
            .DistinctBy(entry => entry.Item.Name)
            .ToDictionary(entry => entry.Item.Name, entry => entry.Index)
    );

    private readonly Lazy<(double[] Mz, int[] Indexes)> byMass = new(() =>
    {
        int[] indexes =
        [
            .. Enumerable
                .Range(0, columns.Count)
                .Where(index => columns[index].Mz is not null)
                .OrderBy(index => columns[index].Mz),
        ];
        return (Array.ConvertAll(indexes, index => columns[index].Mz!.Value), indexes);
    });

    /// <summary>
    /// The column of that name, or else the nearest if it stands for the same mass. -1 if there is none.
    /// </summary>
    public int IndexOf(FeatureColumn column)
    {
        if (byName.Value.TryGetValue(column.Name, out var named))
        {
            return named;
        }

        var (masses, indexes) = byMass.Value;
        if (column.Mz is not { } mz || masses.Length == 0)
        {
            return -1;
        }

        var above = Math.Min(Profile.FirstAtOrAbove(masses, mz), masses.Length - 1);
        var nearest = above > 0 && mz - masses[above - 1] < masses[above] - mz ? above - 1 : above;
        var isSame =
            column.LowerMz < column.UpperMz
                ? Overlap(column, columns[indexes[nearest]])
                : !areSelected && Math.Abs(mz - masses[nearest]) <= Spacing(masses, nearest);
        return isSame ? indexes[nearest] : -1;
    }

    /// <summary>The share of the splits that selected each feature, the most frequent first.</summary>
    public ValueList<FeatureSelection> Frequencies(FeatureColumn[][] selections)
    {
        List<FeatureColumn> strangers = [];
        FeatureColumn Common(FeatureColumn column)
        {
            var index = IndexOf(column);
            var known =
                index >= 0
                    ? columns[index]
                    : strangers.Find(other => other.Name == column.Name || Overlap(column, other));
            if (known is null)
            {
                strangers.Add(column);
            }

            return known ?? column;
        }

        return
        [
            .. selections
                .SelectMany(selection => selection.Select(Common).Distinct())
                .CountBy(column => column)
                .OrderByDescending(count => count.Value)
                .Select(count => new FeatureSelection(count.Key, (double)count.Value / selections.Length)),
        ];
    }

    private static bool Overlap(FeatureColumn one, FeatureColumn other) =>
        (one.Mz >= other.LowerMz && one.Mz <= other.UpperMz) || (other.Mz >= one.LowerMz && other.Mz <= one.UpperMz);

    private static double Spacing(double[] masses, int index) =>
        masses.Length == 1
            ? 0
            : Math.Min(
                index > 0 ? masses[index] - masses[index - 1] : double.MaxValue,
                index + 1 < masses.Length ? masses[index + 1] - masses[index] : double.MaxValue
            );
}
