using System.IO.Compression;

namespace MsTools.Core.Formats;

/// <summary>What the name of a file to be written says about its format.</summary>
public static class OutputPath
{
    /// <summary>The extension without its dot and before any .gz, or an empty text if the name has none.</summary>
    public static string Extension(string path)
    {
        var file = InputFile.OnDisk(path);
        return file.Name.Length > file.BaseName.Length ? file.Name[(file.BaseName.Length + 1)..] : "";
    }

    /// <summary>The format that has the extension for its name. A .txt file gets tabs.</summary>
    public static T? Format<T>(string path)
        where T : struct, Enum
    {
        var extension = Extension(path);
        var name = extension.Equals("txt", StringComparison.OrdinalIgnoreCase) ? "Tsv" : extension;
        return Enum.TryParse<T>(name, ignoreCase: true, out var format) ? format : null;
    }

    public static MsToolsException UnknownFormat<T>(string path)
        where T : struct, Enum =>
        new(
            ErrorKind.InvalidArgument,
            $"The name '{Path.GetFileName(path)}' does not tell the format. End it in "
                + $"{string.Join(", ", Enum.GetNames<T>().Select(name => $".{name.ToLowerInvariant()}"))}, "
                + "or give -Format."
        );

    public static bool IsPacked(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>The stream, through gzip if the name ends in .gz.</summary>
    public static Stream Packed(string path, Stream stream) =>
        IsPacked(path) ? new GZipStream(stream, CompressionLevel.Optimal) : stream;
}
