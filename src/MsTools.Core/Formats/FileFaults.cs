using System.Xml;

namespace MsTools.Core.Formats;

/// <summary>Words the faults of reading, so that each names its file.</summary>
internal static class FileFaults
{
    private const string LinePrefix = "line ";
    private const string FoundKey = "Found";
    private const string EndsFileKey = "EndsFile";

    public static MsToolsException AtLine(int line, string message, ErrorKind kind = ErrorKind.InvalidData) =>
        new(kind, $"{LinePrefix}{line}: {message}");

    /// <summary>
    /// For a file that is something else altogether. Among other files it is skipped, whereas a broken spectrum is an
    /// error.
    /// </summary>
    public static MsToolsException NotASpectrum(string found) =>
        new(ErrorKind.UnsupportedFormat, $"This is {found}, not a spectrum. {SpectrumReaders.Accepted}")
        {
            Data = { [FoundKey] = found },
        };

    /// <summary>For a format that may hold spectra, but is not read. Among other files it is skipped too.</summary>
    public static MsToolsException UnreadFormat(string found) =>
        new(
            ErrorKind.UnsupportedFormat,
            $"This is {found}, a format that MsTools does not read. Export its spectra as mzML or text."
        )
        {
            Data = { [FoundKey] = found },
        };

    /// <summary>Refuses the stand-in that a clone has in place of a large file.</summary>
    public static void RequireContent(ReadOnlySpan<byte> head)
    {
        if (head.StartsWith("version https://git-lfs."u8))
        {
            throw new MsToolsException(
                "This is a Git LFS pointer, not the file itself. Run 'git lfs pull' in its repository to get the file."
            );
        }
    }

    public static bool IsNotASpectrum(this Exception fault) => fault.Data.Contains(FoundKey);

    /// <summary>Marks a fault in one spectrum that would recur in all the rest, so that it is reported once.</summary>
    public static MsToolsException EndingFile(this MsToolsException fault)
    {
        fault.Data[EndsFileKey] = true;
        return fault;
    }

    public static bool EndsFile(this Exception fault) => fault.Data.Contains(EndsFileKey);

    /// <summary>
    /// Returns the fault in the file that stops the work, if any. An iterator cannot yield from a catch block.
    /// </summary>
    public static Exception? Catch(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            return fault;
        }
    }

    /// <summary>Whether the file or the disk is to blame, as opposed to a bug.</summary>
    public static bool IsFileFault(this Exception fault) =>
        fault is MsToolsException or IOException or UnauthorizedAccessException or InvalidDataException or XmlException;

    /// <summary>The fault as one of ours, with the file's name in front.</summary>
    public static MsToolsException In(this Exception fault, string path) =>
        fault switch
        {
            MsToolsException ours when ours.Message.StartsWith(LinePrefix, StringComparison.Ordinal) => new(
                ours.Kind,
                $"{path}, {ours.Message}"
            ),
            MsToolsException ours => ours.About(path),
            XmlException => new(
                ErrorKind.InvalidData,
                $"{path}: The XML is damaged or cut short. {fault.Message} Copy or export the file again.",
                fault
            ),
            InvalidDataException or EndOfStreamException => new(
                ErrorKind.InvalidData,
                $"{path}: The data are damaged or cut short. {fault.Message} Copy or export the file again.",
                fault
            ),
            FileNotFoundException or DirectoryNotFoundException => new(
                ErrorKind.NotFound,
                $"{path}: The file cannot be found. Check the path.",
                fault
            ),
            _ => new(ErrorKind.FileAccess, $"{path}: It cannot be read. {fault.Message}", fault),
        };

    /// <summary>Reads a file that gives one result, and names the file in any fault.</summary>
    public static T Naming<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw fault.In(path);
        }
    }

    /// <summary>A file's text, short enough for a message and without characters that would steer a terminal.</summary>
    public static string Quote(string text, int most = 40)
    {
        var shown = string.Concat(text.Take(most).Select(letter => char.IsControl(letter) ? '?' : letter));
        return text.Length > most ? $"'{shown}...'" : $"'{shown}'";
    }
}
