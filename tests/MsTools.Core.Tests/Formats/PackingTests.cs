using MsTools.Core.Formats;
using static MsTools.Core.Tests.Formats.Pack;

namespace MsTools.Core.Tests.Formats;

public sealed class PackingTests : IDisposable
{
    private readonly Disk disk = new();

    public static TheoryData<string> Formats => [.. Sample.Files.Keys];

    public void Dispose() => disk.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void Each_format_is_read_bare_and_in_every_packing(string format)
    {
        var files = Sample.Files[format];
        string[] paths =
        [
            disk.Write(files),
            disk.Write(files.Select(file => ($"gzip/{file.Name}.gz", Gzip(file.Bytes)))),
            disk.Write("a.zip", Zip(files)),
            disk.Write("a.tar.gz", Gzip(Tar(files))),
        ];
        Assert.All(paths, path => Sample.AssertPoints(Imported.From(path).Clean[0]));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_content_tells_the_format_and_not_the_name(string format) =>
        Sample.AssertPoints(
            Imported
                .From(
                    disk.Write(
                        Sample.Files[format].Select((file, index) => (index == 0 ? "a.dat" : file.Name, file.Bytes))
                    )
                )
                .Clean[0]
        );

    [Fact]
    public void A_packed_run_is_labelled_like_its_folder()
    {
        var path = disk.Write(
            "run.zip",
            Zip([
                .. Sample.Bruker("run/b/s2/0_A2/1/1SLin"),
                .. Sample.Bruker("run/a/s1/0_A1/1/1SLin"),
                ("__MACOSX/run/._a", [0, 5]),
            ])
        );
        var spectra = Imported.From(path, labels: new() { ClassFromFolder = true }).Clean;
        Assert.Equal([("a", "s1"), ("b", "s2")], spectra.Select(spectrum => (spectrum.Class, spectrum.Sample)));
    }

    [Fact]
    public void Gzip_that_is_cut_short_is_an_error_and_not_a_shorter_spectrum()
    {
        var whole = Gzip(Utf8(string.Concat(Enumerable.Range(1, 3000).Select(mz => $"{mz} {mz * 7919 % 1000}\n"))));
        Assert.All(Enumerable.Range(1, 40), cut =>
            Assert.Contains("cut short", Imported.From(disk.Write("a.txt.gz", whole[..^(cut * 37)])).Refusal)
        );
    }

    [Fact]
    public void Gzip_that_was_joined_from_parts_is_read_whole() =>
        Sample.AssertPoints(
            Imported
                .From(disk.Write("a.csv.gz", [.. Gzip(Utf8(Sample.Csv[..20])), .. Gzip(Utf8(Sample.Csv[20..]))]))
                .Only
        );

    [Fact]
    public void Another_compression_is_an_error_by_name_even_in_a_folder()
    {
        disk.Write("a.csv.bz2", "BZh91AY&SY");
        Assert.Contains("packed with bzip2", Imported.From(disk.Root).Refusal);
    }

    [Fact]
    public void An_empty_archive_is_an_error() =>
        Assert.Contains("holds no file", Imported.From(disk.Write("a.zip", Zip())).Refusal);

    [Fact]
    public void An_entry_never_leaves_its_archive() =>
        Assert.Equal(
            Path.Join(disk.PathOf("a.zip"), "b.csv"),
            Imported.From(disk.Write("a.zip", Zip(("../../b.csv", Utf8(Sample.Csv))))).Only.Path
        );

    [Fact]
    public void A_large_file_streams_on_after_what_was_read_ahead()
    {
        var path = disk.Write("a.mzML", Sample.MzML([.. Enumerable.Repeat(Sample.Spectrum(Sample.Arrays), 200)]));
        Assert.Equal(
            Enumerable.Range(1, 200).Select(number => $"a#{number}"),
            SpectrumImport.ReadAll(path).Select(spectrum => spectrum.Name)
        );
        Assert.Equal(
            Enumerable.Range(1, 200).Select(number => $"a#{number}"),
            Imported.From(path).Clean.Select(spectrum => spectrum.Name)
        );
    }
}
