namespace MsTools;

/// <summary>One peak of a spectrum.</summary>
public sealed record Peak
{
    /// <summary>A peak without width, as in a peak list.</summary>
    public Peak(double mz, double intensity)
    {
        Mz = mz;
        Intensity = intensity;
        LowerMz = mz;
        UpperMz = mz;
    }

    public double Mz { get; internal init; }

    public double Intensity { get; internal init; }

    /// <summary>Null where no noise could be measured, as in a peak list.</summary>
    public double? SignalToNoise { get; internal init; }

    /// <summary>The area under the profile between the bounds, in intensity times daltons.</summary>
    public double Area { get; internal init; }

    public double LowerMz { get; internal init; }

    public double UpperMz { get; internal init; }

    /// <summary>The height over the higher of the two bounds.</summary>
    public double ValleyDepth { get; internal init; }

    public override string ToString() => DisplayText.Mz(Mz);
}
