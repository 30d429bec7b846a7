namespace MsTools;

/// <summary>Why something failed. The name is the error's identifier in PowerShell.</summary>
public enum ErrorKind
{
    InvalidData,
    InvalidArgument,
    UnsupportedFormat,
    LimitExceeded,
    NotFound,
    AlreadyExists,
    RecipeMismatch,
    FileAccess,
}

/// <summary>A fault in the input. The message names the thing, the cause and the cure.</summary>
public sealed class MsToolsException(ErrorKind kind, string message, Exception? innerException = null)
    : Exception(message, innerException)
{
    public MsToolsException(string message)
        : this(ErrorKind.InvalidData, message) { }

    public ErrorKind Kind { get; } = kind;

    /// <summary>The same fault, with the name of the file or spectrum in front.</summary>
    internal MsToolsException About(string subject) => new(Kind, $"{subject}: {Message}", InnerException);
}
