namespace MsTools.Core.Learning;

internal static class Thresholds
{
    /// <summary>
    /// A number that is at least the lower value and less than the higher: the midpoint, unless that rounds up.
    /// </summary>
    public static double Between(double lower, double higher)
    {
        var middle = lower / 2 + higher / 2;
        return middle >= lower && middle < higher ? middle : lower;
    }
}
