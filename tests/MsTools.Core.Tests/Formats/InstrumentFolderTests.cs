using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using MsTools.Core.Formats;
using static MsTools.Core.Tests.Formats.Pack;

namespace MsTools.Core.Tests.Formats;

/// <summary>Folders and archives as instruments and operating systems leave them.</summary>
public sealed class InstrumentFolderTests : IDisposable
{
    private const string Analyte = "11111111-aaaa-4aaa-8aaa-111111111111";
    private const string Spot = $"run/{Analyte}/0_A1/1/1SLin";
    private const string PeakList =
        "<pklist><pk><absi>7</absi><mass>3100.5</mass></pk><pk><mass>2500.2</mass><absi>100</absi></pk></pklist>";

    private static readonly (string, byte[]) Info = (
        $"run/{Analyte}/info",
        Utf8($$"""{"AnalyteUid":"{{Analyte}}","AnalyteId":"007","ProjectName":"Monday"}""")
    );
    private static readonly (string, byte[]) RunInfo = (
        "run/runInfo.json",
        Utf8(
            $$"""{"ProjectName":"Monday","TargetId":"42","Analytes":[{"AnalyteUid":"{{Analyte}}","AnalyteId":"K007"}]}"""
        )
    );

    private readonly Disk disk = new();

    public void Dispose() => disk.Dispose();

    [Theory]
    [InlineData(true, false, "007")]
    [InlineData(false, true, "K007")]
    [InlineData(true, true, "K007")]
    public void A_Biotyper_names_its_samples(bool hasInfo, bool hasRunInfo, string sample)
    {
        (string, byte[])[] files =
        [
            .. Sample.Bruker(Spot),
            .. hasInfo ? new[] { Info } : [],
            .. hasRunInfo ? new[] { RunInfo } : [],
        ];
        disk.Write(files);

        foreach (var path in new[] { disk.PathOf("run"), disk.Write("run.zip", Zip(files)) })
        {
            var spectrum = Imported.From(path).Only;
            Assert.Equal((sample, $"{sample}_A1_1"), (spectrum.Sample, spectrum.Name));
            Assert.Equal(
                ("Monday", "A1", Analyte),
                (spectrum.Metadata["Run"], spectrum.Metadata["Spot"], spectrum.Metadata["AnalyteUid"])
            );
        }
    }

    [Theory]
    [InlineData("name", "007")]
    [InlineData("name", "K007")]
    [InlineData("name", Analyte)]
    [InlineData("name", $"{Analyte}_A1_1")]
    [InlineData("path", $"run/{Analyte}")]
    public void A_sheet_may_use_any_name_of_an_analyte(string column, string key)
    {
        disk.Write([.. Sample.Bruker(Spot), Info, RunInfo]);
        var sheet = SampleSheet.Read(
            disk.Write("s.csv", $"{column},class\n{key},x\n"),
            ReadOptions.Default,
            WorkContext.Default
        );

        Assert.Equal("x", Imported.From(disk.PathOf("run"), labels: new() { Sheet = sheet }).Only.Class);
    }

    [Fact]
    public void A_damaged_info_is_reported()
    {
        disk.Write([.. Sample.Bruker(Spot), ($"run/{Analyte}/info", Utf8("{\"AnalyteUid\":"))]);

        Assert.Contains("'info'", Assert.Single(Imported.From(disk.Root).Warnings));
    }

    [Fact]
    public void Side_files_add_no_spectrum_and_no_warning()
    {
        disk.Write(Sample.Bruker(Spot));
        disk.Write($"{Spot}/acqu.org", "##TITLE= x\n##$CALME= (0..3)\n0 0\n1 2\n");
        disk.Write($"{Spot}/pdata/1/peaklist.xml", PeakList);
        disk.Write($"{Spot}/AnalysisParameter.xml", "<AnalysisParameter/>");

        Assert.False(Imported.From(disk.Root).Only.IsCentroided);
    }

    [Fact]
    public void A_peak_list_is_read_when_it_is_named_or_has_no_fid()
    {
        disk.Write(Sample.Bruker("a/s/0_A1/1/1SLin"));
        var named = Imported.From(disk.Write("a/s/0_A1/1/1SLin/pdata/1/peaklist.xml", PeakList)).Only;
        disk.Write("b/s/0_A1/1/1SLin/pdata/1/peaklist.xml", PeakList);

        Assert.Equal(("s_A1_1", "s", true), (named.Name, named.Sample, named.IsCentroided));
        Assert.Equal([(2500.2, 100), (3100.5, 7)], named.Mz.Zip(named.Intensity));
        Assert.Equal(named.Mz, Imported.From(disk.PathOf("b")).Only.Mz);
    }

