using MsTools.Core.Learning;

namespace MsTools.Commands;

/// <summary>Loads a model that Export-SpectrumModel saved.</summary>
/// <remarks>
/// <para>Loading runs no code from the file. A plug-in step in its recipe must have been registered first. A damaged
/// file, or one from a newer MsTools, is refused with the reason.</para>
/// </remarks>
/// <example>
/// <code>
/// $model | Export-SpectrumModel ./saved.json
/// Import-Spectrum ./today | Invoke-SpectrumClassifier -Model (Import-SpectrumModel ./saved.json)
/// </code>
/// <para>Saves a model, loads it and classifies with it.</para>
/// </example>
[Cmdlet(VerbsData.Import, "SpectrumModel", DefaultParameterSetName = nameof(Path)), OutputType(typeof(SpectrumModel))]
public sealed class ImportSpectrumModelCommand : ImportCommand
{
    protected override void Import(string fullPath) => WriteObject(ModelFile.Load(fullPath));
}
