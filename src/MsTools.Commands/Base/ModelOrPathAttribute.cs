using MsTools.Core.Learning;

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
                string path => Load(engineIntrinsics.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path)),
                FileInfo file => Load(file.FullName),
                object[] several => Array.ConvertAll(several, one => Transform(engineIntrinsics, one)),
                _ => inputData,
            };
        }
        catch (Exception fault) when (fault.IsInputFault())
        {
            throw new ArgumentTransformationMetadataException(fault.Message, fault);
        }
    }

    private static SpectrumModel Load(string path) =>
        File.Exists(path)
            ? ModelFile.Load(path)
            : throw new MsToolsException(
                ErrorKind.NotFound,
                $"There is no file '{path}'. Give a model, or a file that Export-SpectrumModel wrote."
            );
}
