namespace MsTools.Commands;

/// <summary>Makes every error record, so that identifiers and categories stay uniform.</summary>
internal static class Errors
{
    /// <summary>Tells what the user can mend from a bug of ours, which must surface as it is.</summary>
    public static bool IsInputFault(this Exception fault) =>
        fault is MsToolsException or IOException or UnauthorizedAccessException;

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
