using System.Data.Common;
using System.Net.Sockets;

namespace MsTools.Commands;

/// <summary>Makes every error record, so that identifiers and categories stay uniform.</summary>
internal static class Errors
{
    /// <summary>Tells what the user can mend from a bug of ours, which must surface as it is.</summary>
    public static bool IsInputFault(this Exception fault) =>
        fault is MsToolsException or IOException or UnauthorizedAccessException;

    /// <summary>Whether a file, a server or a database would not take a result, which a second try may mend.</summary>
    public static bool IsFailureToSave(this Exception fault) =>
        fault
            is IOException
                or UnauthorizedAccessException
                or HttpRequestException
                or SocketException
                or DbException
                or TimeoutException
                or MsToolsException { Kind: ErrorKind.FileAccess or ErrorKind.AlreadyExists }
        || fault.InnerException?.IsFailureToSave() == true;

    public static ErrorRecord ToErrorRecord(this Exception fault, object? target)
    {
        var kind = fault switch
        {
            MsToolsException ours => ours.Kind,
            FileNotFoundException or DirectoryNotFoundException => ErrorKind.NotFound,
            _ => ErrorKind.FileAccess,
        };
        return new(fault, kind.ToString(), Category(kind), target);
    }

    public static MsToolsException OutOfMemory(string command, string? workload) =>
        new(
            ErrorKind.LimitExceeded,
            $"{command} ran out of memory{(workload is null ? "" : $" on {workload}")}. PowerShell may use "
                + $"{GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1e9:0.#} GB here. Use fewer spectra or fewer points: "
                + "wider bins, a narrower mass range, or peaks in place of profiles."
        );

    /// <summary>Says how much a cmdlet was given.</summary>
    public static string? SizeOf(IReadOnlyList<Spectrum> spectra) =>
        SizeOf(spectra.Count, spectra.Select(spectrum => spectrum.PointCount).DefaultIfEmpty().Max());

    public static string? SizeOf(int spectra, int mostPoints) =>
        spectra == 0 ? null : $"{spectra:N0} {(spectra == 1 ? "spectrum" : "spectra")} of up to {mostPoints:N0} points";

    private static ErrorCategory Category(ErrorKind kind) =>
        kind switch
        {
            ErrorKind.InvalidArgument => ErrorCategory.InvalidArgument,
            ErrorKind.LimitExceeded => ErrorCategory.LimitsExceeded,
            ErrorKind.NotFound => ErrorCategory.ObjectNotFound,
            ErrorKind.AlreadyExists => ErrorCategory.ResourceExists,
            ErrorKind.FileAccess => ErrorCategory.OpenError,
            _ => ErrorCategory.InvalidData,
        };
}
