using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Rounds intensities to a few levels, which lie closer in some ranges of intensity than in others.</summary>
/// <remarks>
/// <para>With -Step and -Boundary you set the levels, as in MaSDA: each range counts its steps from its lower boundary,
/// and the first from zero. Otherwise the levels run from each spectrum's lowest intensity to its highest, evenly in
/// the square root.</para>
/// </remarks>
/// <example>
/// <code>$spectra | ConvertTo-QuantizedSpectrum -Step 10, 200 -Boundary 1000</code>
/// <para>Rounds to tens below 1000, and to steps of 200 above.</para>
/// </example>
[Cmdlet(VerbsData.ConvertTo, "QuantizedSpectrum", DefaultParameterSetName = nameof(Level))]
[OutputType(typeof(Spectrum))]
public sealed class ConvertToQuantizedSpectrumCommand : StepCommand
{
    /// <summary>The number of levels. The default is 64.</summary>
    [Parameter(ParameterSetName = nameof(Level))]
    public int Level { get; set; } = LevelQuantization.UsualLevels;

    /// <summary>The distance of the levels in each range of intensity, from the lowest range up.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Step))]
    public double[] Step { get; set; } = [];

    /// <summary>
    /// The ascending intensities at which one range ends and the next begins: one fewer than -Step has.
    /// </summary>
    [Parameter(ParameterSetName = nameof(Step))]
    public double[]? Boundary { get; set; }

    protected override IStep CreateStep() =>
        Step.Length == 0
            ? new LevelQuantization(Level)
            : new Quantization([.. Step], Boundary is { Length: > 0 } ? [.. Boundary] : null);
}
