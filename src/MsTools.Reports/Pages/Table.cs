using MsTools.Reports.Figures;

namespace MsTools.Reports.Pages;

/// <summary>A sortable table of a report.</summary>
public sealed record Table(string Title, IReadOnlyList<TableHead> Heads, IReadOnlyList<TableRow> Rows, string? Note)
{
    /// <summary>More rows make a page slow and large. The note says how many were left out.</summary>
    public const int MostRows = 5000;

    /// <summary>A table without the columns that are empty in every row.</summary>
    internal static Table Of<T>(
        string title,
        IReadOnlyList<T> items,
        IEnumerable<Column<T>> columns,
        string? note = null,
        Func<T, bool>? isFlagged = null
    )
    {
        T[] shown = [.. items.Take(MostRows)];
        Column<T>[] used = [.. columns.Where(column => shown.Any(item => column.Cell(item).Text.Length > 0))];
        var cut =
            shown.Length < items.Count
                ? $" These are the first {Words.Whole(shown.Length)} of {Words.Whole(items.Count)} rows; "
                    + "Export-SpectrumResult writes them all."
                : "";
        return new(
            title,
            [.. used.Select(column => column.Head)],
            [
                .. shown.Select(item => new TableRow(
                    [.. used.Select(column => column.Cell(item))],
                    isFlagged?.Invoke(item) ?? false
                )),
            ],
            (note + cut).Trim()
        );
    }
}

public sealed record TableHead(string Text, bool IsNumber);

public sealed record TableRow(IReadOnlyList<TableCell> Cells, bool IsFlagged);

/// <param name="Value">What a number is sorted by.</param>
public readonly record struct TableCell(string Text, double? Value = null);

internal sealed record Column<T>(TableHead Head, Func<T, TableCell> Cell);

/// <summary>Gathers the columns of a table, and formats their values.</summary>
internal sealed class Columns<T> : List<Column<T>>
{
    public Columns<T> Text(string head, Func<T, string?> text) =>
        With(new(new(head, false), item => new(text(item) ?? "")));

    public Columns<T> Whole(string head, Func<T, int?> value) =>
        Numeric(head, item => value(item), number => Words.Whole((int)number));

    public Columns<T> Number(string head, Func<T, double?> value) => Numeric(head, value, Words.Number);

    public Columns<T> Score(string head, Func<T, double?> value) =>
        Numeric(head, value, number => Words.Score(number)!);

    public Columns<T> Percent(string head, Func<T, double?> value) => Numeric(head, value, Words.Percent);

    public Columns<T> Mz(string head, Func<T, double?> value) => Numeric(head, value, Words.Mz);

    /// <summary>The mass of a feature, or its name if it has none.</summary>
    public Columns<T> Feature(Func<T, string> name, Func<T, double?> mz) =>
        Mz("m/z", mz).Text("Feature", item => mz(item) is null ? name(item) : null);

    private Columns<T> Numeric(string head, Func<T, double?> value, Func<double, string> format) =>
        With(new(new(head, true), item => value(item) is { } number ? new(format(number), number) : new("")));

    private Columns<T> With(Column<T> column)
    {
        Add(column);
        return this;
    }
}
