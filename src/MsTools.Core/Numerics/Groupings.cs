namespace MsTools.Core.Numerics;

/// <summary>A grouping gives each row the number of its group, such as its sample or its cluster.</summary>
public static class Groupings
{
    /// <summary>Numbers the groups from 0, in the order in which they first appear.</summary>
    public static int[] Renumber(IEnumerable<int> groups)
    {
        Dictionary<int, int> numbers = [];
        return [.. groups.Select(group => numbers.TryAdd(group, numbers.Count) ? numbers.Count - 1 : numbers[group])];
    }

    /// <summary>The rows of each group, in the order in which the groups first appear.</summary>
    public static int[][] Members(int[] groups) =>
        [.. Enumerable.Range(0, groups.Length).GroupBy(row => groups[row]).Select(group => group.ToArray())];
}
