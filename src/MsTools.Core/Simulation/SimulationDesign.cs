using MsTools.Core.Numerics;

namespace MsTools.Core.Simulation;

/// <summary>What a simulated study looks like. The help of New-SimulatedSpectrum explains each setting.</summary>
public sealed record SimulationDesign
{
    public IReadOnlyList<string> Classes { get; init; } = ["A", "B"];

    public int SampleCount { get; init; } = 10;

    public int FirstSample { get; init; } = 1;

    public int ReplicateCount { get; init; } = 1;

    public int PointCount { get; init; } = 20_000;

    public double Minimum { get; init; } = 2_000;

    public double Maximum { get; init; } = 20_000;

    public double Resolution { get; init; } = 500;

    public int PeakCount { get; init; } = 60;

    public int ClassPeakCount { get; init; }

    public int MarkerCount { get; init; } = 2;

    public double EffectSize { get; init; } = 2;

    public double Noise { get; init; } = 1;

    public MassTolerance Drift { get; init; } = new(200, MassUnit.Ppm);

    public bool Centroided { get; init; }

    public int Seed { get; init; } = SeededRandom.DefaultSeed;
}
