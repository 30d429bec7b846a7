using System.Buffers;
using System.Text.RegularExpressions;

namespace MsTools.Core.Formats;

/// <summary>
/// Weka's ARFF, presented as a table with a header. Weka's learners refuse text attributes, so our own files keep names
/// and samples in comments, which start with <see cref="LabelMark"/> and come back here as columns.
/// </summary>
internal static partial class ArffTable
{
    public const string LabelMark = "%labels ";

    private static readonly SearchValues<char> Marks = SearchValues.Create("'\"{}%?");

    public static bool Recognizes(InputFile file) =>
        file.Head.IsText && (Relation().IsMatch(file.Head.Text) || file.HasExtension(".arff"));

    /// <summary>Also names the last attribute if it is nominal, since Weka takes that for the class.</summary>
    public static (Table Table, string? LastNominal) Open(InputFile file, ReadOptions options)
    {
        var encoding = TextDecoder.Detect(file, options);
        var lines = TextDecoder.Lines(file, encoding).Select((text, index) => (Number: index + 1, Text: text.Trim()));
        var head = lines.TakeWhile(line => !line.Text.StartsWith("@data", StringComparison.OrdinalIgnoreCase)).ToList();
        var attributes = head.Where(line => line.Text.StartsWith("@attribute", StringComparison.OrdinalIgnoreCase))
            .Select(line =>
                Words(line.Text) is [_, var name, var type, .. var values]
                    ? (Name: name, Zero: type == "{" && values.Length > 1 ? values[0] : "0", IsNominal: type == "{")
                    : throw FileFaults.AtLine(
                        line.Number,
                        "An attribute needs a name and a type. Export the table again."
                    )
            )
            .ToList();
        if (attributes.Count == 0)
        {
            throw new MsToolsException("The ARFF file declares no attribute. Export the table again.");
        }

        var labels = head.Select(line => Labels(line.Text)).LastOrDefault(words => words is not null) ?? [];
        var header = TableRow.Of(head.Count + 1, [.. labels, .. attributes.Select(attribute => attribute.Name)]);
        var rows = DataRows(
                lines.Skip(head.Count + 1),
                labels.Length,
                [.. attributes.Select(attribute => attribute.Zero)]
            )
            .Prepend(header)
            .OfType<TableRow>();
        return (
            new(rows) { IsEncodingGuessed = encoding is null, StartsWithHeader = true },
            attributes[^1].IsNominal ? attributes[^1].Name : null
        );
    }

    public static string Quote(string text)
    {
        if (Bare().IsMatch(text))
        {
            return text;
        }

        var escaped = text.Replace("\\", "\\\\")
            .Replace("'", "\\'")
            .Replace("\n", "\\n")
            .Replace("\r", "\\r")
            .Replace("\t", "\\t");
        return $"'{escaped}'";
    }

    private static string[]? Labels(string line) =>
        line.StartsWith(LabelMark, StringComparison.Ordinal) ? Words(line[LabelMark.Length..]) : null;

    private static IEnumerable<TableRow?> DataRows(
        IEnumerable<(int Number, string Text)> lines,
        int labelCount,
        string[] zeros
    )
    {
        string[] labels = [];
        foreach (var (number, text) in lines)
        {
            labels = Labels(text) ?? labels;
            if (Words(text) is { Length: > 0 } words)
            {
                var values =
                    words[0] == "{" ? Expand(words, zeros, number)
                    : words is [.. var weighted, "{", _, "}"] ? weighted
                    : words;
                yield return values.Length == zeros.Length
                    ? TableRow.Of(
                        number,
                        [.. labels.Length == labelCount ? labels : Enumerable.Repeat("", labelCount), .. values]
                    )
                    : throw FileFaults.AtLine(
                        number,
                        $"The row has {values.Length} values for {zeros.Length} attributes. Export the table again."
                    );
                labels = [];
            }
        }
    }

    /// <summary>A sparse row lists an index and a value for each attribute that is not zero.</summary>
    private static string[] Expand(string[] words, string[] zeros, int line)
    {
        string[] values = [.. zeros];
        for (var i = 1; i >= words.Length || words[i] != "}"; i += 2)
        {
            var index =
                i + 1 < words.Length && int.TryParse(words[i], out var number) && (uint)number < values.Length
                    ? number
                    : throw FileFaults.AtLine(line, "The sparse row is damaged. Export the table again.");
            values[index] = words[i + 1];
        }

        return values;
    }

    // Quoted words are guarded like the cells of any other table, so that they come through it unchanged.
    private static string Unquoted(string quoted)
    {
        var text = Escape()
            .Replace(quoted, escape => escape.Value[1] switch
                {
                    'n' => "\n",
                    'r' => "\r",
                    't' => "\t",
                    var letter => letter.ToString(),
                });
        return NumberStyle.LooksNumeric(text) && text == text.Trim() ? text : CellGuard.Add(text);
    }

    private static string[] Words(string line)
    {
        // Most of a row is bare numbers, which need no regular expression.
        var special = line.AsSpan().IndexOfAny(Marks);
        var bare = special >= 0 ? line.LastIndexOf(',', special) + 1 : line.Length;
        return
        [
            .. line[..bare].Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries),
            .. Word()
                .Matches(line, bare)
                .TakeWhile(word => word.Value != "%")
                .Select(word =>
                    word.Groups["quoted"] is { Success: true } quoted ? Unquoted(quoted.Value)
                    : word.Value == "?" ? ""
                    : word.Value
                ),
        ];
    }

    [GeneratedRegex(
        @"^[ \t]*@relation\s",
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.CultureInvariant
    )]
    private static partial Regex Relation();

    [GeneratedRegex("""'(?<quoted>(?>[^'\\]+|\\.)*)'|"(?<quoted>(?>[^"\\]+|\\.)*)"|[{}%]|[^\s,{}%]+""")]
    private static partial Regex Word();

    [GeneratedRegex(@"\\.")]
    private static partial Regex Escape();

    [GeneratedRegex(@"\A[A-Za-z0-9_.]+\z")]
    private static partial Regex Bare();
}
