namespace MsTools.Core.Formats;

/// <summary>Opens a file that holds one table, as text or in Excel.</summary>
internal static class TableFile
{
    /// <param name="score">
    /// How much a row looks like what the caller expects. It picks the delimiter, or the worksheet.
    /// </param>
    public static Table Open(InputFile file, ReadOptions options, Func<TableRow, double> score) =>
        Workbook.Recognizes(file) ? Workbook.Sheets(file, options).MaxBy(sheet => sheet.Rows.Sum(score)) ?? new([])
        : file.Head.IsText ? TextTable.Open(file, options, score)
        : throw new MsToolsException(
            ErrorKind.UnsupportedFormat,
            $"This is {file.Head.Description}, not a table. Give delimited text or an Excel file."
        );
}
