using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>
/// Corrects the m/z axis of each spectrum, so that its peaks lie on known masses or on those of the other spectra.
/// </summary>
/// <remarks>
/// <para>By default it aligns to the peaks that the set agrees on, which the recipe keeps for later spectra. With
/// -Reference it aligns to given masses, of which a spectrum need not have all. With -Standard it aligns to internal
/// standards, each of which must be found (KD3).</para>
/// <para>It looks for peaks itself, but takes standards from any that have been found. Only the masses move. The
/// result's Alignment holds the matched peaks and the shift. A spectrum that cannot be aligned is one error, and the
/// rest go on.</para>
/// </remarks>
/// <example>
/// <code>($spectra | ConvertTo-AlignedSpectrum).Alignment</code>
/// <para>Aligns the set, and shows how far each spectrum moved.</para>
/// </example>
/// <example>
/// <code>$spectra[0..2] | ConvertTo-AlignedSpectrum -Reference $spectra[0] -Method Lowess</code>
/// <para>Aligns three spectra to the first, along a smooth curve.</para>
/// </example>
[Cmdlet(VerbsData.ConvertTo, "AlignedSpectrum", DefaultParameterSetName = "Consensus")]
[OutputType(typeof(Spectrum))]
public sealed class ConvertToAlignedSpectrumCommand : StepCommand
{
    /// <summary>The true masses of two or more internal standards.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Standard))]
    public double[] Standard { get; set; } = [];

    /// <summary>Which peak within the tolerance is the standard: the Closest (the default) or the Highest.</summary>
    [Parameter(ParameterSetName = nameof(Standard))]
    public StandardMatch Match { get; set; }

    /// <summary>What to align to: masses, peaks, a spectrum, or a table of peak classes.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Reference))]
    public object[] Reference { get; set; } = [];

    /// <summary>
    /// The share of the spectra of one kind that must have a peak for it to join the consensus. The default is 0.5.
    /// </summary>
    [Parameter(ParameterSetName = "Consensus")]
    public double MinimumPresence { get; set; } = ConsensusAlignment.UsualPresence;

    /// <summary>How far a peak may lie from its true mass, such as 0.2%, 500ppm or 2Da. The default is 0.5%.</summary>
    [Parameter]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>
    /// The curve through the shifts of the matched peaks: Linear (the default), Quadratic, Cubic, Lowess, or Piecewise,
    /// which passes through each and is the default for standards.
    /// </summary>
    [Parameter]
    public AlignmentMethod? Method { get; set; }

    /// <summary>
    /// Passes on a spectrum that cannot be aligned, as it is and with Unaligned in its Metadata. A model then still
    /// answers for it.
    /// </summary>
    [Parameter]
    public SwitchParameter KeepUnaligned { get; set; }

    protected override IStep CreateStep() =>
        ParameterSetName switch
        {
            nameof(Standard) => new StandardAlignment(
                [.. Standard],
                Tolerance,
                Match,
                Method ?? AlignmentMethod.Piecewise,
                KeepUnaligned
            ),
            nameof(Reference) => new ReferenceAlignment(
                [.. Inputs.JoinRows([.. Reference.Select(Inputs.Unwrap)]).SelectMany(Masses)],
                Tolerance,
                Method ?? AlignmentMethod.Linear,
                KeepUnaligned
            ),
            _ => new ConsensusAlignment(Tolerance, Method ?? AlignmentMethod.Linear, MinimumPresence, KeepUnaligned),
        };

    private static IEnumerable<double> Masses(object source) =>
        Inputs.Unwrap(source) switch
        {
            Spectrum spectrum => ReferenceAlignment.MassesOf(spectrum),
            Peak peak => [peak.Mz],
            FeatureTable table => table.Columns.Select(column => column.Mz).OfType<double>(),
            var other => LanguagePrimitives.TryConvertTo(other, out double mass)
                ? [mass]
                : throw new MsToolsException(
                    ErrorKind.InvalidArgument,
                    $"-Reference '{other}' is no mass. Give masses, peaks, a spectrum or a table."
                ),
        };
}
