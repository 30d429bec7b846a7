using System.Text;
using MsTools.Core.Storage;

namespace MsTools.Core.Formats;

/// <summary>
/// Adds rows to a text file of results, so that each is on the disk whole when the call returns, or not at all.
/// </summary>
public sealed class ResultLog(string path, CsvStyle style, WorkContext work)
{
    private const int LongestLine = 1 << 20;

    private string? current;

    /// <summary>Returns the file that took the rows: a neighbour, while another program holds this one.</summary>
    public string Append(ResultTable table)
    {
        OutputNames.RequireValid(path);
        Exception? firstFault = null;
        foreach (var candidate in OutputNames.WithNeighbours(path))
        {
            // A program that has held the file once, as Excel does, is not waited for again.
            FileStream? file = null;
            var patience = candidate == (current ?? path) ? Retry.Briefly : TimeSpan.Zero;
            var fault = Retry.For(patience, () => file = Open(candidate), work.Cancellation);
            if (file is not null)
            {
                AppendTo(file, candidate, table);
                NoteUse(candidate);
                return candidate;
            }

            firstFault ??= fault;
            if (!File.Exists(candidate))
            {
                break;
            }
        }

        throw WriteFaults.CannotCreate(path, firstFault!);
    }

    private static FileStream Open(string file)
    {
        PartialFiles.ListenForSignals();
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);

        // Only an exclusive lock keeps a second writer out on Unix. On Windows it would keep readers out too.
        var share = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;
        return new(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, share, bufferSize: 0);
    }

    private static byte[] Read(FileStream file, long start, long count)
    {
        var bytes = new byte[count];
        file.Position = start;
        file.ReadExactly(bytes);
        return bytes;
    }

    private static void Write(FileStream file, string name, long start, byte[] bytes)
    {
        try
        {
            file.SetLength(start);
            file.Position = start;
            file.Write(bytes);
            file.Flush(flushToDisk: true);
        }
        catch (Exception fault) when (fault.IsWriteFault())
        {
            Retry.For(TimeSpan.Zero, () => file.SetLength(start));
            throw WriteFaults.Stopped(name, start + bytes.Length, fault);
        }
    }

    private void NoteUse(string file)
    {
        if (file != current && file != path)
        {
            work.Warn($"'{path}' is open in another program, or read-only, so the results go to '{file}' meanwhile.");
        }

        current = file;
    }

    private void AppendTo(FileStream file, string name, ResultTable table)
    {
        List<string> header;
        using (file)
        {
            using var rows = new MemoryStream();
            if (HeaderOf(file, name, table) is not { } found)
            {
                table.WriteText(rows, style);
                Write(file, name, 0, rows.ToArray());
                return;
            }

            header = found;
            var (end, lacksBreak) = EndOfWholeRows(file, header.Count);
            rows.Write(lacksBreak ? "\n"u8 : []);
            if (!table.Columns.Except(header, StringComparer.OrdinalIgnoreCase).Any())
            {
                table.WriteText(rows, style with { HasByteOrderMark = false }, header);
                Write(file, name, end, rows.ToArray());
                return;
            }

            Write(file, name, end, rows.ToArray());
        }

        Widen(name, header, table);
    }

    /// <summary>Null if the file is empty, or was torn within its header.</summary>
    private List<string>? HeaderOf(FileStream file, string name, ResultTable table)
    {
        var lines = Encoding
            .UTF8.GetString(Read(file, 0, Math.Min(file.Length, 1 << 16)))
            .TrimStart('\uFEFF')
            .Split('\n', 2);
        var wanted = table.Columns[..table.Rows[0].FixedCount];
        var start = string.Join(style.Delimiter!.Value, wanted);
        if (
            lines is [var only]
            && (
                start.StartsWith(only.TrimEnd('\uFFFD'), StringComparison.Ordinal)
                || only.StartsWith(start, StringComparison.Ordinal)
            )
        )
        {
            return null;
        }

        var header = CellsOf(lines[0].TrimEnd('\r')).Select(CellGuard.Remove).ToList();
        return header.Take(wanted.Length).SequenceEqual(wanted)
            ? header
            : throw WriteFaults.Of(
                ErrorKind.InvalidData,
                $"'{name}' does not start with the columns of {table.Part}, so nothing was added. "
                    + "Give the same -Delimiter or -UseCulture as before, or choose another file.",
                new IOException()
            );
    }

    private string[] CellsOf(string line) =>
        TextTable.Split(line, style.Delimiter!.Value).FirstOrDefault()?.Cells.ToArray() ?? [];

    /// <summary>
    /// A last line without its break is torn, unless it has all its cells, as when an editor saved the file.
    /// </summary>
    private (long End, bool LacksBreak) EndOfWholeRows(FileStream file, int columns)
    {
        if (Read(file, file.Length - 1, 1) is [(byte)'\n'])
        {
            return (file.Length, false);
        }

        var tail = Read(file, Math.Max(0, file.Length - LongestLine), Math.Min(file.Length, LongestLine));
        var last = tail[(Array.LastIndexOf(tail, (byte)'\n') + 1)..];
        var line = Encoding.UTF8.GetString(last);
        var isWhole = line.Count('"') % 2 == 0 && CellsOf(line).Length >= columns;
        return isWhole ? (file.Length, true) : (file.Length - last.Length, false);
    }

    /// <summary>Writes the file anew, with a further column for each new name in the Metadata.</summary>
    private void Widen(string name, List<string> header, ResultTable table)
    {
        string[] added = [.. table.Columns.Except(header, StringComparer.OrdinalIgnoreCase)];
        var plain = style with { HasByteOrderMark = false };

        // Latin-1 carries any bytes over unchanged.
        var lines = Encoding.Latin1.GetString(File.ReadAllBytes(name)).Split('\n')[..^1];
        WholeFile.Write(name, replace: true, stream =>
        {
            stream.Write(Encoding.Latin1.GetBytes(lines[0].TrimEnd('\r') + style.Delimiter));
            using (var csv = new CsvOutput(stream, plain))
            {
                Array.ForEach(added, csv.Label);
                csv.EndRow();
            }

            var padding = new string(style.Delimiter!.Value, added.Length);
            Array.ForEach(lines[1..], line =>
                stream.Write(Encoding.Latin1.GetBytes($"{line.TrimEnd('\r')}{padding}\n"))
            );
            table.WriteText(stream, plain, [.. header, .. added]);
        });
    }
}
