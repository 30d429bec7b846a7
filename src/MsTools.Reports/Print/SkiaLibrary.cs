using System.Runtime.InteropServices;
using SkiaSharp;

namespace MsTools.Reports.Print;

/// <summary>
/// Loads the native part of Skia when the first PNG or PDF is drawn. PowerShell does not look in a module's
/// <c>runtimes</c> folder by itself.
/// </summary>
internal static class SkiaLibrary
{
    private const string Name = "libSkiaSharp";

    private static readonly Lazy<nint> Handle = new(Open);

    /// <summary>Call it before any other use of SkiaSharp.</summary>
    public static void Load() => _ = Handle.Value;

    private static nint Open()
    {
        var folder = Path.GetDirectoryName(typeof(SkiaLibrary).Assembly.Location)!;
        var path = Path.Combine(folder, "runtimes", Platform(), "native", Name + Extension());
        try
        {
            var handle = NativeLibrary.Load(path);
            NativeLibrary.SetDllImportResolver(typeof(SKCanvas).Assembly, (name, _, _) => name == Name ? handle : 0);
            return handle;
        }
        catch (Exception fault) when (fault is DllNotFoundException or BadImageFormatException)
        {
            throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                $"PNG and PDF are drawn by '{path}', which is missing or does not run on this computer. "
                    + "Install MsTools again on this computer, or write .svg or .html.",
                fault
            );
        }
    }

    private static string Platform()
    {
        // One file serves both processors of a Mac.
        if (OperatingSystem.IsMacOS())
        {
            return "osx";
        }

        var processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        if (OperatingSystem.IsWindows())
        {
            return $"win-{processor}";
        }

        var isMusl = RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal);
        return isMusl ? $"linux-musl-{processor}" : $"linux-{processor}";
    }

    private static string Extension() =>
        OperatingSystem.IsWindows() ? ".dll"
        : OperatingSystem.IsMacOS() ? ".dylib"
        : ".so";
}
