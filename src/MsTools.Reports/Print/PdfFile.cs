using System.IO.Compression;
using System.Text;
using static System.FormattableString;

namespace MsTools.Reports.Print;

/// <summary>The frame of a PDF 1.4 file of one page: numbered objects, and the table of where each begins.</summary>
internal sealed class PdfFile
{
    private readonly List<byte[]> objects = [];

    /// <summary>Adds an object, and returns the reference to it.</summary>
    public string Add(string definition) => Add(Bytes(definition));

    /// <summary>Adds compressed data, with further entries for their dictionary.</summary>
    public string Add(string entries, byte[] data)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            packer.Write(data);
        }

        return Add([
            .. Bytes(Invariant($"<<{entries}/Filter/FlateDecode/Length {packed.Length}>>\nstream\n")),
            .. packed.ToArray(),
            .. "\nendstream"u8,
        ]);
    }

    /// <param name="page">The entries of the page's dictionary.</param>
    public void Save(Stream stream, string title, string page)
    {
        var kid = Add($"<</Type/Page/Parent {Reference(objects.Count + 2)}{page}>>");
        var pages = Add($"<</Type/Pages/Count 1/Kids[{kid}]>>");
        var root = Add($"<</Type/Catalog/Pages {pages}>>");
        var info = Add(
            $"<</Producer(MsTools)/Title<FEFF{Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes(title))}>>>"
        );

        // The second line tells programs that the file is binary.
        List<byte> file = [.. Bytes("%PDF-1.4\n%\u00E2\u00E3\u00CF\u00D3\n")];
        var table = new StringBuilder(Invariant($"xref\n0 {objects.Count + 1}\n0000000000 65535 f \n"));
        foreach (var (index, body) in objects.Index())
        {
            table.Append(Invariant($"{file.Count:D10} 00000 n \n"));
            file.AddRange([.. Bytes(Invariant($"{index + 1} 0 obj\n")), .. body, .. "\nendobj\n"u8]);
        }

        file.AddRange(
            Bytes(
                Invariant(
                    $"{table}trailer\n<</Size {objects.Count + 1}/Root {root}/Info {info}>>\nstartxref\n{file.Count}\n%%EOF\n"
                )
            )
        );
        stream.Write([.. file]);
    }

    private static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);

    private static string Reference(int number) => Invariant($"{number} 0 R");

    private string Add(byte[] body)
    {
        objects.Add(body);
        return Reference(objects.Count);
    }
}
