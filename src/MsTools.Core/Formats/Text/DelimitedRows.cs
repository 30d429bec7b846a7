using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace MsTools.Core.Formats;

/// <summary>Splits text at a delimiter, by the rules of CSV. Null stands for an empty row.</summary>
/// <param name="isSample">Whether the text may be cut off, or split at the wrong delimiter, so that a quote is no fault.</param>
internal sealed class DelimitedRows(Func<TextReader> open, char delimiter, bool isSample)
{
    /// <summary>Lines are split in place for as long as they are plain, which is several times quicker.</summary>
    public IEnumerable<TableRow?> Read()
    {
        var number = 1;
        string? text;
        using (var reader = open())
        {
            while ((text = reader.ReadLine()) is not null && PlainLine.TrySplit(text, delimiter) is { } line)
            {
                yield return TableRow.Of(number++, new CellList(line));
            }
        }

        foreach (var row in text is null ? [] : Parse(firstLine: number))
        {
            yield return row;
        }
    }

    /// <summary>The rows from a line on, by a parser that knows all the rules of quoting.</summary>
    public IEnumerable<TableRow?> Parse(int firstLine)
    {
        using var reader = open();
        for (var skipped = 1; skipped < firstLine; skipped++)
        {
            _ = reader.ReadLine();
        }

        using var parser = new CsvParser(
            reader,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter.ToString(),
                BadDataFound = null,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = [' '],
                MaxFieldSize = isSample ? 0 : 2 * Limits.LineLength,
            }
        );
        for (var line = firstLine; Advance(parser, line); line = firstLine + parser.RawRow)
        {
            var cells = parser.Record!;
            if (
                !isSample
                && cells[^1].AsSpan().ContainsAny('\n', '\r')
                && parser.RawRecord.AsSpan().Count('"') % 2 == 1
            )
            {
                throw UnclosedQuote(line);
            }

            yield return TableRow.Of(line, [.. cells]);
        }
    }

    private static bool Advance(CsvParser parser, int line)
    {
        try
        {
            return parser.Read();
        }
        catch (MaxFieldSizeException)
        {
            throw UnclosedQuote(line);
        }
    }

    private static MsToolsException UnclosedQuote(int line) =>
        FileFaults.AtLine(line, "A quotation mark opens here and never closes. Close it or remove it.");
}
