using System.Globalization;

namespace MsTools.Core.Formats;

/// <summary>
/// A table with the masses down its first column, a spectrum in each other column, and rows of labels above them, as
/// MetaboAnalyst has it. Turned, it is an ordinary table with a row for each spectrum.
/// </summary>
internal sealed class TurnedTable
{
    private const int RowsSearched = 200;

    private readonly Table table;
    private readonly List<TableRow> labels;
    private readonly int firstLine;

    private TurnedTable(Table table, List<TableRow> labels, int firstLine)
    {
        this.table = table;
        this.labels = labels;
        this.firstLine = firstLine;
    }

    /// <summary>
    /// Whether a row above the masses is named as one of labels, such as "Sample" or "Class", or follows the names.
    /// </summary>
    public bool HasLabels =>
        labels[0].Cells.Length > 2 && (labels.Exists(row => ColumnNames.NamesLabelRow(row[0])) || HasRowsBelowNames);

    private bool HasRowsBelowNames =>
        labels.Count > 1
        && (ColumnNames.IsMz(labels[0][0]) || labels.TrueForAll(row => row[0].Length == 0))
        && labels[0].Cells.Skip(1).All(name => name.Length > 0)
        && labels.TrueForAll(row =>
            !row.Cells.Skip(1).Any(name => ColumnNames.IsOfPoints(name) || ColumnNames.MentionsMz(name))
        );

    /// <summary>What stands above the masses, but for the captions of labels.</summary>
    private string AxisName => string.Join(' ', labels.Select(row => row[0]).Where(IsOfAxis));

    /// <summary>Null if the table is not of this kind.</summary>
    public static TurnedTable? Of(Table table)
    {
        table = WithoutIndex(table);

        // Two rows are enough to rule out the other kind, whose rows are long.
        var rows = table.Rows.Where(row => !row.IsCommentAmongNames);
        if (rows.Take(2).Any(HasMassesAlong))
        {
            return null;
        }

        var top = rows.Take(RowsSearched).ToList();
        var start = top.FindIndex(IsMassRow);
        if (start < 1)
        {
            return null;
        }

        var data = top[start..];
        var labels = top[..start].SkipWhile(row => row.Cells.Length < Math.Max(2, data[0].Cells.Length - 1)).ToList();
        if (labels.Count == 0 || labels.Exists(IsHeaderOfColumns) || HasMassesAlong(labels[0]))
        {
            return null;
        }

        labels[0] = RowNames.AreImplied(labels[0], data) ? labels[0].Shifted(1) : labels[0];
        var masses = ColumnNames.Masses([.. data.Select(row => row[0])]);
        return masses.All(mass => mass is not null) && AreMasses([.. masses.OfType<double>()], labels, data)
            ? new(table, labels, data[0].Line)
            : null;
    }

    /// <summary>The table with a header of the labels' names and the masses, and a row for each spectrum.</summary>
    public Table Turn()
    {
        List<TableRow> rows = [.. labels];
        var width = labels.Max(row => row.Cells.Length);
        foreach (var row in table.Rows.Where(row => row.Line >= firstLine && !row.IsCommentAmongNames))
        {
            rows.Add(row);
            width = Math.Max(width, row.Cells.Length);
            if ((long)rows.Count * width > Limits.SheetCells)
            {
                throw Limits.Exceeded(
                    "The table has",
                    Limits.SheetCells,
                    "cells",
                    "Save it with a row for each spectrum."
                );
            }
        }

        // A column of text describes the peaks, as the names of proteins do.
        bool HoldsValues(int column)
        {
            var cells = rows.Skip(labels.Count).Select(row => row[column]);
            return cells.Any(NumberStyle.LooksNumeric) || cells.All(cell => LabelledRows.IsMissing(cell));
        }

        var header = TableRow.Of(1, [.. Captions(), .. Axis([.. rows.Skip(labels.Count)])])! with { IsTurned = true };
        var turned = Enumerable
            .Range(1, width - 1)
            .Where(HoldsValues)
            .Select(column => Column(rows, column))
            .OfType<TableRow>();
        return table with
        {
            Rows = turned.Prepend(header),
            StartsWithHeader = true,
            CountDataLines = null,
            LineFeeds = 0,
        };
    }

