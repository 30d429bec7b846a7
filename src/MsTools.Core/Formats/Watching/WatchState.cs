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
    private readonly List<FileVersion> unrecorded = [];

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

    /// <summary>
    /// Notes files whose spectra have gone down the pipeline. They wait for <see cref="RecordDone"/>.
    /// </summary>
    public void NotePassedOn(IEnumerable<FileVersion> versions) => unrecorded.AddRange(versions);

    /// <summary>Records the files that were passed on, unless a later command still holds their spectra.</summary>
    public void RecordDone(bool isHeldUp)
    {
        if (!isHeldUp)
        {
            Record(unrecorded);
            unrecorded.Clear();
        }
    }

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
        var start = new byte[Header.Length];
        var count = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (!Header.StartsWith(Encoding.UTF8.GetString(start, 0, count), StringComparison.Ordinal))
        {
            throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                "This is not a state file of this version of Watch-SpectrumFolder. Give another -StatePath."
            );
        }

        Append(Header[count..]);
        var rest = new byte[stream.Length - stream.Position];
        stream.ReadExactly(rest);
        var whole = Array.LastIndexOf(rest, (byte)'\n') + 1;
        stream.SetLength(Header.Length + whole);
        stream.Seek(0, SeekOrigin.End);
        return [.. Encoding.UTF8.GetString(rest, 0, whole).Split('\n').Select(Parse).OfType<FileVersion>()];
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
