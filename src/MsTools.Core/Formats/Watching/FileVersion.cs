using System.Globalization;

namespace MsTools.Core.Formats;

/// <summary>A file as it was at one moment.</summary>
/// <param name="Path">
/// Its path below the watched folder, which stays the same when a share is mounted elsewhere.
/// </param>
/// <param name="Stamp">The size and the time of last writing of each of its parts.</param>
public sealed record FileVersion(string Path, string Stamp)
{
    /// <summary>The present version, or null if the file has gone or cannot be reached.</summary>
    internal static FileVersion? Of(FoundFile file)
    {
        FileVersion? version = null;
        FileFaults.Catch(() => version = new(file.RelativePath, string.Join(' ', PartsOf(file).Select(StampOf))));
        return version;
    }

    /// <summary>The paths of the file and of the neighbour that is read with it.</summary>
    internal static string[] PartsOf(FoundFile file) =>
        CompanionOf(file.File) is { } companion ? [file.Path, companion.Path] : [file.Path];

    internal static InputFile? CompanionOf(InputFile file) =>
        BrukerLayout.IsFid(file.Path) ? file.Neighbour("acqu") ?? file.Neighbour("acqus")
        : file.HasExtension(".imzml") ? file.Neighbour(file.BaseName + ".ibd")
        : null;

    internal static string StampOf(string path)
    {
        var file = new FileInfo(path);
        var isLink = file.Attributes.HasFlag(FileAttributes.ReparsePoint);
        if (isLink && file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo target)
        {
            file = target;
        }

        return string.Create(CultureInfo.InvariantCulture, $"{file.Length}@{file.LastWriteTimeUtc:O}");
    }
}
