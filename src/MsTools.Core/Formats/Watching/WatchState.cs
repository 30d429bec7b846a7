using System.Text;
using System.Text.Json;
using MsTools.Core.Storage;

namespace MsTools.Core.Formats;

/// <summary>
/// The record of the files that a watch has finished with: a header, then one line of JSON for each. Lines are only
/// ever added, so a kill can tear the last one at worst. The file stays locked, because two watches would each take
/// everything.
/// </summary>
public sealed class WatchState : IDisposable
{
    private const string Header = """{"format":"MsTools.WatchState","version":1}""" + "\n";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly FileStream stream;

    /// <summary>Opens the file, or starts it.</summary>
    public WatchState(string path)
    {
        stream = Open(path);
        try
        {
            Done = FileFaults.Naming(path, Load);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>What earlier watches recorded, oldest first.</summary>
    public IReadOnlyList<FileVersion> Done { get; }

    /// <summary>Returns once the record is on the disk.</summary>
    public void Record(IEnumerable<FileVersion> versions) =>
        Append(string.Concat(versions.Select(version => JsonSerializer.Serialize(version, Json) + "\n")));

    /// <summary>What is recorded in a file, which may be missing. Nothing is written.</summary>
    public static IReadOnlyList<FileVersion> Peek(string path) =>
        File.Exists(path) ? FileFaults.Naming(path, () => Records(File.ReadAllBytes(path))) : [];

    public void Dispose() => stream.Dispose();

    private static FileStream Open(string path)
    {
        WholeFile.RequireFree(path, replace: true);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (IOException fault)
        {
            throw new MsToolsException(
                ErrorKind.FileAccess,
                $"The state file cannot be opened. {fault.Message} Give each watch a state file of its own.",
                fault
            );
        }
    }

    private List<FileVersion> Load()
    {
        var bytes = new byte[Header.Length];
        var count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        RequireHeader(bytes.AsSpan(0, count));
        Append(Header[count..]);

        bytes = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        stream.SetLength(LengthOfWholeLines(bytes));
        stream.Seek(0, SeekOrigin.End);
        return Records(bytes);
    }

    private static void RequireHeader(ReadOnlySpan<byte> bytes)
    {
        var start = Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, Header.Length)]);
        if (!Header.StartsWith(start, StringComparison.Ordinal))
        {
            throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                "This is not a state file of this version of Watch-SpectrumFolder. Give another -StatePath."
            );
        }
    }

    private static int LengthOfWholeLines(byte[] bytes) => Array.LastIndexOf(bytes, (byte)'\n') + 1;

    private static List<FileVersion> Records(byte[] bytes)
    {
        RequireHeader(bytes);
        var lines = Encoding.UTF8.GetString(bytes, 0, LengthOfWholeLines(bytes)).Split('\n');
        return [.. lines.Skip(1).Select(Parse).OfType<FileVersion>()];
    }

    // A damaged line only makes its file repeat, which is better than a watch that will not start.
    private static FileVersion? Parse(string line)
    {
        try
        {
            return line.Length == 0 ? null : JsonSerializer.Deserialize<FileVersion>(line, Json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void Append(string text)
    {
        stream.Write(Encoding.UTF8.GetBytes(text));
        stream.Flush(flushToDisk: true);
    }
}
