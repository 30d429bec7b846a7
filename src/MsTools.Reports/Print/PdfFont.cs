using System.Text;

namespace MsTools.Reports.Print;

/// <summary>A font that PDF viewers bring along, with the letters that it can write.</summary>
/// <param name="Definition">Its dictionary in a PDF file.</param>
/// <param name="Encode">The bytes for a letter, or none if the font lacks it.</param>
internal sealed record PdfFont(string Definition, Func<Rune, byte[]> Encode, bool IsEastAsian = false)
{
    private const string SymbolLetters = "αβγδεζηθικλμνξοπρςστυφχψωΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ−≤≥→←≈≠∞′∆";
    private const string SymbolCodes =
        "abgdezhqiklmnxoprVstufcywABGDEZHQIKLMNXOPRSTUFCYW-\u00A3\u00B3\u00AE\u00AC\u00BB\u00B9\u00A5\u00A2D";

    // Helvetica has these too, but they can be reached only by the names of their glyphs.
    private const string CentralLetters = "ĂăĄąĆćČčĎďĐđĘęĚěĞğİıŁłŃńŇňŐőŘřŚśŞşȘșŤťŮůŰűŹźŻż";
    private const string CentralGlyphs =
        "/Abreve/abreve/Aogonek/aogonek/Cacute/cacute/Ccaron/ccaron/Dcaron/dcaron/Dcroat/dcroat/Eogonek/eogonek"
        + "/Ecaron/ecaron/Gbreve/gbreve/Idotaccent/dotlessi/Lslash/lslash/Nacute/nacute/Ncaron/ncaron/Ohungarumlaut/ohungarumlaut/Rcaron/rcaron"
        + "/Sacute/sacute/Scedilla/scedilla/Scommaaccent/scommaaccent/Tcaron/tcaron/Uring/uring/Uhungarumlaut/uhungarumlaut/Zacute/zacute/Zdotaccent/zdotaccent";

    private static readonly PdfFont Symbol = new(
        "<</Type/Font/Subtype/Type1/BaseFont/Symbol>>",
        Listed(SymbolLetters, index => SymbolCodes[index])
    );
    private static readonly PdfFont[] Regular = Western("Helvetica");
    private static readonly PdfFont[] Bold = Western("Helvetica-Bold");

    private static readonly PdfFont[] EastAsian =
    [
        Composite("HeiseiKakuGo-W5", "Japan1", "90ms-RKSJ-H", 932),
        Composite("STSong-Light", "GB1", "GBK-EUC-H", 936),
        Composite("HYGoThic-Medium", "Korea1", "KSCms-UHC-H", 949),
    ];

    /// <summary>
    /// The fonts to try for each letter of a text, in order. One script keeps to one font as far as it can.
    /// </summary>
    public static PdfFont[] For(string text, bool bold) =>
        [.. bold ? Bold : Regular, .. EastAsian.OrderByDescending(font => text.EnumerateRunes().Count(font.Has))];

    public bool Has(Rune letter) => Encode(letter).Length > 0;

    private static PdfFont[] Western(string name) =>
        [
            new($"<</Type/Font/Subtype/Type1/BaseFont/{name}/Encoding/WinAnsiEncoding>>", CodePage(1252)),
            new(
                $"<</Type/Font/Subtype/Type1/BaseFont/{name}/Encoding<</Differences[128{CentralGlyphs}]>>>>",
                Listed(CentralLetters, index => 128 + index)
            ),
            Symbol,
        ];

    private static PdfFont Composite(string name, string collection, string map, int codePage) =>
        new(
            $"<</Type/Font/Subtype/Type0/BaseFont/{name}/Encoding/{map}/DescendantFonts[<</Type/Font/Subtype/CIDFontType0/BaseFont/{name}"
                + $"/CIDSystemInfo<</Registry(Adobe)/Ordering({collection})/Supplement "
                + $"1>>/FontDescriptor<</Type/FontDescriptor/FontName/{name}"
                + "/Flags 4/FontBBox[-100 -250 1010 920]/ItalicAngle 0/Ascent 880/Descent -120/CapHeight 730/StemV "
                + "90>>>>]>>",
            CodePage(codePage),
            IsEastAsian: true
        );

    private static Func<Rune, byte[]> CodePage(int number)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(
            number,
            new EncoderReplacementFallback(""),
            DecoderFallback.ReplacementFallback
        )!;

        // Code pages have room for letters of private use, for which no font has a shape.
        return letter => letter.Value is >= 0xE000 and <= 0xF8FF ? [] : encoding.GetBytes(letter.ToString());
    }

    private static Func<Rune, byte[]> Listed(string letters, Func<int, int> codeAt) =>
        letter =>
            letters.IndexOf(letter.ToString(), StringComparison.Ordinal) is var index and >= 0
                ? [(byte)codeAt(index)]
                : [];
}
