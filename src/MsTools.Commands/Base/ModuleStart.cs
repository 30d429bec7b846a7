using MsTools.Core.Presets;

namespace MsTools.Commands;

/// <summary>PowerShell calls this when it imports the module.</summary>
public sealed class ModuleStart : IModuleAssemblyInitializer
{
    public void OnImport()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(Warmup.Run);
        }
    }
}
