namespace MsTools.Commands;

/// <summary>Resolves paths as PowerShell does, against its own current location.</summary>
internal static class Paths
{
    /// <summary>The full path, taken literally. It need not exist.</summary>
    public static string FullPath(this PSCmdlet cmdlet, string path)
    {
        try
        {
            var full = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == "FileSystem"
                ? cmdlet.AsOnDisk(full)
                : throw new MsToolsException(
                    ErrorKind.InvalidArgument,
                    $"'{path}' is on the {provider.Name} provider. Give a path in the file system."
                );
        }
        catch (SessionStateException fault)
        {
            throw new MsToolsException(ErrorKind.NotFound, $"'{path}' cannot be found. {fault.Message}", fault);
        }
    }

    /// <summary>
    /// The files and folders that a path names. A name that exists as written, such as <c>a[1].csv</c>, is no wildcard.
    /// </summary>
    public static IReadOnlyList<string> ExistingPaths(this PSCmdlet cmdlet, string path, bool literal)
    {
        var full = cmdlet.FullPath(path);
        if (Path.Exists(full))
        {
            return [full];
        }

        var matches = literal ? [] : Matches(cmdlet, path);
        return matches.Length > 0
            ? matches
            : throw new MsToolsException(
                ErrorKind.NotFound,
                $"Nothing was found at '{full}'. Check the path and the current folder."
            );
    }

    private static string AsOnDisk(this PSCmdlet cmdlet, string path) =>
        OperatingSystem.IsLinux() ? path : TrueCase.Of(path, cmdlet);

    private static string[] Matches(PSCmdlet cmdlet, string pattern)
    {
        try
        {
            return
            [
                .. cmdlet
                    .GetResolvedProviderPathFromPSPath(pattern, out _)
                    .Select(cmdlet.AsOnDisk)
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception fault) when (fault is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }
}
