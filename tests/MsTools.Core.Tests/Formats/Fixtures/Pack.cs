using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace MsTools.Core.Tests.Formats;

/// <summary>Packs numbers and files as other programs do.</summary>
public static class Pack
{
    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Floats(IEnumerable<double> values, int bits = 64, bool bigEndian = false) =>
        [
            .. values
                .Select(value => bits == 64 ? BitConverter.GetBytes(value) : BitConverter.GetBytes((float)value))
                .SelectMany(bytes => bigEndian ? Enumerable.Reverse(bytes) : bytes),
        ];

    public static string Base64(byte[] bytes) => Convert.ToBase64String(bytes);

    public static byte[] Zlib(byte[] bytes) =>
        Through(stream => new ZLibStream(stream, CompressionLevel.Fastest), bytes);

    public static byte[] Gzip(byte[] bytes) =>
        Through(stream => new GZipStream(stream, CompressionLevel.Optimal), bytes);

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Bytes)> files)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var content = entry.Open();
                content.Write(bytes);
            }
        }

        return stream.ToArray();
    }

    public static byte[] Tar(params IEnumerable<(string Name, byte[] Bytes)> files)
    {
        using var stream = new MemoryStream();
        using (var tar = new TarWriter(stream))
        {
            foreach (var (name, bytes) in files)
            {
                tar.WriteEntry(
                    new UstarTarEntry(TarEntryType.RegularFile, name)
                    {
                        DataStream = new MemoryStream(bytes),
                        ModificationTime = DateTimeOffset.UnixEpoch,
                    }
                );
            }
        }

        return stream.ToArray();
    }

    /// <summary>A workbook. In a sheet's text, | ends a cell, and a cell that starts with # is an error value.</summary>
    public static byte[] Xlsx(params (string Name, string Text)[] sheets) => Zip(XlsxParts(sheets));

    public static (string Name, byte[] Bytes)[] XlsxParts(params (string Name, string Text)[] sheets)
    {
        const string main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var list = sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>");
        var targets = sheets.Select(
            (_, i) => $"<Relationship Id='s{i}' Type='{links}/worksheet' Target='worksheets/sheet{i + 1}.xml'/>"
        );
        return
        [
            .. sheets.Select(
                (sheet, i) =>
                    (
                        $"xl/worksheets/sheet{i + 1}.xml",
                        Utf8($"<worksheet xmlns='{main}'><sheetData>{Rows(sheet.Text)}</sheetData></worksheet>")
                    )
            ),
            (
                "xl/workbook.xml",
                Utf8($"<workbook xmlns='{main}' xmlns:r='{links}'><sheets>{string.Concat(list)}</sheets></workbook>")
            ),
            (
                "xl/_rels/workbook.xml.rels",
                Utf8(
                    $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{string.Concat(targets)}</Relationships>"
                )
            ),
        ];
    }

    private static string Rows(string text) =>
        string.Concat(
            text.Split('\n')
                .Select(
                    (line, row) =>
                        $"<row r='{row + 1}'>{string.Concat(line.Split('|').Select((cell, column) => Cell($"{(char)('A' + column)}{row + 1}", cell)))}</row>"
                )
        );

    private static string Cell(string place, string text) =>
        text switch
        {
            "" => "",
            ['#', ..] => $"<c r='{place}' t='e'><v>{text}</v></c>",
            _ when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) =>
                $"<c r='{place}'><v>{text}</v></c>",
            _ => $"<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>",
        };

    private static byte[] Through(Func<Stream, Stream> packer, byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var stream = packer(packed))
        {
            stream.Write(bytes);
        }

        return packed.ToArray();
    }
}
