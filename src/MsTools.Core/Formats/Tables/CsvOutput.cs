using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace MsTools.Core.Formats;

/// <summary>Writes delimited text in which numbers are exact and labels stay text.</summary>
public sealed class CsvOutput : IDisposable
{
    // A spreadsheet may split at any of these, and what follows would then start a cell of its own.
    private static readonly SearchValues<char> Breaks = SearchValues.Create(",;\t|\"\r\n");

    private readonly CsvWriter csv;
    private readonly char decimalMark;

    /// <summary>The stream stays open.</summary>
    public CsvOutput(Stream stream, CsvStyle style)
    {
        if (style.HasByteOrderMark)
        {
            stream.Write(Encoding.UTF8.Preamble);
        }

        decimalMark = style.DecimalMark;
        csv = new(
            new StreamWriter(
                stream,
                new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
                1 << 15,
                leaveOpen: true
            ),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = $"{style.Delimiter ?? ','}",
                NewLine = "\n",
                ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(Breaks),
            }
        );
    }

    /// <summary>Writes text that came from a user or a file.</summary>
    public void Label(string? label) => csv.WriteField(CellGuard.Add(label ?? ""));

    /// <summary>Writes text of our own as it is.</summary>
    public void Word(string word) => csv.WriteField(word);

    public void Number(double value) =>
        csv.WriteField(value.ToString(CultureInfo.InvariantCulture).Replace('.', decimalMark), shouldQuote: false);

    public void EndRow() => csv.NextRecord();

    public void Dispose() => csv.Dispose();
}
