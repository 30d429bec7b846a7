using System.Globalization;

namespace MsTools;

/// <summary>How many spectra of each known class got each answer.</summary>
public sealed record ConfusionMatrix
{
    // Beyond this many characters the columns are headed by the numbers of the classes instead of their names.
    private const int WidestWithNames = 80;

    // Beyond this many classes no screen holds the matrix, so the text lists the rows that have a miss.
    private const int MostClassesInText = 60;
    private const int MostRowsListed = 20;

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
        if (Classes.Count > MostClassesInText)
        {
            return ListOfMisses();
        }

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

    private string ListOfMisses()
    {
        ConfusionRow[] missed = [.. Rows.Where(row => row.HasMisses)];
        var head =
            $"{Number(missed.Length)} of the {Number(Classes.Count)} classes have a wrong or unclassified spectrum."
            + (missed.Length > MostRowsListed ? $" The first {MostRowsListed} follow, and Rows has all." : "");
        return string.Join(Environment.NewLine, [head, .. missed.Take(MostRowsListed).Select(row => $"{row}")]);
    }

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

    // Made when it is read: with thousands of classes, all rows together would take gigabytes.
    public NamedValues<int> Predicted
    {
        get
        {
            var counts = new int[Classes.Count];
            foreach (var (label, count) in Counts)
            {
                counts[label] = count;
            }

            return new(Classes, counts);
        }
    }

    public int Unclassified { get; internal init; }

    internal ValueList<string> Classes { get; init; } = [];

    /// <summary>The index of each class that was given at all, ascending, with how often.</summary>
    internal ValueList<KeyValuePair<int, int>> Counts { get; init; } = [];

    internal bool HasMisses => Unclassified > 0 || Counts.Any(one => Classes[one.Key] != Class);

    public override string ToString()
    {
        var given = Counts.Select(one => KeyValuePair.Create(Classes[one.Key], one.Value));
        var answers = given.Append(new("(unclassified)", Unclassified)).Where(one => one.Value > 0);
        return $"{Class}: {new NamedValues<int>(answers)}";
    }
}
