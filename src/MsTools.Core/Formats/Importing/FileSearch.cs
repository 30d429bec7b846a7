namespace MsTools.Core.Formats;

/// <summary>
/// Lists the files that may hold spectra, sorted by path. One search lists no file twice, however often and by whatever
/// part it is named.
/// </summary>
public sealed class FileSearch
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    // Where Windows, macOS and file servers keep deleted files, previews and older versions.
    private static readonly HashSet<string> SystemFolders = new(StringComparer.OrdinalIgnoreCase)
    {
        "$RECYCLE.BIN",
        "RECYCLER",
        "RECYCLED",
        "System Volume Information",
        "DfsrPrivate",
        "FOUND.000",
        "lost+found",
        "#recycle",
        "@Recycle",
        "@eaDir",
        "Network Trash Folder",
        ".Trash",
        ".Trashes",
    };

    private static readonly HashSet<string> Snapshots = new(StringComparer.OrdinalIgnoreCase)
    {
        "#snapshot",
        "~snapshot",
        "@Recently-Snapshot",
    };

    private readonly HashSet<string> seen = new(PathComparer);

    internal static StringComparer PathComparer { get; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <param name="path">A file or a folder.</param>
    /// <param name="root">
    /// Where relative paths start, if not at the path itself: the folder in which a wildcard begins.
    /// </param>
    /// <param name="wasNamed">False for a path that came from a wildcard or a listing.</param>
    public IReadOnlyList<FoundFile> Find(string path, string? root = null, bool wasNamed = true)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (!wasNamed && IsInSystemFolder(path, root))
        {
            return [];
        }

        if (Directory.Exists(path))
        {
            List<InputFile> files = [];
            Walk(new(path), files, []);
            return [.. Arrange(files, root ?? path).Where(found => seen.Add(found.Path))];
        }

        var file = InputFile.OnDisk(path);

        // A listing may hold peak lists alone, or each after its fid.
        var standsAlone =
            wasNamed || (BrukerLayout.IsPeakList(path) && FidOf(file) is { } fid && !seen.Contains(fid.Path));
        var main = MainFileOf(file) ?? (standsAlone ? file : null);
        return main is null || !seen.Add(main.Path)
            ? []
            : [Place(main, root ?? Path.GetDirectoryName(path)!) with { WasNamed = wasNamed }];
    }

    /// <summary>Picks, from all the files below a folder or in an archive, those to read.</summary>
    internal static List<FoundFile> Arrange(IEnumerable<InputFile> files, string root)
    {
        List<FoundFile> found =
        [
            .. files
                .Where(file => MainFileOf(file)?.Path == file.Path)
                .Select(file => Place(file, root))
                .OrderBy(file => file.RelativePath, StringComparer.Ordinal),
        ];
        return found.Exists(file => FirstFolder(file) is not null)
            ? found.ConvertAll(file => file with { ClassFolder = FirstFolder(file) })
            : found;
    }

    /// <summary>
    /// The files to read in an archive. One that the user named stands for the folder given; any other is a folder
    /// below that.
    /// </summary>
    internal static IEnumerable<FoundFile> Arrange(Archive archive, FoundFile outer)
    {
        var entries = Arrange(archive.Entries, outer.Path);
        if (outer.WasNamed)
        {
            // Packing a folder puts everything under that folder's name, which is then no class.
            var tops = entries.Select(FirstFolder).Distinct().ToList();
            return tops is [{ } top]
                ? entries.Zip(Arrange(archive.Entries, Path.Join(outer.Path, top)), (entry, below) =>
                    entry with
                    {
                        ClassFolder = below.ClassFolder,
                    }
                )
                : entries;
        }

        var ownName = Path.GetFileNameWithoutExtension(outer.File.Name);
        return entries.Select(entry =>
            entry with
            {
                RelativePath = $"{outer.RelativePath}/{entry.RelativePath}",
                ClassFolder = FirstFolder(outer) ?? ownName,
            }
        );
    }

    internal static string Slashed(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>
    /// Whether the name is one that operating systems and editors leave behind, or that of a file still being written
    /// by us.
    /// </summary>
    internal static bool IsClutter(string name) =>
        name.StartsWith('.')
        || name.StartsWith("~$", StringComparison.Ordinal)
        || name is "__MACOSX" or "Thumbs.db" or "desktop.ini"
        || SystemFolders.Contains(name)
        || Snapshots.Contains(name);

    /// <summary>
    /// Whether a listing has led into such a folder. Without a root, a snapshot may be just where the user began it.
    /// </summary>
    private static bool IsInSystemFolder(string path, string? root)
    {
        var parts = Slashed(root is null ? path : Path.GetRelativePath(root, path)).Split('/');
        return parts.Any(SystemFolders.Contains) || (root is null ? parts[^1..] : parts).Any(Snapshots.Contains);
    }

    private static InputFile? FidOf(InputFile peakList) =>
        peakList.Above(BrukerLayout.IsInProcessedFolder(peakList.Path) ? 2 : 0, "fid");

    private static FoundFile Place(InputFile file, string root)
    {
        var found = new FoundFile(file, Slashed(Path.GetRelativePath(root, file.Path)));
        return found with
        {
            ClassFolder = FirstFolder(found)
                ?? found.Bruker?.Sample
                ?? Path.GetFileName(Path.GetDirectoryName(file.Path)),
        };
    }

    /// <summary>
    /// The first folder of the relative path. A Bruker spectrum's spot and replicate folders are part of the spectrum,
    /// and do not count.
    /// </summary>
    private static string? FirstFolder(FoundFile file)
    {
        var parts = file.RelativePath.Split('/');
        var partsOfSpectrum = 1 + (file.Bruker?.Depth ?? 0);
        return parts.Length > partsOfSpectrum ? parts[0] : null;
    }

    /// <summary>
    /// The file through which this one is read: itself, the main file of its spectrum, or null if it adds nothing.
    /// </summary>
    private static InputFile? MainFileOf(InputFile file)
    {
        if (BrukerLayout.IsParameters(file.Path))
        {
            return file.Neighbour("fid") ?? file.Neighbour("acqu") ?? file;
        }

        if (file.HasExtension(".ibd"))
        {
            return file.Neighbour(file.BaseName + ".imzML") ?? file;
        }

        if (BrukerLayout.IsPeakList(file.Path))
        {
            return FidOf(file) is null ? file : null;
        }

        var isProcessedCopy = BrukerLayout.IsInProcessedFolder(file.Path) && !file.HasExtension(".txt", ".csv");
        return isProcessedCopy || file.Name == "sptype" ? null : file;
    }

    /// <param name="above">
    /// The real paths of the folders that lead here, by which a link that leads back up is known.
    /// </param>
    private static void Walk(DirectoryInfo folder, List<InputFile> files, string[] above)
    {
        try
        {
            var place = above.Length == 0 ? folder : new DirectoryInfo(Path.Combine(above[^1], folder.Name));
            var real = Path.TrimEndingDirectorySeparator(
                (place.LinkTarget is null ? place : place.ResolveLinkTarget(returnFinalTarget: true)!).FullName
            );
            if (above.Contains(real, PathComparer))
            {
                return;
            }

            if (above.Length > Limits.FolderDepth)
            {
                throw Limits.Exceeded(
                    "The folders nest",
                    Limits.FolderDepth,
                    "levels deep",
                    "Name a folder further down."
                );
            }

            foreach (
                var entry in folder.EnumerateFileSystemInfos("*", Everything).Where(entry => !IsClutter(entry.Name))
            )
            {
                if (entry is DirectoryInfo inner)
                {
                    Walk(inner, files, [.. above, real]);
                }
                else
                {
                    files.Add(InputFile.OnDisk(entry.FullName));
                }
            }
        }
        catch (Exception fault) when (fault.IsFileFault() && above.Length > 0)
        {
            // The folder takes its turn as a file that cannot be opened, so the fault is reported in order and the rest
            // go on.
            files.Add(new(folder.FullName, () => throw fault, _ => null));
        }
    }
}