    [Theory]
    [InlineData("40000.7", 517.047611)]
    [InlineData("0", 517.029314)]
    public void A_cubic_calibration_gives_the_fraction_of_the_delay(string delay, double firstMz)
    {
        var entries =
            $"##$DELAY= 40000\n##$NTBCal= <V1.0CTOF2CalibrationConstants {delay} 0.5 410.5 330000 -0.021 0.0004 0.35 "
            + "2>";

        Assert.Equal(firstMz, Imported.From(disk.Write(Sample.Bruker("s", entries))).Only.Mz[0], 6);
    }

    [Theory]
    [InlineData("$RECYCLE.BIN/S-1-5")]
    [InlineData("System Volume Information")]
    [InlineData("#recycle")]
    [InlineData("Ecoli/@eaDir")]
    public void System_folders_are_passed_over(string folder)
    {
        disk.Write("Ecoli/a.csv", Sample.Csv);
        var deleted = disk.Write($"{folder}/b.csv", Sample.Csv);

        Assert.Equal("a", Imported.From(disk.Root).Only.Name);
        Assert.Empty(new FileSearch().Find(deleted, wasNamed: false));
        Assert.Equal("b", Imported.From(deleted).Only.Name);
    }

    [Theory]
    [InlineData("a.mzML", "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", "git lfs pull")]
    [InlineData("a.cdf", "CDF\u0001\0\0\0\0", "netCDF file, a format that MsTools does not read. Export")]
    [InlineData(
        "a.pkf",
        "MATLAB 5.0 MAT-file, Platform: x\0\0\0\0\0\0\0\0",
        "MATLAB file, a format that MsTools does not read. Export"
    )]
    public void What_cannot_be_read_is_called_by_its_name(string name, string content, string cause) =>
        Assert.Contains(cause, Imported.From(disk.Write(name, content)).Refusal);

    [Fact]
    public void Names_in_a_zip_follow_the_given_code_page_or_are_a_reported_guess()
    {
        var japanese = TextDecoder.Named("shift_jis");
        var path = disk.Write("jp.zip", ZipIn(japanese, "表皮/a.csv", "大腸菌/b.csv"));
        var labels = new Labeller { ClassFromFolder = true };

        Assert.Equal(
            ["大腸菌", "表皮"],
            Imported.From(path, new() { Encoding = japanese }, labels).Clean.Select(spectrum => spectrum.Class)
        );
        Assert.Contains("-Encoding", Assert.Single(Imported.From(path, labels: labels).Warnings));
    }

    [Fact]
    public void The_Unicode_path_of_a_zip_entry_comes_first()
    {
        var japanese = TextDecoder.Named("shift_jis");
        var zip = ZipIn(japanese, "表.csv");
        var name = japanese.GetBytes("表.csv");
        byte[] content = [1, .. BitConverter.GetBytes(Crc32.HashToUInt32(name)), .. Utf8("表.csv")];
        byte[] field = [0x75, 0x70, (byte)content.Length, 0, .. content];
        var entry = zip.AsSpan().IndexOf("PK\u0001\u0002"u8);
        var end = entry + 46 + name.Length;
        zip[entry + 30] = (byte)field.Length;
        zip[end + 12] += (byte)field.Length;

        Assert.Equal("表", Imported.From(disk.Write("u.zip", [.. zip[..end], .. field, .. zip[end..]])).Only.Name);
    }

    [Fact]
    public void A_spot_may_be_a_parameter_and_an_encoded_axis_is_refused()
    {
        string At(string spot) =>
            Sample.Spectrum(Sample.Arrays, terms: $"<userParam name='maldi spot identifier' value='{spot}'/>");
        var grid = Sample.Arrays.Replace("<binary>", Sample.Terms("MS:1003826") + "<binary>");

        var spectra = Imported.From(disk.Write("run.mzML", Sample.MzML(At("A1"), At("B2")))).Clean;

        Assert.Equal(
            [("run_A1", "A1"), ("run_B2", "B2")],
            spectra.Select(spectrum => (spectrum.Name, spectrum.Metadata["Spot"]))
        );
        Assert.Contains(
            "MS:1003826",
            Imported.From(disk.Write("grid.mzML", Sample.MzML(Sample.Spectrum(grid)))).Refusal
        );
    }

    private static byte[] ZipIn(Encoding encoding, params string[] names)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true, encoding))
        {
            foreach (var name in names)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Utf8(Sample.Csv));
            }
        }

        return stream.ToArray();
    }
}
