using System.Buffers.Binary;
using System.IO.Hashing;
using MsTools.Reports.Figures;
using SkiaSharp;

namespace MsTools.Reports.Print;

/// <summary>Writes a figure as PNG, or as PDF with its fonts embedded.</summary>
internal static class SkiaFiles
{
    private const float PixelsInInch = 96;
    private const float PointsInPixel = 72 / PixelsInInch;
    private const double InchesInMetre = 1 / 0.0254;

    // A gigabyte of memory.
    private const double MostDots = 250e6;

    // The signature, and the header chunk that must come first.
    private const int PngHeadLength = 33;

    public static void WritePng(FigureLayout layout, int dpi, Stream stream, WorkContext work)
    {
        var scale = dpi / PixelsInInch;
        var width = (int)Math.Ceiling(scale * layout.Width);
        var height = (int)Math.Ceiling(scale * layout.Height);
        if ((double)width * height > MostDots)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"The picture would have {Words.Whole(width)} by {Words.Whole(height)} dots, which is too many. "
                    + "Lower -Dpi, -Width or -Height, or write .pdf."
            );
        }

        SkiaLibrary.Load();
        using var bitmap = new SKBitmap(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        Draw(layout, canvas, scale, work);

        using var png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        stream.Write(png.AsSpan()[..PngHeadLength]);
        stream.Write(ResolutionChunk(dpi));
        stream.Write(png.AsSpan()[PngHeadLength..]);
    }

    public static void WritePdf(FigureLayout layout, string title, Stream stream, WorkContext work)
    {
        SkiaLibrary.Load();
        var about = SKDocumentPdfMetadata.Default with { Title = Words.Printable(title), Creator = "MsTools" };

        // An exception of the file's stream, such as a full disk, must not be thrown through native code.
        using var memory = new SKDynamicMemoryWStream();
        using (var document = SKDocument.CreatePdf(memory, about))
        {
            var page = document.BeginPage(PointsInPixel * (float)layout.Width, PointsInPixel * (float)layout.Height);
            Draw(layout, page, PointsInPixel, work);
            document.EndPage();
            document.Close();
        }

        using var pdf = memory.DetachAsData();
        stream.Write(pdf.AsSpan());
    }

    private static void Draw(FigureLayout layout, SKCanvas target, float scale, WorkContext work)
    {
        target.Scale(scale);
        var canvas = new SkiaCanvas(target, work);
        layout.Draw(canvas);
        if (canvas.Lacking.Count > 0)
        {
            var letters = DisplayText.Some(canvas.Lacking.Select(letter => letter.ToString()), 8);
            work.Warn(
                $"The fonts of PNG and PDF lack {letters}, so '?' stands in their place. SVG and HTML keep every "
                    + "letter."
            );
        }
    }

    /// <summary>The pHYs chunk, from which a journal reads the resolution. Skia writes none.</summary>
    private static byte[] ResolutionChunk(int dpi)
    {
        const byte UnitIsMetre = 1;
        var dotsInMetre = BigEndian((uint)Math.Round(dpi * InchesInMetre));
        byte[] data = [.. dotsInMetre, .. dotsInMetre, UnitIsMetre];
        byte[] named = [.. "pHYs"u8, .. data];
        return [.. BigEndian((uint)data.Length), .. named, .. BigEndian(Crc32.HashToUInt32(named))];
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
