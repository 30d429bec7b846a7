using System.Globalization;
using System.Text;

namespace MsTools.Core.Formats;

/// <summary>Finds the encoding of a text file.</summary>
public static class TextDecoder
{
    private static readonly UTF8Encoding StrictUtf8 = new(
        encoderShouldEmitUTF8Identifier: true,
        throwOnInvalidBytes: true
    );

    // XML declarations and old Excel files name code pages that .NET knows only with this provider.
    static TextDecoder() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>What text that is not Unicode is taken to be, unless the user says otherwise.</summary>
    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <summary>
    /// The code page in which this system's Windows writes the names in a zip file. Elsewhere, 850 stands in for the
    /// American 437, as it has the letters of all western Europe.
    /// </summary>
    public static Encoding Oem
    {
        get
        {
            var page = CultureInfo.CurrentCulture.TextInfo.OEMCodePage;
            return CodePagesEncodingProvider.Instance.GetEncoding(
                page == 437 && !OperatingSystem.IsWindows() ? 850 : page
            ) ?? Encoding.GetEncoding(850);
        }
    }

    private static Encoding Ansi =>
        CodePagesEncodingProvider.Instance.GetEncoding(CultureInfo.CurrentCulture.TextInfo.ANSICodePage) ?? Western;

    /// <summary>The encoding with this name or code page number. PowerShell's own names count too.</summary>
    public static Encoding Named(string name)
    {
        try
        {
            return name.ToUpperInvariant() switch
            {
                "ANSI" => Ansi,
                "OEM" => Oem,
                "UTF8" or "UTF8BOM" or "UTF8NOBOM" or "DEFAULT" => Encoding.UTF8,
                "BIGENDIANUNICODE" => Encoding.BigEndianUnicode,
                "UTF32" => Encoding.UTF32,
                "BIGENDIANUTF32" => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
                _ => int.TryParse(name, out var page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name),
            };
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"'{name}' is not an encoding. Give a name such as ansi, windows-1250 or shift_jis, "
                    + "or a code page number."
            );
        }
    }

    /// <summary>
    /// The encoding that a file declares in plain ASCII. It is UTF-8 if the name is unknown, or that of one in which it
    /// could not be so.
    /// </summary>
    internal static Encoding Declared(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name)
        ?? (name.ToUpperInvariant() is "ISO-8859-1" or "LATIN1" or "US-ASCII" ? Western : Encoding.UTF8);

    /// <summary>
    /// The encoding that a byte-order mark shows, or the zeros that UTF-16 puts beside each ASCII character.
    /// </summary>
    internal static Encoding? Unicode(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when !head.Contains((byte)0) => null,
            _ when IsMostlyWideAscii(head, zeroAt: 1) => Encoding.Unicode,
            _ when IsMostlyWideAscii(head, zeroAt: 0) => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>
    /// Reads the file through, which also checks the length of its lines. Null means a code page that the user has not
    /// named.
    /// </summary>
    internal static Encoding? Detect(InputFile file, ReadOptions options) => Survey(file, options).Encoding;

    /// <inheritdoc cref="Detect"/>
    internal static (Encoding? Encoding, long LineFeeds) Survey(InputFile file, ReadOptions options)
    {
        var marked = Unicode(file.Head.Bytes);
        try
        {
            return (marked ?? Encoding.UTF8, CountShortLines(file, marked ?? StrictUtf8));
        }
        catch (DecoderFallbackException)
        {
            return (options.Encoding, CountShortLines(file, Encoding.Latin1));
        }
    }

    internal static StreamReader Open(InputFile file, Encoding? encoding) =>
        new(file.Open(), encoding ?? Western, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 15);

    internal static IEnumerable<string> Lines(InputFile file, Encoding? encoding)
    {
        using var reader = Open(file, encoding);
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    private static bool IsMostlyWideAscii(ReadOnlySpan<byte> head, int zeroAt)
    {
        var count = 0;
        for (var i = 0; i + 1 < head.Length; i += 2)
        {
            if (head[i + zeroAt] == 0 && head[i + 1 - zeroAt] is >= 9 and < 127)
            {
                count++;
            }
        }

        return 4 * count > head.Length;
    }

    private static long CountShortLines(InputFile file, Encoding encoding)
    {
        using var reader = Open(file, encoding);
        var buffer = new char[1 << 14];
        var lineFeeds = 0L;
        for (int count, length = 0; (count = reader.Read(buffer)) > 0; )
        {
            lineFeeds += buffer.AsSpan(0, count).Count('\n');
            var lastBreak = buffer.AsSpan(0, count).LastIndexOfAny('\n', '\r');
            length = lastBreak < 0 ? length + count : count - lastBreak - 1;
            if (length > Limits.LineLength)
            {
                throw Limits.Exceeded("A line has", Limits.LineLength, "characters");
            }
        }

        return lineFeeds;
    }
}
