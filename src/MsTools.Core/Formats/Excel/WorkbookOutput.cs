using System.Text.RegularExpressions;
using System.Xml;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace MsTools.Core.Formats;

/// <summary>
/// Writes an xlsx workbook. A text is stored as text, so that Excel takes none for a date or a formula.
/// </summary>
public static partial class WorkbookOutput
{
    public const int MostColumns = 16_384;
    public const int MostRows = 1_048_576;

    private const int LongestText = 32_767;

    /// <param name="sheets">Their cells are text, numbers, truth values or null. The first row is the header.</param>
    public static void Write(Stream stream, IEnumerable<(string Name, IEnumerable<object?[]> Rows)> sheets) =>
        Task.Run(() => WriteAsync(stream, sheets)).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, IEnumerable<(string Name, IEnumerable<object?[]> Rows)> sheets)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream);
        foreach (var (name, rows) in sheets)
        {
            await book.StartWorksheetAsync(name, new WorksheetOptions { FrozenRows = 1 });
            foreach (var (index, row) in rows.Index())
            {
                if (index >= MostRows || row.Length > MostColumns)
                {
                    const string Cure = "Write it as CSV.";
                    throw index >= MostRows
                        ? Limits.Exceeded("The worksheet has", MostRows, "rows", Cure)
                        : Limits.Exceeded("The worksheet has", MostColumns, "columns", Cure);
                }

                await book.AddRowAsync(Array.ConvertAll(row, CellOf));
            }
        }

        await book.FinishAsync();
    }

    private static DataCell CellOf(object? value) =>
        value switch
        {
            null => default,
            double number when double.IsFinite(number) => new(number),
            int number => new(number),
            bool truth => new(truth),
            _ => new(Stored(DisplayText.Of(value))),
        };

    /// <summary>
    /// Excel writes a character that XML forbids as _x0001_, and so must mark a text that looks like that.
    /// </summary>
    private static string Stored(string text)
    {
        if (text.Length > LongestText)
        {
            throw Limits.Exceeded("A cell has", LongestText, "characters", "Write it as CSV.");
        }

        var marked = Escape().Replace(text, "_x005F_");
        return string.Concat(
            marked.Select(letter =>
                letter != '\r' && (XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter))
                    ? $"{letter}"
                    : $"_x{(int)letter:X4}_"
            )
        );
    }

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escape();
}
