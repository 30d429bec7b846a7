using MsTools.Core.Features;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>
/// Takes the square root or a logarithm of each intensity, which evens out the noise of high and low peaks.
/// </summary>
/// <remarks>
/// <para>No point is deleted. Under Sqrt a negative intensity becomes 0, and under a logarithm so does any intensity up
/// to 1. A spectrum of which only zeros would be left is an error.</para>
/// <para>Given a feature table, or rows of one, it transforms the values and returns a table.</para>
/// </remarks>
/// <example>
/// <code>$spectra | ConvertTo-TransformedSpectrum</code>
/// <para>Takes square roots, the usual first step.</para>
/// </example>
/// <example>
/// <code>$spectra | ConvertTo-TransformedSpectrum -Method Log2 -Offset 1</code>
/// <para>Takes the binary logarithm of the intensity plus one, which keeps low counts apart.</para>
/// </example>
[Cmdlet(VerbsData.ConvertTo, "TransformedSpectrum")]
[OutputType(typeof(Spectrum), typeof(FeatureTable))]
public sealed class ConvertToTransformedSpectrumCommand : StepCommand
{
    /// <summary>Sqrt (the default), Log (natural), Log2 or Log10.</summary>
    [Parameter(Position = 0)]
    public TransformMethod Method { get; set; }

    /// <summary>Is added to each intensity first. The default is 0.</summary>
    [Parameter]
    public double Offset { get; set; }

    protected override IStep CreateStep() => new Transformation(Method, Offset);

    protected override IEnumerable<RecipeStep> CreateTableSteps() =>
        [StepCatalog.Entry(new TableTransformation(Method, Offset))];
}
