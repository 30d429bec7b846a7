namespace MsTools.Core.Formats;

/// <summary>
/// Tells whether a program has a file open for writing, as far as the system will say. Make a new one for each look.
/// </summary>
internal sealed class OpenFiles
{
    private const string Processes = "/proc";

    // Listed once, because a look may find thousands of files.
    private readonly Lazy<ILookup<string?, string>> descriptorsByFile = new(() => Descriptors().ToLookup(TargetOf));

    /// <summary>
    /// Throws if the file cannot be opened, which on Windows is how a writer shows, also across a share.
    /// </summary>
    public bool IsBeingWritten(string path)
    {
        // Opening a named pipe would wait for ever. It has no length, like an empty file.
        if (new FileInfo(path).Length == 0)
        {
            return false;
        }

        // Asking to be alone with the file would shut its writer out for that moment, so Windows is asked first.
        if (OperatingSystem.IsWindows() && WindowsFileUsers.IsUnused(path))
        {
            return false;
        }

        using var handle = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);

        // Linux locks nothing, but lists each process's open files, by their paths without links.
        return OperatingSystem.IsLinux()
            && TargetOf($"{Processes}/self/fd/{handle.DangerousGetHandle()}") is { } real
            && descriptorsByFile.Value[real].Any(Writes);
    }

    private static IEnumerable<string> Descriptors() =>
        Directory
            .EnumerateDirectories(Processes)
            .Where(process => char.IsAsciiDigit(Path.GetFileName(process)[0]))
            .SelectMany(process => OrNull(() => Directory.GetFiles($"{process}/fd")) ?? []);

    private static string? TargetOf(string descriptor) => OrNull(() => new FileInfo(descriptor).LinkTarget);

    // The flags are in octal, and their last digit holds the access mode: 0 reads, 1 writes, 2 does both.
    private static bool Writes(string descriptor) =>
        OrNull(() => File.ReadAllLines(descriptor.Replace("/fd/", "/fdinfo/", StringComparison.Ordinal)))
            ?.Any(line => line.StartsWith("flags:", StringComparison.Ordinal) && line[^1] is '1' or '2') == true;

    // A process may end at any moment, or belong to another user.
    private static T? OrNull<T>(Func<T?> read)
        where T : class
    {
        T? result = null;
        FileFaults.Catch(() => result = read());
        return result;
    }
}
