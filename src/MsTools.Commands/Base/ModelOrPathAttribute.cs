using MsTools.Core.Storage;

namespace MsTools.Commands;

/// <summary>Lets a parameter that takes a model take the file of a saved one too.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ModelOrPathAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        try
        {
            return (inputData is null ? null : Inputs.Unwrap(inputData)) switch
            {
                string path => ModelFile.Load(engineIntrinsics.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path)),
                FileInfo file => ModelFile.Load(file.FullName),
                _ => inputData,
            };
        }
        catch (Exception fault) when (fault.IsInputFault())
        {
            throw new ArgumentTransformationMetadataException(fault.Message, fault);
        }
    }
}
