using System.Text.RegularExpressions;

namespace MsTools.Core.Storage;

/// <summary>The rules for the names of files to be written.</summary>
internal static partial class OutputNames
{
    /// <summary>Whether Windows keeps the name for a device, whatever its extension.</summary>
    public static bool IsDevice(string name) => Device().IsMatch(name);

    /// <summary>Refuses a path that this system cannot take for that of a file.</summary>
    public static void RequireValid(string path)
    {
        if (OperatingSystem.IsWindows() && WindowsObjection(path) is { } objection)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"'{path}' cannot be written, because {objection}. Choose another name."
            );
        }
    }

    /// <summary>
    /// Why Windows would refuse the path, or write to a device or a hidden stream. Null if it is fine.
    /// </summary>
    public static string? WindowsObjection(string path)
    {
        foreach (var name in Drive().Replace(path, "").Split('\\', '/'))
        {
            if (IsDevice(name))
            {
                return $"Windows keeps the name '{name.Split('.')[0]}' for a device";
            }

            if (Forbidden().Match(name) is { Success: true } letter)
            {
                return $"Windows does not allow '{letter.Value}' in a name";
            }
        }

        return null;
    }

    /// <summary>The path itself, and then "name (2).csv", "name (3).csv" and so on beside it.</summary>
    public static IEnumerable<string> WithNeighbours(string path)
    {
        yield return path;
        var ending = Ending().Match(path).Value;
        for (var number = 2; ; number++)
        {
            yield return $"{path[..^ending.Length]} ({number}){ending}";
        }
    }

    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|COM\d|LPT\d) *(\.|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Device();

    [GeneratedRegex(@"^(\\\\[?.]\\)?([A-Za-z]:)?")]
    private static partial Regex Drive();

    [GeneratedRegex("""[\x00-\x1F<>:"|?*]""")]
    private static partial Regex Forbidden();

    [GeneratedRegex(@"(\.\w+)?(\.gz)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Ending();
}
