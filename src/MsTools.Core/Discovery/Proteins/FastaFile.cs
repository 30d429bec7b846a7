using System.Text;
using System.Text.Unicode;
using MsTools.Core.Formats;

namespace MsTools.Core.Discovery;

/// <summary>
/// Reads a FASTA file, plain or gzip, in one pass and one entry at a time. A database can be far larger than memory.
/// </summary>
internal static class FastaFile
{
    private const string Cure = "Give protein sequences in FASTA format, plain or gzip, as UniProt offers them.";
    private const int LinesBetweenReports = 4096;

    // A byte-order mark, as itself and as Latin-1 shows it. Joined files have one in the middle.
    private const string Marks = "\uFEFF\u00EF\u00BB\u00BF";

    /// <summary>Hands over each entry's header, without its '>', and its sequence.</summary>
    public static void Read(string path, Action<string, ResidueChain> take, WorkContext work)
    {
        string? header = null;
        var chain = new ResidueChain();
        foreach (var (index, text) in Lines(path, work).Index())
        {
            var line = text.AsSpan().TrimStart(Marks).Trim();
            if (line is ['>', ..])
            {
                Finish();
                header = Decoded(text[(text.IndexOf('>', StringComparison.Ordinal) + 1)..]);
                chain = new();
            }
            else if (line is not ([] or [';' or '#', ..]))
            {
                if (header is null)
                {
                    throw NoHeader(line, index + 1);
                }

                chain.Add(line, index + 1);
            }
        }

        if (header is null)
        {
            throw new MsToolsException($"It holds no sequence. {Cure}");
        }

        Finish();

        void Finish()
        {
            if (header is not null)
            {
                take(header, chain);
            }
        }
    }

    private static MsToolsException NoHeader(ReadOnlySpan<char> line, int number) =>
        FileFaults.AtLine(
            number,
            $"{FileFaults.Quote(line.ToString())} stands where a header that starts with '>' is expected. {Cure}",
            ErrorKind.UnsupportedFormat
        );

    private static IEnumerable<string> Lines(string path, WorkContext work)
    {
        // Progress is the position in the file on the disk, since nothing says how much it unpacks to.
        var onDisk = InputFile.OnDisk(path);
        var opened = Stream.Null;
        var file = new InputFile(path, () => opened = onDisk.Open(), onDisk.Neighbour).Unpacked();
        if (!file.Head.IsText)
        {
            throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                $"This is {file.Head.Description}, not a FASTA file. {Cure}"
            );
        }

        using var reader = TextDecoder.Open(file, TextDecoder.Unicode(file.Head.Bytes) ?? Encoding.Latin1);
        var source = opened;
        for (var count = 0L; reader.ReadLine() is { } line; count++)
        {
            if (count % LinesBetweenReports == 0)
            {
                work.Report("Searching proteins", (double)source.Position / source.Length);
            }

            yield return line;
        }
    }

    /// <summary>
    /// Without a byte-order mark a line is read byte for byte, and only a header can need more: UTF-8 if it is that.
    /// </summary>
    private static string Decoded(string header)
    {
        var isUndecoded = !Ascii.IsValid(header) && header.All(letter => letter <= byte.MaxValue);
        if (!isUndecoded)
        {
            return header.Trim();
        }

        var bytes = Encoding.Latin1.GetBytes(header);
        var encoding = Utf8.IsValid(bytes) ? Encoding.UTF8 : TextDecoder.Western;
        return encoding.GetString(bytes).Trim();
    }
}
