using System.Runtime.CompilerServices;

namespace MsTools.Core.Formats;

/// <summary>
/// Turns flight times into m/z. With u = sqrt(m/z + Offset), the time is Constant + Linear u + Square u² + Cube u³.
/// </summary>
internal sealed record BrukerCalibration(double Constant, double Linear, double Square)
{
    private const int MostNewtonSteps = 50;

    // The spectra of a run share one calibration, and solving it costs more than reading them.
    private static Solved? lastSolved;

    public string Name { get; private init; } = "Quadratic";

    private double Cube { get; init; }

    private double Offset { get; init; }

    /// <summary>The polynomial of the high-precision calibration (HPC), from the constant term up.</summary>
    private Series Correction { get; init; } = Series.Empty;

    private (double Lower, double Upper) CorrectedRange { get; init; }

    /// <summary>The delay for which the cubic calibration was made.</summary>
    private double? OwnDelay { get; init; }

    public static BrukerCalibration Of(BrukerParameters acqu)
    {
        var plain = acqu.After("NTBCal", "V1.0CTOF2CalibrationConstants") is { } words
            ? Cubic(Numbers(words, 7, "NTBCal"))
            : new(acqu.Required("ML2"), Math.Sqrt(1e12 / acqu.Required("ML1")), acqu.Required("ML3"));
        var range = (Lower: acqu.Optional("HPClBLo"), Upper: acqu.Optional("HPClBHi"));
        return acqu["HPClUse"] == "yes" && acqu.Optional("HPClOrd") > 0 && range is (> 0, > 0)
            ? plain with
            {
                Name = $"{plain.Name} with HPC",
                Correction = Series.Own(CorrectionOf(acqu)),
                CorrectedRange = range,
            }
            : plain;
    }

    /// <summary>
    /// DELAY is whole nanoseconds, and the cubic calibration has the fraction too. One that is further off was made for
    /// another range, and says nothing of when this spectrum begins.
    /// </summary>
    public double Exact(double delay) => OwnDelay is { } own && Math.Abs(own - delay) <= 1 ? own : delay;

    /// <summary>The m/z of each point.</summary>
    public ReadOnlySpan<double> Axis(int count, double delay, double dwell)
    {
        if (
            lastSolved is not { } solved
            || (solved.Calibration, solved.Mz.Length, solved.Delay, solved.Dwell) != (this, count, delay, dwell)
        )
        {
            solved = new(this, delay, dwell, new double[count]);
            Fill(solved.Mz, delay, dwell);
            lastSolved = solved;
        }

        return solved.Mz;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Span<double> mz, double delay, double dwell)
    {
        for (var i = 0; i < mz.Length; i++)
        {
            var time = delay + i * dwell - Constant;
            var u = Cube == 0 ? 2 * time / (Linear + Math.Sqrt(Linear * Linear + 4 * Square * time)) : SolveCubic(time);

            // Times before the start have no mass; the sign keeps them ascending.
            mz[i] = Corrected(u * Math.Abs(u) - Offset);
            if (!double.IsFinite(mz[i]) || (i > 0 && mz[i] <= mz[i - 1] && !IsAtEdgeOfCorrection(mz[i], mz[i - 1])))
            {
                throw BrukerParameters.Damaged("has a calibration that gives no ascending axis");
            }
        }
    }

    private static BrukerCalibration Cubic(double[] block) =>
        new(block[2], Math.Sqrt(1e12 / block[3]), block[4])
        {
            Name = "Cubic",
            OwnDelay = block[0],
            Cube = block[5],
            Offset = block[6],
        };

    private static double[] CorrectionOf(BrukerParameters acqu)
    {
        var words = acqu.After("HPCStr", "V1.0VectorDouble") ?? [];
        var count = Numbers(words, 1, "HPCStr")[0];
        return count is >= 0 and <= 100
            ? Numbers(words[1..], (int)count, "HPCStr")
            : throw BrukerParameters.Damaged("has a damaged HPCStr");
    }

    private static double[] Numbers(string[] words, int count, string key)
    {
        double[] numbers = [.. words.Take(count).Select(BrukerParameters.ToNumber).OfType<double>()];
        return numbers.Length == count ? numbers : throw BrukerParameters.Damaged($"has an incomplete {key}");
    }

    // The correction stops abruptly, which on a fine axis can swap a few neighbours. They are sorted afterwards.
    private bool IsAtEdgeOfCorrection(double mz, double previous) =>
        Correction.Length > 0
        && previous - mz < 1
        && Math.Min(Math.Abs(mz - CorrectedRange.Lower), Math.Abs(mz - CorrectedRange.Upper)) < 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Corrected(double mz)
    {
        if (mz < CorrectedRange.Lower || mz > CorrectedRange.Upper)
        {
            return mz;
        }

        var error = 0.0;
        for (var power = Correction.Length - 1; power >= 0; power--)
        {
            error = error * mz + Correction[power];
        }

        return mz - error;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SolveCubic(double time)
    {
        var u = time / Linear;
        for (var step = 0; step < MostNewtonSteps; step++)
        {
            var change = (((Cube * u + Square) * u + Linear) * u - time) / ((3 * Cube * u + 2 * Square) * u + Linear);
            u -= change;
            if (Math.Abs(change) <= 1e-12 * (1 + Math.Abs(u)))
            {
                return u;
            }
        }

        return double.NaN;
    }

    private sealed record Solved(BrukerCalibration Calibration, double Delay, double Dwell, double[] Mz);
}
