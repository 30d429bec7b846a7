using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using CsCheck;
using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public sealed class ExportTests : IDisposable
{
    private readonly Disk disk = new();

    public void Dispose() => disk.Dispose();

    [Theory]
    [InlineData("a.csv", SpectrumFormat.Csv)]
    [InlineData("a.tsv", SpectrumFormat.Tsv)]
    [InlineData("a.mzML", SpectrumFormat.MzML)]
    [InlineData("a.mzML.gz", SpectrumFormat.MzML)]
    public void What_is_written_comes_back_exactly(string file, SpectrumFormat format) =>
        Any
            .Spectrum.Array[1, 3]
            .Holds(
                spectra =>
                {
                    SpectrumOutput.Write(disk.PathOf(file), format, replace: true, spectra);
                    var read = Imported.From(disk.PathOf(file));

                    Assert.Empty(read.Faults);
                    Assert.Equal(spectra.Select(Essence), read.Spectra.Select(Essence));

                    // Two random labels may differ only in their spacing, which is rightly warned of.
                    var classes = spectra.Select(spectrum => spectrum.Class).Order(StringComparer.Ordinal);
                    var samples = spectra.Select(spectrum => spectrum.Sample).Order(StringComparer.Ordinal);
                    string?[] warnings =
                    [
                        LabelText.SpellingWarning(classes, "classes"),
                        LabelText.SpellingWarning(samples, "samples"),
                    ];
                    Assert.Equal(warnings.OfType<string>(), read.Warnings);
                },
                count: Mutation.Cases(150)
            );

    [Theory]
    [InlineData("=1+1")]
    [InlineData("+a")]
    [InlineData("-a")]
    [InlineData("@a")]
    public void A_label_that_a_spreadsheet_would_run_stays_text(string label)
    {
        var spectrum = new Spectrum(label, [1], [2]).WithClass(label);
        SpectrumOutput.Write(disk.PathOf("one.csv"), SpectrumFormat.Csv, replace: false, spectrum);
        SpectrumOutput.Write(disk.PathOf("two.csv"), SpectrumFormat.Csv, replace: false, spectrum, spectrum);
        Assert.Contains($"Class,'{label}\n", File.ReadAllText(disk.PathOf("one.csv")));
        Assert.Contains($"2,'{label},'{label},", File.ReadAllText(disk.PathOf("two.csv")));
    }

    [Fact]
    public void Names_become_distinct_files_inside_the_folder() =>
        Any
            .Label.Array[20]
            .Holds(
                labels =>
                {
                    var names = new FileNames();
                    string[] files =
                    [
                        .. labels
                            .Concat(["../a", "C:\\a", "NUL", "a", "A", "a (2)", new('试', 300)])
                            .Select(label => names.Next(label, ".csv")),
                    ];
                    Assert.Distinct(files, StringComparer.OrdinalIgnoreCase);
                    Assert.All(files, file => Assert.DoesNotMatch(@"[/\\:*?""<>|\p{Cc}]|^\.|^NUL\.", file));
                    Assert.All(files, file => Assert.InRange(Encoding.UTF8.GetByteCount(file), 5, 255));
                },
                count: 20
            );

    [Fact]
    public void The_index_and_the_checksum_of_mzML_are_right()
    {
        SpectrumOutput.Write(
            disk.PathOf("a.mzML"),
            SpectrumFormat.MzML,
            replace: false,
            new Spectrum("试", [1], [2]),
            Make.Profile(1, 2)
        );
        var bytes = File.ReadAllBytes(disk.PathOf("a.mzML"));
        var elements = XDocument.Load(disk.PathOf("a.mzML")).Descendants().ToLookup(element => element.Name.LocalName);
        Assert.Equal(
            ["<spectrum index=\"0\"", "<spectrum index=\"1\""],
            elements["offset"].Select(offset => Encoding.UTF8.GetString(bytes, (int)offset, 19))
        );
        Assert.Equal("<indexList ", Encoding.UTF8.GetString(bytes, (int)elements["indexListOffset"].Single(), 11));
        var covered = bytes[..(bytes.AsSpan().IndexOf("<fileChecksum>"u8) + "<fileChecksum>".Length)];
        Assert.Equal(
            Convert.ToHexStringLower(CryptographicOperations.HashData(HashAlgorithmName.SHA1, covered)),
            elements["fileChecksum"].Single().Value
        );
    }

    [Fact]
    public void An_export_that_is_not_finished_leaves_nothing()
    {
        using (var output = new SpectrumOutput(disk.PathOf("a.csv"), SpectrumFormat.Csv, replace: false))
        {
            output.Add(Make.Profile(1, 2));
        }

        Assert.Empty(Directory.GetFileSystemEntries(disk.Root));
    }

    private static string Essence(Spectrum spectrum) =>
        string.Join(
            '¦',
            spectrum.Name,
            spectrum.Class,
            spectrum.Sample,
            spectrum.IsCentroided,
            Pack.Base64(Pack.Floats(spectrum.Mz)),
            Pack.Base64(Pack.Floats(spectrum.Intensity))
        );
}
