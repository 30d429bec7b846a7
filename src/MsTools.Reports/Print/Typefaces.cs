using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;

namespace MsTools.Reports.Print;

/// <summary>The fonts of PNG and PDF. Liberation Sans has the widths of Helvetica, by which text is laid out.</summary>
internal static class Typefaces
{
    private static readonly Lazy<SKTypeface> Regular = new(() => Embedded("LiberationSans-Regular.ttf"));
    private static readonly Lazy<SKTypeface> Bold = new(() => Embedded("LiberationSans-Bold.ttf"));
    private static readonly ConcurrentDictionary<Rune, SKTypeface?> Borrowed = new();

    public static SKTypeface Own(bool bold) => bold ? Bold.Value : Regular.Value;

    /// <summary>Our own font, or for an East Asian letter one of the computer's. Null if neither has it.</summary>
    public static SKTypeface? For(Rune letter, bool bold)
    {
        if (IsRightToLeft(letter))
        {
            return null;
        }

        if (Has(Own(bold), letter))
        {
            return Own(bold);
        }

        // Other scripts join or reorder their letters, so drawing them one by one would misspell a name.
        return IsEastAsian(letter) ? Borrowed.GetOrAdd(letter, Installed) : null;
    }

    private static bool IsRightToLeft(Rune letter) =>
        letter.Value is (>= 0x590 and <= 0x8FF) or (>= 0xFB1D and <= 0xFDFF);

    private static bool IsEastAsian(Rune letter) =>
        letter.Value is (>= 0x2E80 and <= 0xD7AF) or (>= 0xF900 and <= 0xFAFF) or (>= 0xFF00 and <= 0xFFEF);

    private static bool Has(SKTypeface typeface, Rune letter)
    {
        using var font = new SKFont(typeface);
        return font.ContainsGlyph(letter.Value);
    }

    // On Linux, Skia lists the installed fonts but cannot search them for a letter.
    private static SKTypeface? Installed(Rune letter)
    {
        var fonts = SKFontManager.Default;
        return fonts.MatchCharacter(letter.Value)
            ?? fonts
                .FontFamilies.Order(StringComparer.Ordinal)
                .Select(family => fonts.MatchFamily(family))
                .FirstOrDefault(typeface => typeface is not null && Has(typeface, letter));
    }

    private static SKTypeface Embedded(string name)
    {
        using var stream = typeof(Typefaces).Assembly.GetManifestResourceStream(name)!;
        using var data = SKData.Create(stream);
        return SKTypeface.FromData(data);
    }
}
