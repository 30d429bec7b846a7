namespace MsTools.Core.Storage;

/// <summary>Room on the disk for data that are on their way elsewhere.</summary>
internal static class ScratchFile
{
    /// <summary>A file that vanishes when it is closed, or when the process ends in any way.</summary>
    /// <param name="target">The file that the data are meant for, which a fault names.</param>
    public static Stream Create(string target)
    {
        var path = Path.GetTempFileName();
        var options = new FileStreamOptions
        {
            Access = FileAccess.ReadWrite,
            Share = FileShare.None,
            BufferSize = 0,
            Options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None,
        };
        PartialFiles.ListenForSignals();
        var file = new OutputStream(path, options, target, viaFolder: Path.GetDirectoryName(path));
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return file;
    }
}
