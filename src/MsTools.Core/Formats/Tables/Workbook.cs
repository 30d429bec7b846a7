using System.Globalization;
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

    /// <summary>The worksheets, each read whole when its turn comes.</summary>
    public static IEnumerable<Table> Sheets(InputFile file, ReadOptions options)
    {
        using var stream = file.OpenSeekable();
        if (file.Head.IsZip)
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            Archive.Admit(zip, file);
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
            var sheet = Guarded(() =>
                new Table(ReadRows(reader)) { SheetName = reader.ResultsCount > 1 ? reader.Name : null }
            );
            yield return sheet.WithoutMargin(sheet.Rows);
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

    private static List<TableRow> ReadRows(IExcelDataReader reader)
    {
        if ((long)reader.RowCount * reader.FieldCount > Limits.SheetCells)
        {
            throw Limits.Exceeded("A worksheet has", Limits.SheetCells, "cells", "Save it as CSV.");
        }

        List<TableRow> rows = [];
        for (var line = 1; reader.Read(); line++)
        {
            if (
                TableRow.Of(line, [.. Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader, column))]) is
                { } row
            )
            {
                rows.Add(row);
            }
        }

        return rows;
    }

    private static string Text(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            // A failed formula must not pass for an empty cell.
            null => reader.GetCellError(column) switch
            {
                null => "",
                CellError.NA => "#N/A",
                CellError.DIV0 => "#DIV/0!",
                var error => $"#{error}!",
            },
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s",
                CultureInfo.InvariantCulture
            ),

            // The shortest exact form of a label such as 0.00001 would be 1E-05.
            double number when Math.Abs(number) is > 1e-9 and < 1e-4 && (double)(decimal)number == number => (
                (decimal)number
            ).ToString(CultureInfo.InvariantCulture),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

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
