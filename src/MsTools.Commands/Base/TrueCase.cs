using System.Runtime.CompilerServices;

namespace MsTools.Commands;

/// <summary>
/// Spells a path as the disk does. Windows and macOS take any letter case, but a folder's name becomes a class, and
/// paths are compared with those of a listing.
/// </summary>
internal sealed class TrueCase
{
    private static readonly ConditionalWeakTable<Cmdlet, TrueCase> ByCmdlet = [];

    // A cmdlet may be given thousands of files of one folder.
    private readonly Dictionary<string, ILookup<string, string>> namesByFolder = [];

    public static string Of(string fullPath, Cmdlet cmdlet) => ByCmdlet.GetOrCreateValue(cmdlet).Of(fullPath);

    private string Of(string path)
    {
        if (Path.GetDirectoryName(path) is not { } typedFolder)
        {
            return path is [_, ':', ..] ? path.ToUpperInvariant() : path;
        }

        var folder = Of(typedFolder);
        var name = Path.GetFileName(path);
        return name.Length == 0 ? folder + Path.DirectorySeparatorChar : Path.Join(folder, NameOnDisk(folder, name));
    }

    private string NameOnDisk(string folder, string typed)
    {
        if (!Path.Exists(Path.Join(folder, typed)))
        {
            return typed;
        }

        if (!namesByFolder.TryGetValue(folder, out var names))
        {
            namesByFolder[folder] = names = NamesIn(folder).ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        }

        return names[typed].Contains(typed) ? typed : names[typed].FirstOrDefault(typed);
    }

    // One may be allowed through a folder without being allowed to list it.
    private static string[] NamesIn(string folder)
    {
        try
        {
            return [.. Directory.EnumerateFileSystemEntries(folder).Select(entry => Path.GetFileName(entry))];
        }
        catch (Exception fault) when (fault.IsInputFault())
        {
            return [];
        }
    }
}
