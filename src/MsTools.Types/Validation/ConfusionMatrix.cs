using System.Globalization;

namespace MsTools;

/// <summary>How many spectra of each known class got each answer.</summary>
public sealed record ConfusionMatrix
{
    // Beyond this many characters the columns are headed by the numbers of the classes instead of their names.
    private const int WidestWithNames = 80;

    internal ConfusionMatrix() { }

    /// <summary>The classes of the model and of the tested spectra, in ordinal order.</summary>
    public ValueList<string> Classes { get; internal init; } = [];

    /// <summary>One row for each class, in the same order.</summary>
    public ValueList<ConfusionRow> Rows { get; internal init; } = [];

    public int this[string knownClass, string predictedClass] =>
        new NamedValues<ConfusionRow>(Classes, Rows)[knownClass].Predicted[predictedClass];

    /// <summary>The matrix as lines of aligned text.</summary>
    public string ToText()
    {
        var named = Layout("Known \\ predicted", Classes, Classes, "(unclassified)");
        string[] numbers = [.. Classes.Select((_, index) => Number(index + 1))];
        var numbered = Layout(
            "Known \\ predicted",
            [.. numbers.Zip(Classes, (number, name) => $"{number.PadLeft(numbers[^1].Length)} {name}")],
            numbers,
            "(none)"
        );
        return string.Join(Environment.NewLine, named[0].Length <= WidestWithNames ? named : numbered);
    }

    public override string ToString() => string.Join(" | ", Rows);

    private static string Number(int count) => count.ToString(CultureInfo.InvariantCulture);

    private string[] Layout(
        string corner,
        ValueList<string> rowHeads,
        IReadOnlyList<string> columnHeads,
        string unclassified
    )
    {
        string[][] cells =
        [
            [corner, .. columnHeads, unclassified],
            .. Rows.Select(
                (row, index) =>
                    (string[])[rowHeads[index], .. row.Predicted.Values.Select(Number), Number(row.Unclassified)]
            ),
        ];
        int[] widths = [.. cells[0].Select((_, column) => cells.Max(line => line[column].Length))];
        return
        [
            .. cells.Select(line =>
                string.Join(
                    ' ',
                    line.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]))
                )
            ),
        ];
    }
}

/// <summary>The answers that the spectra of one known class got.</summary>
public sealed record ConfusionRow
{
    internal ConfusionRow() { }

    public string Class { get; internal init; } = "";

    public NamedValues<int> Predicted { get; internal init; } = new();

    public int Unclassified { get; internal init; }

    public override string ToString() =>
        $"{Class}: "
        + $"{new NamedValues<int>(Predicted.Append(new("(unclassified)", Unclassified)).Where(count => count.Value > 0))}";
}
