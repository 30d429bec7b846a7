using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace MsTools.Core.Formats;

/// <summary>Reads the peak lists of the Mascot generic format.</summary>
internal sealed partial class MgfReader : ISpectrumReader
{
    public string Format => "MGF";

    /// <summary>The first block may come after a long run of parameters or of fingerprint masses.</summary>
    public bool Recognizes(InputFile file) =>
        file.Head.IsText
        && (
            (
                file.Head.Text.Contains("BEGIN IONS", StringComparison.OrdinalIgnoreCase)
                && BlockStart().IsMatch(file.Head.Text)
            ) || (file.HasExtension(".mgf") && !string.IsNullOrWhiteSpace(file.Head.Text))
        );

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        var outside = new Block(0, []);
        Block? block = null;
        var lines = TextDecoder.Lines(file, TextDecoder.Detect(file, options)).Select(line => line.Trim());
        foreach (
            var (index, line) in lines
                .Index()
                .Where(line => line.Item is not ("" or "\u001A" or ['#' or ';' or '!' or '/', ..]))
        )
        {
            if (line.Equals("BEGIN IONS", StringComparison.OrdinalIgnoreCase))
            {
                if (block is not null)
                {
                    yield return block.Unfinished();
                }

                block = new(index + 1, outside.Parameters);
            }
            else if (block is not null && line.Equals("END IONS", StringComparison.OrdinalIgnoreCase))
            {
                yield return block.ToSpectrum();
                block = null;
            }
            else
            {
                (block ?? outside).Add(line, index + 1);
            }
        }

        // Masses outside the blocks are a fingerprint. It is the spectrum only if there is no block, as Mascot searches
        // the two apart.
        if (
            block is not null
            || (outside.HasPeaks && !lines.Any(line => line.Equals("BEGIN IONS", StringComparison.OrdinalIgnoreCase)))
        )
        {
            yield return block?.Unfinished() ?? outside.ToSpectrum();
        }
        else if (outside.Fault is { } fault)
        {
            throw fault;
        }
    }

    [GeneratedRegex(@"(^|[\r\n])[ \t]*BEGIN IONS[ \t]*[\r\n]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BlockStart();

    [GeneratedRegex(@"^(?<key>[A-Za-z_][^=]*)=(?<value>.*)$")]
    private static partial Regex Parameter();

    private sealed class Block(int start, IEnumerable<KeyValuePair<string, string>> defaults)
    {
        private readonly List<double> mz = [];
        private readonly List<double> intensity = [];

        public OrderedDictionary<string, string> Parameters { get; } = new(defaults, StringComparer.OrdinalIgnoreCase);

        public MsToolsException? Fault { get; private set; }

        public bool HasPeaks => mz.Count > 0;

        public void Add(string line, int number)
        {
            if (!char.IsAsciiDigit(line[0]) && Parameter().Match(line) is { Success: true } parameter)
            {
                Parameters[parameter.Groups["key"].Value.Trim()] = parameter.Groups["value"].Value.Trim();
                if (Parameters.Count > Limits.Parameters)
                {
                    throw Limits.Exceeded("A spectrum has", Limits.Parameters, "parameters");
                }

                return;
            }

            // A fingerprint may give masses alone.
            var cells = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

            // A comma may be a decimal mark, but not beside a point, nor where it may as well part the two numbers.
            var hasDoubtfulComma =
                cells.Take(2).Any(cell => cell.Contains(','))
                && (cells.Length == 1 ? start > 0 : cells[0].Contains('.') || cells[1].Contains('.'));
            if (
                !hasDoubtfulComma
                && TryParse(cells[0], out var mass)
                && TryParse(cells.Length > 1 ? cells[1] : "1", out var height)
            )
            {
                mz.Add(mass);
                intensity.Add(height);
                Limits.RequirePoints(mz.Count);
            }
            else
            {
                Fault ??= FileFaults.AtLine(
                    number,
                    $"{FileFaults.Quote(line)} is not an m/z and an intensity. {SpectrumTable.Cure}"
                );
            }
        }

        public RawSpectrum Unfinished() =>
            new()
            {
                Decode = () =>
                    throw FileFaults.AtLine(
                        start,
                        "BEGIN IONS has no END IONS, so the spectrum was cut short. Export it again."
                    ),
            };

        public RawSpectrum ToSpectrum()
        {
            var spectrum = new RawSpectrum
            {
                Name = Parameters.GetValueOrDefault("TITLE") is { Length: > 0 } title ? title : null,
                IsCentroided = true,
                Decode = () =>
                    Fault is null ? Points.Checked(CollectionsMarshal.AsSpan(mz), [.. intensity]) : throw Fault,
            };
            foreach (
                var (name, value) in Parameters.Where(parameter =>
                    !parameter.Key.Equals("TITLE", StringComparison.OrdinalIgnoreCase)
                )
            )
            {
                spectrum.Note(name, value);
            }

            return spectrum;
        }

        private static bool TryParse(string cell, out double value) =>
            double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }
}
