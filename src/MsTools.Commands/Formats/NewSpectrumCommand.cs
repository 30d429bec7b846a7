using System.Collections;
using System.Globalization;

namespace MsTools.Commands;

/// <summary>Makes a spectrum from two arrays of numbers.</summary>
/// <remarks>
/// <para>The points are copied and sorted by m/z. Negative values are valid; NaN and infinity are not.</para>
/// </remarks>
/// <example>
/// <code>New-Spectrum -Mz 1000, 1001, 1002 -Intensity 3, 40, 5 -Name A1 -Class 'E. coli'</code>
/// <para>Makes a labelled spectrum of three points.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "Spectrum"), OutputType(typeof(Spectrum))]
public sealed class NewSpectrumCommand : MsToolsCommand
{
    /// <summary>The m/z of each point.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipelineByPropertyName = true), AllowEmptyCollection]
    public double[] Mz { get; set; } = [];

    /// <summary>The intensity of each point.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipelineByPropertyName = true), AllowEmptyCollection]
    public double[] Intensity { get; set; } = [];

    /// <summary>The name. The default is "spectrum".</summary>
    [Parameter(ValueFromPipelineByPropertyName = true), ValidateNotNullOrEmpty]
    public string Name { get; set; } = "spectrum";

    /// <summary>The known label.</summary>
    [Parameter(ValueFromPipelineByPropertyName = true), ArgumentCompleter(typeof(LabelCompleter))]
    public string? Class { get; set; }

    /// <summary>What this spectrum shares with its replicates.</summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    public string? Sample { get; set; }

    /// <summary>Further facts, such as the date or the plate. The values are kept as text.</summary>
    [Parameter]
    public IDictionary? Metadata { get; set; }

    /// <summary>Marks the points as a list of peaks.</summary>
    [Parameter]
    public SwitchParameter Centroided { get; set; }

    protected override void Process() => ForItem(Name, () => WriteObject(Create()));

    private Spectrum Create()
    {
        try
        {
            var spectrum = new Spectrum(Name, Mz, Intensity, Centroided).WithClass(Class).WithSample(Sample);
            return Metadata is null
                ? spectrum
                : spectrum with
                {
                    Metadata = new(Texts(Metadata.Keys), Texts(Metadata.Values)),
                };
        }
        catch (MsToolsException fault)
        {
            throw fault.About(Name);
        }
    }

    private static IEnumerable<string> Texts(ICollection values) =>
        values.Cast<object?>().Select(value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
}
