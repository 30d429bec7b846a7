using System.Text;

namespace MsTools.Core.Formats;

/// <summary>The signs that a file which can be read has nevertheless not been written to its end.</summary>
internal static class FileEnding
{
    private const int TailSize = 64;

    /// <summary>
    /// Whether the usual end is missing: the line break of a text, or the last entry of a Bruker acqu. Some finished
    /// files lack it too.
    /// </summary>
    public static bool IsAbrupt(InputFile file)
    {
        if (BrukerLayout.IsFid(file.Path))
        {
            return FileVersion.CompanionOf(file) is { Head.IsText: true } acqu
                && !TailOf(acqu).Contains("##END", StringComparison.Ordinal);
        }

        // In UTF-16 a zero byte may follow the line break.
        return file.Head.IsText && TailOf(file) is not ([.., '\n' or '\r'] or [.., '\n' or '\r', '\0']);
    }

    /// <summary>The fault of a Bruker spectrum that is not all there yet, which an import only warns of.</summary>
    public static MsToolsException? Shortfall(InputFile file, Spectrum spectrum)
    {
        const string Cure = "It will be read if it is completed. To take it as it is, use Import-Spectrum.";
        if (!BrukerLayout.IsFid(file.Path))
        {
            return null;
        }

        if (spectrum.Origin.CutOffMz is { } mz)
        {
            return new(
                $"{file.Path}: The fid turns to zeros at m/z {DisplayText.Mz(mz)}, as after an interrupted copy. {Cure}"
            );
        }

        return
            FileVersion.CompanionOf(file) is { } acqu
            && BrukerParameters.Read(acqu).Optional("TD") > spectrum.PointCount
            ? new(
                $"{file.Path}: The fid ends after {spectrum.PointCount} points, before all that acqu announces. {Cure}"
            )
            : null;
    }

    private static string TailOf(InputFile file)
    {
        using var stream = file.Open();
        var tail = new byte[Math.Min(TailSize, stream.Length)];
        stream.Seek(-tail.Length, SeekOrigin.End);
        stream.ReadExactly(tail);
        return Encoding.Latin1.GetString(tail);
    }
}
