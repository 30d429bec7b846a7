using System.Globalization;

namespace MsTools.Reports.Figures;

/// <summary>Chooses the numbers on an axis.</summary>
internal static class Ticks
{
    private const double StepsForTwoTicks = 5.1;

    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    /// <summary>Multiples of 1, 2 or 5 times a power of ten, in no more than so many steps.</summary>
    public static Tick[] Round(Interval range, double steps, double leastStep = 0)
    {
        var largest = Math.Max(Math.Abs(range.Low), Math.Abs(range.High));
        var least = Math.Max(Math.Max(leastStep, 1e-12 * largest), (range.High - range.Low) / Math.Max(3, steps));
        if (!double.IsNormal(least))
        {
            return [];
        }

        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = power * RoundSteps.FirstOrDefault(factor => factor * power >= least, 10);
        var place = (int)Math.Floor(Math.Log10(step) + 1e-9);
        var format = largest is >= 1e7 or < 1e-4 ? "0.############e0" : $"F{Math.Max(0, -place)}";
        var first = Math.Ceiling(range.Low / step);
        var count = (int)(Math.Floor(range.High / step) - first) + 1;

        // One number alone gives no scale.
        if (count < 2 && steps < StepsForTwoTicks)
        {
            return Round(range, StepsForTwoTicks, leastStep);
        }

        Tick TickAt(double value) =>
            new(value, value == 0 ? "0" : value.ToString(format, CultureInfo.InvariantCulture));

        // Adding zero turns a negative zero into a plain one.
        return [.. Enumerable.Range(0, count).Select(index => TickAt((first + index) * step + 0.0))];
    }

    /// <summary>For an axis of counts.</summary>
    public static Tick[] Whole(Interval range) => Round(range, 10, leastStep: 1);

    /// <summary>
    /// For an axis that holds the logarithms of its values: powers of ten, and 2 and 5 times those on a short axis.
    /// </summary>
    public static Tick[] Logarithmic(Interval range)
    {
        var first = (int)Math.Floor(range.Low);
        var decades = (int)Math.Ceiling(range.High) - first;
        var factors = decades <= 4 ? RoundSteps[..3] : [1];
        return
        [
            .. Enumerable
                .Range(first, decades + 1)
                .Where(power => power % (1 + decades / 12) == 0)
                .SelectMany(power => factors.Select(factor => factor * Math.Pow(10, power)))
                .Select(value => new Tick(
                    Math.Log10(value),
                    first < -3 ? value.ToString("0e0", CultureInfo.InvariantCulture) : Words.Number(value)
                ))
                .Where(tick => range.Contains(tick.Position)),
        ];
    }
}