    /// <summary>The table from its column of m/z on, if only numbers or names of the peaks stand before that.</summary>
    private static Table WithoutIndex(Table table)
    {
        var top = table.Rows.Where(row => !row.IsCommentAmongNames).Take(5).ToList();
        var at = top.FindIndex(row => row.Find(ColumnNames.IsMz) >= 0);
        if (at < 0 || at + 1 == top.Count)
        {
            return table;
        }

        var header = top[at];
        var implied = RowNames.AreImplied(header, top[(at + 1)..]) ? 1 : 0;
        var mz = header.Find(ColumnNames.IsMz);
        bool IsIndex(int column) =>
            ColumnNames.IsUnnamed(header[column])
            || ColumnNames.IsId(header[column])
            || ColumnNames.IsPeakDetail(header[column])
            || !NumberStyle.LooksNumeric(top[^1][column + implied]);
        TableRow Cut(TableRow row)
        {
            var columns = row.Line > header.Line ? mz + implied : mz;
            return row.Cells.Length > columns ? row.Shifted(-columns) : row;
        }

        return Enumerable.Range(0, mz).All(IsIndex) && !IsHeaderOfColumns(header) && !ColumnNames.IsLabel(header[0])
            ? table with
            {
                Rows = table.Rows.Select(Cut),
            }
            : table;
    }

    private static bool IsMassRow(TableRow row) => row.Cells.Length > 1 && ColumnNames.Masses([row[0]])[0] is not null;

    private static bool HasMassesAlong(TableRow row) =>
        !IsMassRow(row)
        && !ColumnNames.IsMz(row[0])
        && MassAxis.IsPlausible([
            .. ColumnNames.Masses(row.Cells).OfType<double>().Where(mass => !double.IsInteger(mass)),
        ]);

    private static bool IsHeaderOfColumns(TableRow row) =>
        row.Cells.Skip(1).Any(ColumnNames.IsLabel) || row.FindClass() > 0 || SpectrumTable.NamesBothColumns(row);

    // Whole numbers down the first column are more often those of samples, unless a caption says otherwise.
    private static bool AreMasses(double[] values, List<TableRow> labels, List<TableRow> data)
    {
        if (labels.Exists(row => ColumnNames.IsMz(row[0])))
        {
            return values.Length == 1 || MassAxis.IsPlausible(values) || !values.All(double.IsInteger);
        }

        var hasLabelRow = labels.Skip(1).Any(row => ColumnNames.NamesLabelRow(row[0]));
        var saysMass = data.TrueForAll(row => ColumnNames.MentionsMz(row[0]));
        return (hasLabelRow && values.Min() > 1)
            || (MassAxis.IsPlausible(values) && (saysMass || !values.All(double.IsInteger)));
    }

    private static TableRow? Column(List<TableRow> rows, int column) =>
        TableRow.Of(column + 1, [.. rows.Select(row => row[column])]) is { } turned
            ? turned with
            {
                IsTurned = true,
                Shown = index => index >= 0 && index < rows.Count ? rows[index].Shown?.Invoke(column) : null,
            }
            : null;

    // Further down, a caption such as "Time" is that of a row of labels.
    private bool IsOfAxis(string caption, int row) =>
        row == 0 || ColumnNames.IsMz(caption) || caption is ['(' or '[', ..] or "kDa";

    /// <summary>The first column, in daltons.</summary>
    private IEnumerable<string> Axis(List<TableRow> data)
    {
        string[] names = [.. data.Select(row => row[0])];
        var masses = ColumnNames.Masses(names);
        var isCaption = labels.Skip(1).Any(row => ColumnNames.IsMz(row[0])) || ColumnNames.NamesLabelRow(labels[0][0]);
        if (!isCaption && MassAxis.OtherQuantity(AxisName, [.. masses.OfType<double>()]) is { } quantity)
        {
            throw MassAxis.NoMasses(labels[0], AxisName, quantity);
        }

        var scale = MassAxis.Scale(AxisName);
        return scale == 1
            ? names
            : names.Zip(masses, (name, mass) =>
                (scale * mass)?.ToString("0.########", CultureInfo.InvariantCulture) ?? name
            );
    }

    /// <summary>The corner says what stands below it, such as "m/z", and then the names stand beside it.</summary>
    private string[] Captions()
    {
        string[] captions = [.. labels.Select(row => row[0])];
        var corner = Array.FindIndex(captions, ColumnNames.IsMz);
        if (corner < 0 && !ColumnNames.NamesLabelRow(captions[0]))
        {
            corner = 0;
        }

        if (corner >= 0 && !captions.Any(ColumnNames.IsName))
        {
            captions[corner] = "Name";
        }

        var group = Array.FindIndex(captions, caption => caption.Equals("group", StringComparison.OrdinalIgnoreCase));
        if (group >= 0 && new TableRow(0, [.. captions], captions.Length).FindClass() < 0)
        {
            captions[group] = "Class";
        }

        // MetaboAnalyst takes the second row for the classes, and needs no caption for it.
        if (
            captions is [_, ""]
            && labels[1].Cells.Skip(1).Distinct().Count() is > 1 and var classes
            && classes < labels[1].Cells.Length - 1
        )
        {
            captions[1] = "Class";
        }

        return captions;
    }
}
