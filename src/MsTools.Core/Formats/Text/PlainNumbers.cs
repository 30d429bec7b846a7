using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using csFastFloat;

namespace MsTools.Core.Formats;

/// <summary>
/// The fast path for what instruments write: two plain numbers on each line, under comments and at most one header.
/// It declines anything else, and so never has to explain a fault; <see cref="TitledNumbers"/> or
/// <see cref="SpectrumTable"/> then reads the file.
/// </summary>
internal static class PlainNumbers
{
    // Where the lines are not short, or their shapes keep changing, the quicker parser gets only a turn now and then.
    private const int LeastGoodRun = 8;
    private const int MostPoorRuns = 4;
    private const int LinesBetweenTurns = 64;

    /// <param name="comments">The lines above the data that start with #.</param>
    public static Points? TryParse(ReadOnlySpan<byte> text, List<string> comments)
    {
        text = text.StartsWith(Encoding.UTF8.Preamble) ? text[Encoding.UTF8.Preamble.Length..] : text;
        return TrySkipHeader(ref text, comments) ? TryParseData(text) : null;
    }

    /// <summary>Parses text that has nothing above its first point.</summary>
    public static Points? TryParseData(ReadOnlySpan<byte> text)
    {
        text = text.TrimEnd(" \t\r\n"u8);
        var count = ShortLines.CountLineFeeds(text) + 1;
        if (text.IsEmpty || count > Math.Min(Limits.Points, text.Length / 4 + 1))
        {
            return null;
        }

        var mz = ArrayPool<double>.Shared.Rent(count);
        try
        {
            var intensity = GC.AllocateUninitializedArray<double>(count);
            return TryParseLines(text, mz, intensity) && !StackedSpectra.StartsOver(mz.AsSpan(0, count))
                ? Points.Checked(mz.AsSpan(0, count), intensity)
                : null;
        }
        finally
        {
            ArrayPool<double>.Shared.Return(mz);
        }
    }

    private static bool TrySkipHeader(ref ReadOnlySpan<byte> text, List<string> comments)
    {
        while (text is [not ((>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)' '), ..])
        {
            var end = text.IndexOf((byte)'\n');
            var line = end is < 0 or > 4096 ? "\r" : Encoding.UTF8.GetString(text[..end]).TrimEnd('\r');
            if (
                line.Contains('\r')
                || line.AsSpan().Count('"') % 2 == 1
                || !(line.StartsWith('#') || IsHeader(line))
                || IsReversedHeader(line)
                || line.Split(',', '\t', ' ').Any(MassAxis.RaisesDoubt)
                || NumberStyle.IsFailedNumber(line.Split(',', '\t', ' ')[0])
            )
            {
                return false;
            }

            if (line.StartsWith('#'))
            {
                comments.Add(line);
            }

            text = text[(end + 1)..];
        }

        return true;
    }

    private static string[] Words(string line) =>
        [
            .. line.TrimStart('#')
                .Split([',', '\t', ' '], StringSplitOptions.RemoveEmptyEntries)
                .Where(word => word[0] is not ('(' or '[')),
        ];

    private static bool IsHeader(string line) =>
        Words(line) is [var first, var second]
        && (
            (ColumnNames.IsMz(first) && ColumnNames.IsIntensity(second))
            || (IsGenericWord(first) && IsGenericWord(second))
        )
        && !ColumnNames.MarksPeaks(first)
        && !ColumnNames.MarksPeaks(second);

    private static bool IsGenericWord(string word) =>
        word.TrimStart('"') is [var letter, ..] && char.IsLetter(letter) && ColumnNames.IsGeneric(word);

    private static bool IsReversedHeader(string line) =>
        Words(line) is [var first, var second] && (ColumnNames.IsMz(second) || ColumnNames.IsIntensity(first));

    // A measured hot loop, and so terse.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryParseLines(ReadOnlySpan<byte> text, double[] mz, double[] intensity)
    {
        var (at, firstDelimiter, poorRuns) = (0, (byte)0, 0);
        for (var i = 0; i < intensity.Length; i++)
        {
            var start = at;
            if (!TryParseNumber(text, ref at, out mz[i]))
            {
                return false;
            }

            var end = at;
            SkipBlanks(text, ref at);
            var delimiter = (byte)(
                at < text.Length && text[at] == ',' ? ','
                : text[end..at].Contains((byte)'\t') ? '\t'
                : ' '
            );
            at += delimiter == ',' ? 1 : 0;
            firstDelimiter = i == 0 ? delimiter : firstDelimiter;

            // Any tab but one between the numbers marks an empty cell.
            var hasEmptyCell = text[start..at].Count((byte)'\t') > (delimiter == '\t' ? 1 : 0);
            if (
                at == end
                || hasEmptyCell
                || delimiter != firstDelimiter
                || !TryParseNumber(text, ref at, out intensity[i])
            )
            {
                return false;
            }

            SkipBlanks(text, ref at);
            at += at < text.Length && text[at] == '\r' ? 1 : 0;
            if (at < text.Length && text[at++] != '\n')
            {
                return false;
            }

            if (poorRuns < MostPoorRuns || i % LinesBetweenTurns == 0)
            {
                var shortLines = ShortLines.With(delimiter);
                shortLines.Learn(text[start..], at - start);
                var (lines, bytes) = shortLines.Parse(text[at..], mz.AsSpan(i + 1), intensity.AsSpan(i + 1));
                (i, at) = (i + lines, at + bytes);
                poorRuns = lines < LeastGoodRun ? poorRuns + 1 : 0;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryParseNumber(ReadOnlySpan<byte> text, ref int at, out double value)
    {
        SkipBlanks(text, ref at);
        value = 0;

        // The parser would skip a line end as white space, and accepts a sign or a point without digits.
        var digit = at < text.Length && text[at] == '-' ? at + 1 : at;
        if (digit >= text.Length || !char.IsAsciiDigit((char)text[digit]))
        {
            return false;
        }

        var isNumber = FastDoubleParser.TryParseDouble(text[at..], out var length, out value);
        at += length;
        return isNumber && double.IsFinite(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SkipBlanks(ReadOnlySpan<byte> text, ref int at)
    {
        while (at < text.Length && text[at] is (byte)' ' or (byte)'\t')
        {
            at++;
        }
    }
}
