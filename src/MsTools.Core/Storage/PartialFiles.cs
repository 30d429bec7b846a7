using System.Runtime.InteropServices;

namespace MsTools.Core.Storage;

/// <summary>
/// Makes the temporary files of unfinished output, and removes them if the process is told to end. A signal runs no
/// Dispose.
/// </summary>
internal static class PartialFiles
{
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    // The process ends right after our handler, unless the host has one that keeps it alive.
    private const int EndingMilliseconds = 3000;

    private static readonly Lock Gate = new();
    private static readonly HashSet<string> Paths = [];
    private static readonly List<PosixSignalRegistration> Registrations = [];
    private static long endingUntil;

    /// <param name="shownPath">The file that it is meant to become.</param>
    /// <param name="isPrivate">Whether only its owner may open it.</param>
    public static OutputStream Create(string path, string shownPath, bool isPrivate)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        lock (Gate)
        {
            ListenForSignals();
            Thread.Sleep((int)Math.Max(0, endingUntil - Environment.TickCount64));
            var stream = new OutputStream(path, options, shownPath);
            Paths.Add(path);
            return stream;
        }
    }

    /// <summary>Deletes the file if it is still there.</summary>
    public static void Remove(string path)
    {
        lock (Gate)
        {
            try
            {
                File.Delete(path);
                Paths.Remove(path);
            }
            catch (Exception fault) when (fault.IsDiskFault())
            {
                // A virus scanner may hold it. It is tried again when the process ends.
            }
        }
    }

    /// <summary>From now on a size limit fails the write, where it would kill the process.</summary>
    public static void ListenForSignals()
    {
        lock (Gate)
        {
            if (Registrations.Count > 0)
            {
                return;
            }

            AppDomain.CurrentDomain.ProcessExit += (_, _) => RemoveAll();
            foreach (var signal in new[] { PosixSignal.SIGTERM, PosixSignal.SIGHUP })
            {
                Registrations.Add(PosixSignalRegistration.Create(signal, _ => RemoveAll()));
            }

            if (!OperatingSystem.IsWindows())
            {
                Registrations.Add(PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true));
            }
        }
    }

    private static void RemoveAll()
    {
        lock (Gate)
        {
            endingUntil = Environment.TickCount64 + EndingMilliseconds;
            Array.ForEach([.. Paths], Remove);
        }
    }
}
