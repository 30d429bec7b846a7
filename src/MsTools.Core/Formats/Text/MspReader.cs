using System.Globalization;
using System.Text.RegularExpressions;

namespace MsTools.Core.Formats;

/// <summary>Reads the peak lists of NIST's msp text, which may have several peaks on a line.</summary>
internal sealed partial class MspReader : ISpectrumReader
{
    public string Format => "NIST msp";

    /// <summary>The count of peaks may come after a long run of synonyms.</summary>
    public bool Recognizes(InputFile file) =>
        file.Head.IsText
        && file.Head.Text.Contains("name", StringComparison.OrdinalIgnoreCase)
        && NameLine().IsMatch(file.Head.Text)
        && (file.HasExtension(".msp") || CountLine().IsMatch(file.Head.Text));

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        Entry? entry = null;
        foreach (var (index, text) in TextDecoder.Lines(file, TextDecoder.Detect(file, options)).Index())
        {
            var line = text.Trim();
            if (line is "" or "\u001A" or ['#', ..])
            {
                continue;
            }

            if (entry is not null && entry.EndsBefore(line))
            {
                yield return entry.ToSpectrum();
                entry = null;
            }

            entry ??= new(index + 1);
            entry.Add(line, index + 1);
        }

        if (entry is not null)
        {
            yield return entry.ToSpectrum();
        }
    }

    [GeneratedRegex(@"(^|[\r\n])[ \t]*name[ \t]*:", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NameLine();

    [GeneratedRegex(
        @"(^|[\r\n])[ \t]*num[ _]?peaks[ \t]*:[ \t]*(?<count>\d{1,9})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex CountLine();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Annotation();

    private sealed class Entry(int start)
    {
        private static readonly char[] Separators = [' ', '\t', ',', ';', ':', '(', ')', '[', ']', '{', '}'];

        private readonly RawSpectrum spectrum = new() { IsCentroided = true };
        private readonly List<double> numbers = [];
        private int? announced;
        private int facts;
        private MsToolsException? fault;

        public bool EndsBefore(string line) =>
            char.IsLetter(line[0])
            && line.Contains(':')
            && (announced is not null || (spectrum.Name is not null && NameLine().IsMatch(line)));

        public void Add(string line, int number)
        {
            if (announced is not null)
            {
                AddPeaks(line, number);
            }
            else if (CountLine().Match(line) is { Success: true } count)
            {
                announced = int.Parse(count.Groups["count"].Value, CultureInfo.InvariantCulture);
                AddPeaks(line[count.Length..], number);
            }
            else if (line.Split(':', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                AddFact(key, value);
            }
        }

        public RawSpectrum ToSpectrum()
        {
            if (2L * announced != numbers.Count)
            {
                var cause = announced is null
                    ? "has no line 'Num Peaks'"
                    : $"announces {announced} peaks, but has {numbers.Count} numbers for them";
                fault ??= FileFaults.AtLine(start, $"The list that begins here {cause}. Export it again.");
            }

            double[] Every(int offset) => [.. numbers.Where((_, index) => index % 2 == offset)];
            spectrum.Decode = () => fault is null ? Points.Checked(Every(0), Every(1)) : throw fault;
            return spectrum;
        }

        private void AddFact(string key, string value)
        {
            if (++facts > Limits.Parameters)
            {
                throw Limits.Exceeded("A spectrum has", Limits.Parameters, "parameters");
            }

            if (key.Equals("name", StringComparison.OrdinalIgnoreCase))
            {
                spectrum.Name = value.Length > 0 ? value : null;
            }
            else
            {
                spectrum.Note(key, value);
            }
        }

        private void AddPeaks(string line, int number)
        {
            foreach (
                var word in Annotation().Replace(line, " ").Split(Separators, StringSplitOptions.RemoveEmptyEntries)
            )
            {
                if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
                {
                    numbers.Add(value);
                    Limits.RequirePoints(numbers.Count / 2);
                }
                else if (numbers.Count % 2 == 1)
                {
                    // After a whole pair, a word is a note on that peak.
                    fault ??= FileFaults.AtLine(
                        number,
                        $"{FileFaults.Quote(word)} is not an intensity. {SpectrumTable.Cure}"
                    );
                }
            }
        }
    }
}
