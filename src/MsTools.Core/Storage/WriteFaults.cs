using System.Globalization;

namespace MsTools.Core.Storage;

/// <summary>Words the faults of writing, so that each names its file, the cause and the cure.</summary>
internal static class WriteFaults
{
    private const int WindowsDiskFull = unchecked((int)0x80070070);
    private const int WindowsHandleDiskFull = unchecked((int)0x80070027);
    private const int WindowsFileTooLarge = unchecked((int)0x800700DF);
    private const int UnixNoSpace = 28;

    public static bool IsDiskFault(this Exception fault) => fault is IOException or UnauthorizedAccessException;

    /// <summary>Also what .NET throws on Unix when a file reaches a size limit.</summary>
    public static bool IsWriteFault(this Exception fault) =>
        fault.IsDiskFault() || fault is ArgumentOutOfRangeException;

    /// <summary>For a write that failed partway.</summary>
    /// <param name="size">How many bytes the file was to have after that write.</param>
    public static MsToolsException Stopped(string path, long size, Exception fault, string? viaFolder = null)
    {
        var place = viaFolder is null ? "" : $" while it was being made in '{viaFolder}'";
        var start = $"'{path}' could not grow to {SizeText(size)}{place}";
        if (fault is ArgumentOutOfRangeException || fault.HResult == WindowsFileTooLarge)
        {
            return Of(
                ErrorKind.LimitExceeded,
                $"{start}, because the disk or this account limits the size of a file. Write less into one file, "
                    + "raise the limit, or choose another disk.",
                fault
            );
        }

        var cause = fault.HResult is WindowsDiskFull or WindowsHandleDiskFull or UnixNoSpace
            ? ", because the disk is full. Make room, or choose another disk."
            : $". {fault.Message} Check the disk and your quota, or choose another place.";
        return Of(ErrorKind.FileAccess, start + cause, fault);
    }

    public static MsToolsException CannotCreate(string path, Exception fault) =>
        Of(
            ErrorKind.FileAccess,
            fault is UnauthorizedAccessException
                ? $"'{path}' cannot be written, because you may not write in that folder. Choose another folder."
                : $"'{path}' cannot be written. {fault.Message} Check the path and the disk.",
            fault
        );

    /// <summary>A watch knows by the innermost exception that a result was not saved.</summary>
    public static MsToolsException Of(ErrorKind kind, string message, Exception fault) =>
        new(kind, message, fault.GetBaseException().IsDiskFault() ? fault : new IOException(fault.Message));

    private static string SizeText(long bytes) =>
        bytes < 1_000_000
            ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e3:0.#} kB")
            : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:0.#} MB");
}
