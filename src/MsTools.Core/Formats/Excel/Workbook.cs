using System.IO.Compression;
using ExcelDataReader;

namespace MsTools.Core.Formats;

/// <summary>Excel files, xlsx and xls.</summary>
internal static class Workbook
{
    public static bool Recognizes(InputFile file) =>
        file.Head.IsCompoundDocument
            ? file.HasExtension(".xls", ".xlsx") || HasWorkbookStream(file)
            : file.Head.IsZip && HasWorkbookPart(file);

    /// <summary>The visible worksheets, each read whole when its turn comes.</summary>
    public static IEnumerable<Table> Sheets(InputFile file, ReadOptions options)
    {
        using var stream = file.OpenSeekable();
        ILookup<string, string>? uncomputed = null;
        if (file.Head.IsZip)
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            Archive.Admit(zip, file);
            uncomputed = Guarded(() => UncomputedCells.Of(zip, file));
        }

        stream.Position = 0;
        using var reader = Guarded(() =>
            ExcelReaderFactory.CreateReader(
                stream,
                new() { FallbackEncoding = options.Encoding ?? TextDecoder.Western }
            )
        );
        for (var hasSheet = reader.ResultsCount > 0; hasSheet; hasSheet = Guarded(reader.NextResult))
        {
            if (reader.VisibleState is not ("hidden" or "veryhidden"))
            {
                yield return Guarded(() => Worksheet.Read(reader, [.. uncomputed?[reader.Name] ?? []]));
            }
        }
    }

    private static bool HasWorkbookPart(InputFile file)
    {
        using var zip = new ZipArchive(file.OpenSeekable());
        return (zip.GetEntry("xl/workbook.xml") ?? zip.GetEntry("xl/workbook.bin")) is not null;
    }

    // Word and several instrument makers use the same container.
    private static bool HasWorkbookStream(InputFile file)
    {
        using var stream = file.Open();
        return stream.ReadAtMost(1 << 26) is { } bytes && bytes.AsSpan().IndexOf("W\0o\0r\0k\0b\0o\0o\0k\0"u8) >= 0;
    }

    // The library answers a damaged file with exceptions of every type.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not MsToolsException)
        {
            throw new MsToolsException(
                ErrorKind.InvalidData,
                $"The workbook is damaged or has a password. {fault.Message} Save it again from Excel, without one.",
                fault
            );
        }
    }
}
