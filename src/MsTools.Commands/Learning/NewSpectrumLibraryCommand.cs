using MsTools.Core.Learning;

namespace MsTools.Commands;

/// <summary>
/// Builds a library of consensus peak lists, which identifies a spectrum or says that it is nothing known.
/// </summary>
/// <remarks>
/// <para>Give it labelled spectra whose peaks have been found. One spectrum of a class is enough, and so is one class.
/// A library is a model: apply it with Invoke-SpectrumClassifier, and save it with Export-SpectrumModel.</para>
/// <para>A prediction's Score is a similarity from 0 to 1: how far the two have the same peaks, at the best calibration
/// drift and beyond chance, lowered if the heights of the peaks disagree. Its Matches hold the best entries, each with
/// its score, matched peaks and margin to the next. The score is that of MsTools alone, and is not equivalent to any
/// vendor's.</para>
/// </remarks>
/// <example>
/// <code>
/// $library = $spectra | ConvertTo-TransformedSpectrum | Remove-SpectrumBaseline | Find-SpectrumPeak | New-SpectrumLibrary
/// Import-Spectrum ./today | Invoke-SpectrumClassifier -Model $library
/// </code>
/// <para>Builds a library, and identifies raw spectra with it.</para>
/// </example>
/// <example>
/// <code>
/// $library = $spectra | Select-Object -First 1 | Remove-SpectrumBaseline | Find-SpectrumPeak | New-SpectrumLibrary
/// $spectra | Select-Object -Skip 1 | New-SpectrumLibrary -Library $library
/// </code>
/// <para>Starts a library from one spectrum, and extends it with raw ones.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "SpectrumLibrary", DefaultParameterSetName = Fresh), OutputType(typeof(SpectrumLibrary))]
public sealed class NewSpectrumLibraryCommand : SpectrumSetCommand
{
    private const string Fresh = "New";

    private static readonly LibraryLearner Defaults = new();

    /// <summary>
    /// How far two peaks may lie apart once the drift has been taken out, such as 0.1%, 500ppm or 2Da. The default is
    /// 0.1%, or two spacings of the points where that is coarser.
    /// </summary>
    [Parameter(ParameterSetName = Fresh)]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>How far the calibration of a whole spectrum may be off. The default is 0.2%.</summary>
    [Parameter(ParameterSetName = Fresh)]
    public MassTolerance? MaximumDrift { get; set; }

    /// <summary>How many of the highest peaks of each spectrum and entry are compared. The default is 100.</summary>
    [Parameter(ParameterSetName = Fresh), ValidateRange(5, 10_000)]
    public int PeakCount { get; set; } = Defaults.PeakCount;

    /// <summary>
    /// The share of a class's spectra, from 0 to 1, that must have a peak for it to be in the entry. The default is
    /// 0.25.
    /// </summary>
    [Parameter(ParameterSetName = Fresh), ValidateRange(0.0, 1.0)]
    public double MinimumPresence { get; set; } = Defaults.MinimumPresence;

    /// <summary>
    /// The score, from 0 to 1, below which a spectrum stays unclassified. The default is 0.5, or higher if the classes
    /// score more than that against each other and their own spectra leave room.
    /// </summary>
    [Parameter(ParameterSetName = Fresh), ValidateRange(0.0, 1.0)]
    public double? Threshold { get; set; }

    /// <summary>
    /// How well the heights of the peaks must agree for a score of 0.5. The default, 0.8, turns away close relatives
    /// that have the same peaks. Lower it for spectra from other instruments or cultures; 0 lets the peaks alone
    /// decide.
    /// </summary>
    [Parameter(ParameterSetName = Fresh), ValidateRange(0.0, 0.999)]
    public double MinimumHeightCosine { get; set; } = Defaults.MinimumHeightCosine;

    /// <summary>How many of the best matches each prediction describes. The default is 5.</summary>
    [Parameter(ParameterSetName = Fresh), ValidateRange(1, 1000)]
    public int MatchCount { get; set; } = Defaults.MatchCount;

    /// <summary>
    /// A library to extend, which itself stays unchanged. Its recipe is run on the new spectra, its settings are kept,
    /// and the spectra that it was built from are not needed.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = "Extend")]
    public SpectrumLibrary? Library { get; set; }

    protected override void Complete(IReadOnlyList<Spectrum> spectra) =>
        WriteResult(
            Library is null
                ? new LibraryLearner(
                    Tolerance,
                    MaximumDrift,
                    PeakCount,
                    MinimumPresence,
                    Threshold,
                    MatchCount,
                    MinimumHeightCosine
                ).Train(spectra, Work)
                : LibraryLearner.Extend(Library, spectra, Work)
        );
}
