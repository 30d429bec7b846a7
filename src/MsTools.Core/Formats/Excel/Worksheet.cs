using System.Globalization;
using ExcelDataReader;

namespace MsTools.Core.Formats;

/// <summary>Reads one worksheet as its user sees it.</summary>
internal static class Worksheet
{
    /// <param name="uncomputed">The addresses of the formulas that have no value.</param>
    public static Table Read(IExcelDataReader reader, HashSet<string> uncomputed)
    {
        if ((long)reader.RowCount * reader.FieldCount > Limits.SheetCells)
        {
            throw Limits.Exceeded("A worksheet has", Limits.SheetCells, "cells", "Save it as CSV.");
        }

        var merges = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        List<(CellRange Range, Cell Cell)> open = [];
        List<TableRow> rows = [];
        for (var index = 0; reader.Read(); index++)
        {
            var cells = Cells(reader, index + 1, uncomputed);
            open.RemoveAll(merge => merge.Range.ToRow < index);
            open.AddRange(merges[index].Select(range => (range, cells.ElementAtOrDefault(range.FromColumn))));
            if (Array.Exists(cells, cell => !string.IsNullOrWhiteSpace(cell.Text)))
            {
                open.ForEach(merge => Spread(merge.Cell, merge.Range, cells));
                rows.Add(RowOf(index + 1, cells));
            }
        }

        var sheet = new Table(rows)
        {
            SheetName = reader.ResultsCount > 1 ? reader.Name : null,
            CellWarning =
                uncomputed.Count == 0
                    ? null
                    : $"The cells {DisplayText.Some(uncomputed)} of the worksheet '{reader.Name}' hold formulas "
                        + "without a stored value, "
                        + "and were read as empty. Open the workbook in Excel and save it.",
        };
        return sheet.WithoutMargin(rows);
    }

    private static Cell[] Cells(IExcelDataReader reader, int line, HashSet<string> uncomputed)
    {
        var cells = new Cell[reader.FieldCount];
        for (var column = 0; column < cells.Length; column++)
        {
            if (uncomputed.Count == 0 || !uncomputed.Contains(UncomputedCells.Address(line, column)))
            {
                var value = reader.GetValue(column);
                var format = value is null or string
                    ? null
                    : reader.GetNumberFormatString(column, CultureInfo.InvariantCulture);
                var isPlain = value is not bool && format is null or "General";
                cells[column] = new(Text(reader, column), isPlain ? null : value, format);
            }
        }

        return cells;
    }

    /// <summary>
    /// A merged cell holds for each row that it spans. Sideways it does so only in a row of labels: elsewhere it is a
    /// title, which would then pass for a header.
    /// </summary>
    private static void Spread(Cell cell, CellRange range, Cell[] cells)
    {
        var caption = cells
            .Take(range.FromColumn)
            .Select(other => other.Text)
            .FirstOrDefault(text => !string.IsNullOrEmpty(text));
        var last = caption is not null && ColumnNames.NamesLabelRow(caption) ? range.ToColumn : range.FromColumn;
        for (var column = Math.Max(0, range.FromColumn); column <= last && column < cells.Length; column++)
        {
            cells[column] = string.IsNullOrEmpty(cell.Text) ? cells[column] : cell;
        }
    }

    private static TableRow RowOf(int line, Cell[] cells)
    {
        var row = TableRow.Of(line, [.. cells.Select(cell => cell.Text ?? "")])!;
        ShownCell? Shown(int column) =>
            (uint)column < (uint)cells.Length ? ShownCell.Of(cells[column].Formatted, cells[column].Format) : null;
        return Array.Exists(cells, cell => cell.Formatted is not null) ? row with { Shown = Shown } : row;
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

    /// <param name="Formatted">The value, if a format changes how it looks.</param>
    private readonly record struct Cell(string? Text, object? Formatted, string? Format);
}
