using MsTools.Core.Recipes;

namespace MsTools.Commands;

/// <summary>Makes a class of your own a step, which then works in pipelines, recipes and models.</summary>
/// <remarks>
/// <para>The class, in PowerShell or C#, implements MsTools.ISpectrumStep, ISpectrumFilter, IMergeStep or ISetStep. Its
/// public properties are its parameters. Run it with Invoke-SpectrumStep.</para>
/// <para>Files hold only the name and the parameters, never the code, so register the step in each session before you
/// load one that uses it. Registering a name again replaces its class.</para>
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
/// </code>
/// <para>Registers a step that caps the intensities.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Register, "SpectrumStep")]
[OutputType(typeof(void))]
public sealed class RegisterSpectrumStepCommand : MsToolsCommand
{
    /// <summary>The name under which files hold the step. The default is the name of the class.</summary>
    [Parameter(Position = 0), ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    /// <summary>The class, in parentheses: ([MyStep]).</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    public Type Type { get; set; } = null!;

    protected override void Process() => StepCatalog.Register(Name ?? Type.Name, Type);
}
