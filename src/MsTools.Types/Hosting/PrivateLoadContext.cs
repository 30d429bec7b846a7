using System.ComponentModel;
using System.Reflection;
using System.Runtime.Loader;

namespace MsTools.Hosting;

/// <summary>
/// Holds the cmdlets, the core and all third-party packages, so that they cannot clash with other versions that
/// PowerShell or another module has loaded. Only the module's loader script calls it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PrivateLoadContext : AssemblyLoadContext
{
    private static readonly Assembly Types = typeof(PrivateLoadContext).Assembly;
    private static readonly string Folder = Path.GetDirectoryName(Types.Location)!;
    private static readonly PrivateLoadContext Instance = new();

    private PrivateLoadContext()
        : base("MsTools") { }

    public static Assembly LoadCommands()
    {
        // PowerShell's own hook for a module's start comes only after it has gone through all the cmdlets.
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(WarmUp);
        }

        return Instance.LoadFromAssemblyName(new AssemblyName("MsTools.Commands"));
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (assemblyName.Name == Types.GetName().Name)
        {
            return Types;
        }

        var path = Path.Combine(Folder, assemblyName.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    // This assembly may not refer to the core. The core's tests hold these names.
    private static void WarmUp() =>
        Instance
            .LoadFromAssemblyName(new AssemblyName("MsTools.Core"))
            .GetType("MsTools.Core.Presets.Warmup")
            ?.GetMethod("Run")
            ?.Invoke(null, null);
}
