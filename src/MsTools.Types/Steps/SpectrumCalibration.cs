namespace MsTools;

/// <summary>How well one spectrum of a standard shows the masses that it should.</summary>
public sealed record SpectrumCalibration
{
    internal SpectrumCalibration() { }

    public string Name { get; internal init; } = "";

    /// <summary>Whether every mass was found within the tolerance.</summary>
    public bool Passed => Reason is null;

    /// <summary>The size of the largest error among the masses that were found. Null if none was.</summary>
    public double? WorstErrorPpm => Masses.Max(mass => mass.ErrorPpm is { } error ? Math.Abs(error) : (double?)null);

    /// <summary>Why it failed.</summary>
    public string? Reason { get; internal init; }

    /// <summary>One for each mass of the standard, ascending.</summary>
    public ValueList<CalibrantPeak> Masses { get; internal init; } = [];

    public MassTolerance Tolerance { get; internal init; } = null!;

    public string? Sample { get; internal init; }

    public string? Path { get; internal init; }

    public NamedValues<string> Metadata { get; internal init; } = new();

    public override string ToString() => $"{Name}: {Reason ?? "passed"}";
}

/// <summary>One mass of a standard, and the peak that was found for it.</summary>
public sealed record CalibrantPeak
{
    internal CalibrantPeak() { }

    /// <summary>The true mass.</summary>
    public double StandardMz { get; internal init; }

    /// <summary>Null if the mass is missing.</summary>
    public double? FoundMz { get; internal init; }

    /// <summary>How far the peak lies above the true mass.</summary>
    public double? ErrorPpm => 1e6 * (FoundMz - StandardMz) / StandardMz;

    /// <summary>The mass over the peak's full width at half its height. Null for a peak list.</summary>
    public double? Resolution { get; internal init; }

    public double? SignalToNoise { get; internal init; }

    public bool Passed { get; internal init; }

    public override string ToString() =>
        DisplayText.Mz(StandardMz)
        + (ErrorPpm is { } error ? FormattableString.Invariant($"={error:+0;-0;0}ppm") : "=missing");
}
