using System.Collections;
using System.Globalization;
using MsTools.Core.Recipes;

namespace MsTools.Commands;

/// <summary>Takes spectra through a step that you have registered.</summary>
/// <remarks>
/// <para>The recipe keeps a copy of the step, so changing your object later changes no spectrum or model. A step that
/// is written in PowerShell runs on one core, and one in C# on all.</para>
/// </remarks>
/// <example>
/// <code>
/// class Ceiling : MsTools.ISpectrumStep {
///     [double] $Level = 1000
///     [MsTools.Spectrum] Apply([MsTools.Spectrum] $spectrum) {
///         return $spectrum.WithIntensity([double[]] $spectrum.Intensity.ForEach({ [Math]::Min($_, $this.Level) }))
///     }
/// }
/// Register-SpectrumStep -Name Ceiling -Type ([Ceiling])
/// $spectra[0] | Invoke-SpectrumStep Ceiling -Parameter @{ Level = 500 }
/// </code>
/// <para>Registers a step, and runs it with a parameter.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "SpectrumStep", DefaultParameterSetName = nameof(Name))]
[OutputType(typeof(Spectrum))]
public sealed class InvokeSpectrumStepCommand : StepCommand
{
    /// <summary>The name that the step was registered under.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Name))]
    public string Name { get; set; } = "";

    /// <summary>Values for its properties, by name. The others keep their defaults.</summary>
    [Parameter(Position = 1, ParameterSetName = nameof(Name))]
    public IDictionary? Parameter { get; set; }

    /// <summary>An object of a registered class, instead of a name.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Step))]
    public IStep? Step { get; set; }

    protected override IStep CreateStep() =>
        Step
        ?? PlugIns.Create(
            Name,
            Parameter?.Keys.Cast<object>().Select(key => KeyValuePair.Create($"{key}", Parameter[key])) ?? [],
            Convert
        );

    private static object? Convert(object? value, Type type)
    {
        var plain = type == typeof(ValueList<double>) ? typeof(double[]) : type;
        return LanguagePrimitives.TryConvertTo(value, plain, CultureInfo.InvariantCulture, out var converted)
            ? converted
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"'{value}' in -Parameter is not a [{plain.Name}]. Give a value of that type."
            );
    }
}
