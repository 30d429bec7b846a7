namespace MsTools.Core.Numerics;

public static class Ordering
{
    /// <summary>
    /// The first of many sorted items. Take alone sorts only in part, which takes quadratic time where the keys come in
    /// rising runs, as the rows of each class do.
    /// </summary>
    public static IEnumerable<T> Leading<T>(this IOrderedEnumerable<T> ordered, int count) =>
        ordered.ToList().Take(count);
}
