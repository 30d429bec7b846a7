namespace MsTools.Core.Formats;

/// <summary>Opens a file that holds one table.</summary>
internal static class TableFile
{
    /// <param name="score">How much a row looks like what the caller expects. It picks the delimiter, or the worksheet.</param>
    public static Table Open(InputFile file, ReadOptions options, Func<TableRow, double> score) => TextTable.Open(file, options, score);
}
