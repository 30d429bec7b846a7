using System.Text;

namespace MsTools.Core.Formats;

/// <summary>
/// Brings the speed of <see cref="PlainNumbers"/> to two columns under titles, or with semicolons or decimal commas. It
/// judges nothing itself: the general reader reads the titles and the first points, and must find there just what the
/// fast parser finds.
/// </summary>
internal static class TitledNumbers
{
    private const int LongestTitles = 1 << 14;
    private const int PointsCompared = 12;

    /// <param name="readTable">The general reader.</param>
    public static RawSpectrum? TryRead(ReadOnlySpan<byte> text, Func<byte[], IEnumerable<RawSpectrum>> readTable)
    {
        var start = StartOfData(text);
        var data = text[start..];
        var excerpt = data[..LengthOfLines(data, PointsCompared)];

        // The excerpt can vouch only for a decimal mark that it has.
        var hasSameMarks =
            excerpt.Contains((byte)',') == data.Contains((byte)',')
            && excerpt.Contains((byte)'.') == data.Contains((byte)'.');
        if (
            start > LongestTitles
            || !hasSameMarks
            || TryParse(excerpt) is not { } expected
            || TryParse(data) is not { } points
        )
        {
            return null;
        }

        var head = text[..(start + excerpt.Length)].ToArray();
        RawSpectrum? spectrum = null;
        FileFaults.Catch(() =>
            spectrum = readTable(head).ToList() is [var only] && AreEqual(only.Decode(), expected) ? only : null
        );
        spectrum?.Decode = () => points;
        return spectrum;
    }

    private static bool AreEqual(Points a, Points b) =>
        a.Mz.AsSpan().SequenceEqual(b.Mz.AsSpan()) && a.Intensity.AsSpan().SequenceEqual(b.Intensity.AsSpan());

    private static int StartOfData(ReadOnlySpan<byte> text)
    {
        var start = text.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        while (
            start < text.Length
            && start <= LongestTitles
            && text[start..].TrimStart(" -"u8) is not [>= (byte)'0' and <= (byte)'9', ..]
        )
        {
            start += LengthOfLines(text[start..], 1);
        }

        return start;
    }

    private static int LengthOfLines(ReadOnlySpan<byte> text, int count)
    {
        var length = 0;
        for (var i = 0; i < count; i++)
        {
            var end = text[length..].IndexOf((byte)'\n');
            length = end >= 0 ? length + end + 1 : text.Length;
        }

        return length;
    }

    private static Points? TryParse(ReadOnlySpan<byte> data)
    {
        var (hasSemicolons, hasCommas) = (data.Contains((byte)';'), data.Contains((byte)','));
        if (!hasSemicolons && !(hasCommas && data.Contains((byte)'\t')))
        {
            return PlainNumbers.TryParseData(data);
        }

        // A second kind of mark or of gap may group thousands.
        if (
            (hasCommas && data.Contains((byte)'.'))
            || data.Contains((byte)' ')
            || (hasSemicolons && data.Contains((byte)'\t'))
        )
        {
            return null;
        }

        var plain = GC.AllocateUninitializedArray<byte>(data.Length).AsSpan();
        data.Replace(plain, (byte)',', (byte)'.');
        plain.Replace((byte)';', (byte)'\t');

        // An empty cell would pass for white space.
        return PlainNumbers.TryParseData(plain) is { } points && plain.Count((byte)'\t') == points.Mz.Length
            ? points
            : null;
    }
}
