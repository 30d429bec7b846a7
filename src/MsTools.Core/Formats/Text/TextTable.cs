using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace MsTools.Core.Formats;

/// <summary>Splits text into cells, whatever its encoding, delimiter and line ends.</summary>
internal static partial class TextTable
{
    private const int SampleLines = 200;
    private const int SampleCharacters = 1 << 16;

    // In order of trust: a tab or semicolon is hardly ever anything else, whereas spaces and commas also occur within
    // numbers.
    private const string Delimiters = "\t;| ,";
    private const char NoDelimiter = '\u001F';

    /// <param name="score">
    /// How much a row looks like what the caller expects. The delimiter with the highest total wins.
    /// </param>
    public static Table Open(InputFile file, ReadOptions options, Func<TableRow, double> score)
    {
        var (encoding, lineFeeds) = TextDecoder.Survey(file, options);
        var delimiter = FindDelimiter(Sample(file, encoding), score);
        return new(Rows(() => TextDecoder.Open(file, encoding), delimiter))
        {
            Delimiter = delimiter,
            LineFeeds = lineFeeds,
            IsEncodingGuessed = encoding is null,
            OpenText = () => TextDecoder.Open(file, encoding),
            CountDataLines = lineFeeds is > 0 and < Limits.Points ? null : () => CountDataLines(file, encoding),
        };
    }

    /// <summary>The score for tables of numbers.</summary>
    public static double NumberScore(TableRow row)
    {
        var numbers = row.Count(NumberStyle.LooksNumeric);
        return row.IsComment || row.Cells.Length < 2 ? 0 : (numbers >= 2 ? 1 : 0) + (double)numbers / row.Filled;
    }

    public static IEnumerable<TableRow> Split(string text, char delimiter) =>
        Rows(() => new StringReader(text), delimiter);

    /// <summary>The lines in which a digit comes before any #, or null if the file is too short to have too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long? CountDataLines(InputFile file, Encoding? encoding)
    {
        using var reader = TextDecoder.Open(file, encoding);
        if (reader.BaseStream is { CanSeek: true } bytes && bytes.Length < Limits.Points)
        {
            return null;
        }

        var buffer = new char[1 << 14];
        var lines = 0L;
        var isDecided = false;
        for (int count; (count = reader.Read(buffer)) > 0; )
        {
            foreach (var letter in buffer.AsSpan(0, count))
            {
                if (!isDecided && char.IsAsciiDigit(letter))
                {
                    lines++;
                }

                isDecided = letter is not ('\n' or '\r') && (isDecided || letter == '#' || char.IsAsciiDigit(letter));
            }
        }

        return lines;
    }

    private static string Sample(InputFile file, Encoding? encoding)
    {
        using var reader = TextDecoder.Open(file, encoding);
        var sample = new StringBuilder();
        var lines = 0;
        while (lines < SampleLines && (lines < 8 || sample.Length < SampleCharacters) && reader.ReadLine() is { } line)
        {
            sample.Append(line).Append('\n');
            if (!string.IsNullOrWhiteSpace(line) && !line.StartsWith('#'))
            {
                lines++;
            }

            if (sample.Length > 2 * Limits.LineLength)
            {
                break;
            }
        }

        return sample.ToString();
    }

    private static char FindDelimiter(string sample, Func<TableRow, double> score)
    {
        // A table of one column has no delimiter, whatever its cells hold.
        var (best, bestScore) = (',', Total(NoDelimiter));
        foreach (var delimiter in Delimiters.Where(sample.Contains))
        {
            // The margin keeps a title line, or a name such as "plate 2", from deciding between two delimiters that
            // suit the data equally.
            var total = Total(delimiter);
            var margin = best is '\t' or ';' ? 1.25 : 1.05;
            if (total > margin * bestScore)
            {
                (best, bestScore) = (delimiter, total);
            }
        }

        return best;

        // Spaces beside commas are only padding.
        double Total(char delimiter) =>
            Rows(() => new StringReader(sample), delimiter, isSample: true)
                .Where(row => delimiter != ' ' || !row.Cells.Any(cell => cell is [',', ..] or [.., ',']))
                .Sum(score);
    }

    private static IEnumerable<TableRow> Rows(Func<TextReader> open, char delimiter, bool isSample = false)
    {
        foreach (var row in delimiter == ' ' ? SpacedRows(open) : new DelimitedRows(open, delimiter, isSample).Read())
        {
            // Old DOS programs end a file with Ctrl+Z, and Excel may begin one by naming its delimiter.
            if (row is not (null or { Cells: ["\u001A"] } or { Line: 1, Cells: ["sep=" or "sep=," or "sep=;"] }))
            {
                yield return row;
            }
        }
    }

    private static IEnumerable<TableRow?> SpacedRows(Func<TextReader> open)
    {
        using var reader = open();
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            var row = TableRow.Of(
                number,
                line.Contains('"')
                    ? [.. SpacedCell().Matches(line).Select(cell => cell.Groups[1].Value.Replace("\"\"", "\""))]
                    : [.. line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)]
            );
            yield return row is null || line.AsSpan().TrimStart() is [>= '0' and <= '9', ..]
                ? row
                : row with
                {
                    Text = line,
                };
        }
    }

    [GeneratedRegex(
        """
            "(?<1>(?>[^"]+|"")*)"|(?<1>[^ \t]+)
            """
    )]
    private static partial Regex SpacedCell();
}
