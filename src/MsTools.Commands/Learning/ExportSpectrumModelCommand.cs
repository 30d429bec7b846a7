using MsTools.Core.Learning;

namespace MsTools.Commands;

/// <summary>Saves a model, with its recipe, as one file.</summary>
/// <remarks>
/// <para>The file is versioned JSON, gzipped if its name ends in .gz. It is written whole or not at all.</para>
/// </remarks>
/// <example>
/// <code>$model | Export-SpectrumModel ./bacteria.json.gz</code>
/// <para>Saves a model for tomorrow's spectra.</para>
/// </example>
[Cmdlet(VerbsData.Export, "SpectrumModel", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSpectrumModelCommand : ExportCommand
{
    private readonly List<SpectrumModel> models = [];

    /// <summary>The model, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true), Alias("Model")]
    public SpectrumModel InputObject { get; set; } = null!;

    protected override void Begin()
    {
        RefuseTableName("For a table, pipe Get-FeatureImportance to Export-SpectrumResult.");

        base.Begin();
    }

    protected override void Process() => models.Add(InputObject);

    protected override void End()
    {
        var model = TheOnly(models, "model");
        Export((path, replace) => ModelFile.Save(model, path, replace));
    }
}
