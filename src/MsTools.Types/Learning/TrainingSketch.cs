namespace MsTools;

/// <summary>What a model keeps of its training rows, to tell a new row that is unlike any of them.</summary>
internal sealed record TrainingSketch
{
    /// <summary>The mean of the sketched rows.</summary>
    public Series Centre { get; init; } = Series.Empty;

    /// <summary>Each row less the centre, in whole steps of 16 bits, little-endian and row after row.</summary>
    public byte[] Offsets { get; init; } = [];

    public double Step { get; init; }

    /// <summary>The distance from the nearest row beyond which a new one is unusual.</summary>
    public double Limit { get; init; }
}
