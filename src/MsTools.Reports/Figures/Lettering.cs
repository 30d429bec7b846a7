using System.Globalization;
using System.Text;
using OxyPlot;

namespace MsTools.Reports.Figures;

/// <summary>Measures text in Helvetica, whose widths Arial shares, without needing any font on the machine.</summary>
internal static class Lettering
{
    public const string Family = "Helvetica, Arial, sans-serif";

    /// <summary>The size of the numbers and names along an axis, in pixels.</summary>
    public const double TickSize = 12;

    /// <summary>In pixels. Beyond Latin-1 it is an estimate that errs on the wide side.</summary>
    public static double WidthOf(string text, double size = TickSize, bool bold = false)
    {
        var widths = (bold ? StandardFonts.Helvetica.BoldFont : StandardFonts.Helvetica.RegularFont).Widths;
        return size
            / 1000
            * text.EnumerateRunes()
                .Sum(letter =>
                    letter.Value switch
                    {
                        < 0x7F => widths[letter.Value],
                        < 0x400 or (>= 0x2010 and <= 0x2022) => Rune.IsUpper(letter) ? 740 : 570,
                        _ => 1000,
                    }
                );
    }

    /// <summary>Breaks text into lines at its spaces, and within a word that is longer than a line.</summary>
    public static List<string> Wrap(string? text, double width, double size, bool bold = false)
    {
        List<string> lines = [];
        foreach (var word in Words.Printable(text ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && WidthOf($"{lines[^1]} {word}", size, bold) <= width)
            {
                lines[^1] += $" {word}";
                continue;
            }

            lines.Add("");
            for (var letters = StringInfo.GetTextElementEnumerator(word); letters.MoveNext(); )
            {
                if (lines[^1].Length > 0 && WidthOf(lines[^1] + letters.GetTextElement(), size, bold) > width)
                {
                    lines.Add("");
                }

                lines[^1] += letters.GetTextElement();
            }
        }

        return lines;
    }
}
