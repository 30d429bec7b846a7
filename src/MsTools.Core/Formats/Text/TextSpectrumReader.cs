using System.Buffers;
using System.Text.RegularExpressions;

namespace MsTools.Core.Formats;

/// <summary>Reads spectra from delimited text.</summary>
internal sealed partial class TextSpectrumReader : ISpectrumReader
{
    private const int LargestQuickFile = 1 << 26;

    // An empty file has no content to go by.
    private static readonly string[] SpectrumExtensions =
    [
        ".csv",
        ".tsv",
        ".tab",
        ".txt",
        ".dat",
        ".asc",
        ".xy",
        ".mzml",
        ".mzxml",
        ".mzdata",
        ".imzml",
        ".xml",
        ".msd",
        ".mgf",
        ".xlsx",
        ".xls",
        ".zip",
        ".tar",
        ".tgz",
    ];

    public string Format => "text tables";

    public bool Recognizes(InputFile file) => file.Head.IsText;

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        if (OtherFormatOf(file) is { } other)
        {
            throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                $"This is {other}, which is not supported. Convert it to mzML or MGF. {SpectrumReaders.Accepted}"
            );
        }

        if (BrukerParameters.Recognizes(file))
        {
            throw FileFaults.NotASpectrum("a file of Bruker parameters");
        }

        return options.Layout is null or TableLayout.OneSpectrum && TryReadQuickly(file, options) is { } spectrum
            ? [spectrum]
            : ReadTable(file, options);
    }

    internal static IEnumerable<RawSpectrum> ReadTable(InputFile file, ReadOptions options)
    {
        if (ArffTable.Recognizes(file))
        {
            throw FileFaults.NotASpectrum("an ARFF table for Import-FeatureTable");
        }

        var table = TextTable.Open(file, options, row =>
            TextTable.NumberScore(row)
            + (ColumnNames.NamesLabels(row) && SpectrumTable.NamesBothColumns(row) ? 1000 : 0)
        );
        if (table.Rows.All(row => row.IsComment || (row.Cells is [var only] && only.Trim('\0').Length == 0)))
        {
            throw file.HasExtension(SpectrumExtensions)
                ? new MsToolsException("The file is empty. Export the spectrum again, or remove the file.")
                : FileFaults.NotASpectrum("an empty file");
        }

        var comments = table.Rows.TakeWhile(row => row.IsComment).ToList();
        foreach (var spectrum in SpectrumTable.Read(table, options))
        {
            LabelComments.Apply(spectrum, comments);
            spectrum.Warning ??= table.Warning([spectrum.Name, spectrum.Class, spectrum.Sample]);
            yield return spectrum;
        }
    }

    internal static RawSpectrum? TryReadQuickly(InputFile file, ReadOptions options)
    {
        using var stream = file.Open();
        if (!stream.CanSeek || stream.Length > LargestQuickFile)
        {
            return stream.ReadAtMost(LargestQuickFile) is { } unpacked ? TryParse(unpacked, file, options) : null;
        }

        var buffer = ArrayPool<byte>.Shared.Rent((int)stream.Length + 1);
        try
        {
            var count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            return count < buffer.Length ? TryParse(buffer.AsSpan(0, count), file, options) : null;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    private static RawSpectrum? TryParse(ReadOnlySpan<byte> text, InputFile file, ReadOptions options)
    {
        List<string> comments = [];
        return
            options.DecimalSeparator != ','
            && PlainNumbers.TryParse(text, comments) is { } points
            && !HasColumnNumbers(points)
            ? LabelComments.Apply(RawSpectrum.Of(points), comments.SelectMany(LabelComments.Split))
            : TitledNumbers.TryRead(text, head =>
                ReadTable(new(file.Path, () => new MemoryStream(head), _ => null), options)
            );
    }

    private static bool HasColumnNumbers(Points points) =>
        points.Mz.Length > 0 && SpectrumTable.StartsWithColumnNumbers(points.Mz.AsSpan(), points.Intensity[0]);

    /// <summary>
    /// Formats that would pass for two columns, but scale their numbers, put several points on a line, or begin with a
    /// precursor.
    /// </summary>
    private static string? OtherFormatOf(InputFile file) =>
        file.HasExtension(".dta", ".pkl") ? "a DTA or PKL list of fragments"
        : file.Head.Text.StartsWith("##", StringComparison.Ordinal) && JcampData().IsMatch(file.Head.Text) ? "JCAMP-DX"
        : null;

    [GeneratedRegex("^##(XYDATA|XYPOINTS|PEAK ?TABLE|DATA ?TABLE) ?=", RegexOptions.Multiline)]
    private static partial Regex JcampData();
}
