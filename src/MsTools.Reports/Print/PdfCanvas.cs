using System.Globalization;
using System.Text;
using MsTools.Reports.Figures;
using OxyPlot;

namespace MsTools.Reports.Print;

/// <summary>
/// An OxyPlot canvas that becomes a page of PDF. OxyPlot's own is obsolete, and garbles each letter beyond Latin-1.
/// Text is written in hexadecimal, so no name can end its string, and it stands on the baseline that is given.
/// </summary>
internal sealed class PdfCanvas : RenderContextBase
{
    private const double PointsInPixel = 0.75;

    private readonly StringBuilder content = new();
    private readonly List<PdfFont> fonts = [];
    private readonly List<OxyColor[,]> images = [];
    private readonly SortedSet<byte> opacities = [];
    private readonly SortedSet<Rune> lacking = [];
    private int clips;

    public override int ClipCount => clips;

    /// <summary>What the user must know about the letters that were drawn.</summary>
    public IEnumerable<string> Warnings()
    {
        if (lacking.Count > 0)
        {
            yield return $"The fonts of PDF lack {DisplayText.Some(lacking.Select(letter => letter.ToString()), 8)}, so '?' stands in their place. SVG and HTML keep every letter.";
        }

        if (fonts.Exists(font => font.IsEastAsian))
        {
            yield return "Some letters in the PDF show only in a viewer that has East Asian fonts. Check the file, or write SVG or HTML.";
        }
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        Add(
            $"{Paint(stroke)} RG {thickness:0.##} w [{string.Join(' ', (dashArray ?? []).Select(dash => dash.ToString(CultureInfo.InvariantCulture)))}] 0 d"
        );
        AddPath(points, "S");
    }

    /// <summary>Fills the polygon. No mark has an outline.</summary>
    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        Add($"{Paint(fill)} rg");
        AddPath(points, "f");
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        var choices = PdfFont.For(text = text.Normalize(), fontWeight >= FontWeights.Bold);
        var letters = text.EnumerateRunes().Select(letter => Choose(choices, letter)).ToArray();
        var width = MeasureText(
            string.Concat(letters.Select(one => one.Letter)),
            fontFamily,
            fontSize,
            fontWeight
        ).Width;
        var (sin, cos) = double.SinCosPi(rotate / 180);
        Add(
            $"{Paint(fill)} rg BT {cos:0.###} {sin:0.###} {sin:0.###} {-cos:0.###} {p.X:0.##} {p.Y:0.##} Tm {-width * ((int)halign + 1) / 2:0.##} 0 Td"
        );
        for (var start = 0; start < letters.Length; )
        {
            var font = letters[start].Font;
            var run = letters.Skip(start).TakeWhile(one => one.Font == font).ToArray();
            Add(
                $"/F{NumberOf(font)} {fontSize:0.##} Tf <{Convert.ToHexString([.. run.SelectMany(one => font.Encode(one.Letter))])}> Tj"
            );
            start += run.Length;
        }

        Add($"ET");
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(Lettering.WidthOf(text, fontSize, fontWeight >= FontWeights.Bold), fontSize);

    /// <summary>Draws the whole image, opaque.</summary>
    public override void DrawImage(
        OxyImage source,
        double srcX,
        double srcY,
        double srcWidth,
        double srcHeight,
        double destX,
        double destY,
        double destWidth,
        double destHeight,
        double opacity,
        bool interpolate
    )
    {
        Add(
            $"q {Paint(OxyColors.Black)} rg {destWidth:0.###} 0 0 {-destHeight:0.###} {destX:0.###} {destY + destHeight:0.###} cm /I{images.Count} Do Q"
        );
        images.Add(source.GetPixels());
    }

    public override void PushClip(OxyRect clippingRectangle)
    {
        Add(
            $"q {clippingRectangle.Left:0.##} {clippingRectangle.Top:0.##} {clippingRectangle.Width:0.##} {clippingRectangle.Height:0.##} re W n"
        );
        clips++;
    }

    public override void PopClip()
    {
        Add($"Q");
        clips--;
    }

    public void Save(Stream stream, double width, double height, string title)
    {
        var file = new PdfFile();
        var resources = string.Concat([
            "/Font<<",
            .. fonts.Select((font, index) => FormattableString.Invariant($"/F{index} {file.Add(font.Definition)}")),
            ">>",
            "/XObject<<",
            .. images.Select((image, index) => FormattableString.Invariant($"/I{index} {AddImage(file, image)}")),
            ">>",
            "/ExtGState<<",
            .. opacities.Select(alpha =>
                FormattableString.Invariant($"/A{alpha}<</CA {alpha / 255.0:0.###}/ca {alpha / 255.0:0.###}>>")
            ),
            ">>",
        ]);

        // A page counts in points from the bottom, and the canvas in pixels from the top.
        var drawing = FormattableString.Invariant(
            $"{PointsInPixel} 0 0 {-PointsInPixel} 0 {PointsInPixel * height:0.##} cm 1 j\n{content}"
        );
        var contents = file.Add("", Encoding.ASCII.GetBytes(drawing));
        file.Save(
            stream,
            title,
            FormattableString.Invariant(
                $"/MediaBox[0 0 {PointsInPixel * width:0.##} {PointsInPixel * height:0.##}]/Resources<<{resources}>>/Contents {contents}"
            )
        );
    }

    private static string AddImage(PdfFile file, OxyColor[,] pixels)
    {
        var (width, height) = (pixels.GetLength(0), pixels.GetLength(1));
        byte[] bytes =
        [
            .. Enumerable
                .Range(0, width * height)
                .Select(at => pixels[at % width, at / width])
                .SelectMany(pixel => new[] { pixel.R, pixel.G, pixel.B }),
        ];
        return file.Add(
            FormattableString.Invariant(
                $"/Subtype/Image/Width {width}/Height {height}/ColorSpace/DeviceRGB/BitsPerComponent 8"
            ),
            bytes
        );
    }

    private (PdfFont Font, Rune Letter) Choose(PdfFont[] choices, Rune letter)
    {
        if (Array.Find(choices, font => font.Has(letter)) is { } chosen)
        {
            return (chosen, letter);
        }

        lacking.Add(letter);
        return (choices[0], new('?'));
    }

    private int NumberOf(PdfFont font)
    {
        if (!fonts.Contains(font))
        {
            fonts.Add(font);
        }

        return fonts.IndexOf(font);
    }

    /// <summary>Sets the opacity, and leaves the three parts of the colour for the operator that follows.</summary>
    private string Paint(OxyColor colour)
    {
        opacities.Add(colour.A);
        return FormattableString.Invariant(
            $"/A{colour.A} gs {colour.R / 255.0:0.###} {colour.G / 255.0:0.###} {colour.B / 255.0:0.###}"
        );
    }

    private void AddPath(IList<ScreenPoint> points, string paint)
    {
        for (var i = 0; i < points.Count; i++)
        {
            content.Append(CultureInfo.InvariantCulture, $"{points[i].X:F2} {points[i].Y:F2} {(i == 0 ? 'm' : 'l')}\n");
        }

        Add($"{paint}");
    }

    private void Add(FormattableString operators) =>
        content.Append(FormattableString.Invariant(operators)).Append('\n');
}
