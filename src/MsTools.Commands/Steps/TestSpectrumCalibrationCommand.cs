using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Checks that each spectrum of a standard shows its known masses within a tolerance.</summary>
/// <remarks>
/// <para>The result has Passed, WorstErrorPpm and a Reason. Its Masses give, for each mass, what was found, its error,
/// its resolution and its signal to noise. A mass that is missing fails.</para>
/// <para>It takes the points as they were read, so the steps before it do not matter. The results of many days, piped
/// to Export-SpectrumPlot, give a control chart.</para>
/// </remarks>
/// <example>
/// <code>Import-Spectrum ./today | Test-SpectrumCalibration -Standard 5096.8, 6255.4, 7274.5 -Tolerance 300ppm</code>
/// <para>Looks for three ribosomal proteins of Escherichia coli.</para>
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "SpectrumCalibration"), OutputType(typeof(SpectrumCalibration))]
public sealed class TestSpectrumCalibrationCommand : SpectrumCommand
{
    private CalibrationCheck check = null!;

    /// <summary>The true m/z of the standard's peaks.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public double[] Standard { get; set; } = [];

    /// <summary>The largest error that passes, such as 300ppm or 2Da. The default is 300ppm.</summary>
    [Parameter, ValidateNotNull]
    public MassTolerance Tolerance { get; set; } = MassTolerance.Parse("300ppm");

    protected override void Begin() => check = new(Standard, Tolerance);

    protected override void Accept(Spectrum spectrum, bool moreFollow) => WriteResult(check.Test(spectrum));
}
