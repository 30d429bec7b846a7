using System.IO.Compression;
using System.Xml.Linq;

namespace MsTools.Core.Formats;

/// <summary>
/// Finds the formulas of an xlsx file that no spreadsheet has computed. Scripts write them without a value, or with a 0
/// and a request to compute all on opening. The library that reads the cells does not tell them from empty ones.
/// </summary>
internal static class UncomputedCells
{
    /// <summary>The addresses, such as C2, by the name of their worksheet.</summary>
    public static ILookup<string, string> Of(ZipArchive zip, InputFile file)
    {
        var book = Part(zip, file, "workbook.xml");
        var targets = Tags(Part(zip, file, "_rels/workbook.xml.rels"), "Relationship")
            .ToLookup(link => link.Text("Id"), link => link.Text("Target"));
        var zeroIsStandIn = Tags(book, "calcPr").Any(settings => settings.Text("fullCalcOnLoad") is "1" or "true");
        var cells =
            from sheet in Tags(book, "sheet")
            from target in targets[sheet.Text("id")]
            from address in In(Part(zip, file, target ?? ""), zeroIsStandIn)
            select (Sheet: sheet.Text("name") ?? "", Address: address);
        return cells.ToLookup(cell => cell.Sheet, cell => cell.Address);
    }

    public static string Address(int line, int column) => $"{Letters(column)}{line}";

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);

    private static InputFile? Part(ZipArchive zip, InputFile file, string name) =>
        zip.GetEntry(name.StartsWith('/') ? name[1..] : $"xl/{name}") is { } entry
            ? file.Inner(file.Path, entry.Open, _ => null)
            : null;

    private static IEnumerable<XElement> Tags(InputFile? part, string name)
    {
        using var xml = part is null ? null : new XmlInput(part);
        while (xml?.NextElement() == true)
        {
            if (xml.Name == name)
            {
                yield return xml.ReadTag(withPrefixed: true);
            }
        }
    }

    private static IEnumerable<string> In(InputFile? sheet, bool zeroIsStandIn)
    {
        using var xml = sheet is null ? null : new XmlInput(sheet);
        while (xml?.NextElement() == true)
        {
            if (xml.Name != "c")
            {
                continue;
            }

            var cell = xml.ReadElement();
            if (IsUncomputed(cell, zeroIsStandIn) && cell.Text("r") is { } address)
            {
                yield return address;
            }
        }
    }

    private static bool IsUncomputed(XElement cell, bool zeroIsStandIn) =>
        cell.Element("f") is not null
        && cell.Element("v")?.Value switch
        {
            null => cell.Element("is") is null,

            // A formula whose result is empty text has the type "str".
            "" => cell.Text("t") != "str",
            "0" => zeroIsStandIn,
            _ => false,
        };
}
