using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public sealed class LabellingTests : IDisposable
{
    private readonly Disk disk = new();

    public LabellingTests()
    {
        foreach (var name in new[] { "b/p2_1.csv", "a/day 2/p1_2.csv", "a/p1_1.csv", "b/E. coli 12.csv" })
        {
            disk.Write($"set/{name}", Sample.Csv);
        }
    }

    public void Dispose() => disk.Dispose();

    [Fact]
    public void A_folder_is_read_in_the_order_of_its_paths_and_its_first_level_gives_the_class() =>
        Assert.Equal(
            [("p1_2", "a"), ("p1_1", "a"), ("E. coli 12", "b"), ("p2_1", "b")],
            Read(new() { ClassFromFolder = true }).Clean.Select(spectrum => (spectrum.Name, spectrum.Class))
        );

    [Fact]
    public void Broken_files_are_errors_and_foreign_ones_share_one_warning()
    {
        disk.Write([
            ("set/a/broken.csv", Pack.Utf8("1,2\n3,x")),
            ("set/a/empty.csv", []),
            ("set/notes.txt", Pack.Utf8("Plate 3")),
            ("set/b/run.json", []),
            ("set/.DS_Store", [0]),
        ]);
        var read = Read(new());
        Assert.Equal((4, 2), (read.Spectra.Length, read.Faults.Length));
        Assert.EndsWith("skipped: 'b/run.json', 'notes.txt'.", Assert.Single(read.Warnings));
    }

    [Fact]
    public void A_pattern_sets_class_sample_and_metadata_and_reports_what_it_misses()
    {
        var read = Read(new() { Pattern = Labeller.ParsePattern(@"^(?<class>\w)/.*(?<sample>p\d)_(?<shot>\d)") });
        Assert.Equal(
            ("a", "p1", "2"),
            (read.Spectra[0].Class, read.Spectra[0].Sample, read.Spectra[0].Metadata["shot"])
        );
        Assert.Contains("b/E. coli 12.csv", Assert.Single(read.Warnings));
    }

    [Theory]
    [InlineData("path,class,sample,day\nset/b/E. coli 12.csv,E. coli,007,3\n")]
    [InlineData("path, class, sample, day\nb/E. coli 12.csv, E. coli, 007, 3\n")]
    [InlineData(
        "\uFEFFPlate 3;;;\r\n\r\nDay;Sample;Class;File name\r\n3;007;E. coli;.\\set\\b\\E. coli 12.csv\r\n;;;\r\n"
    )]
    [InlineData("# labels\nName\tClass\tSample\tday\nE. coli 12\t\"E. coli\"\t007\t3")]
    [InlineData("file,label,sample,day\nb/E. coli 12,E. coli,007,3\n")]
    public void A_sheet_as_people_save_it_picks_and_labels(string sheet)
    {
        var spectrum = Read(new() { Sheet = Sheet(sheet) }).Only;
        Assert.Equal(
            ("E. coli 12", "E. coli", "007", "3"),
            (spectrum.Name, spectrum.Class, spectrum.Sample, spectrum.Metadata["day"])
        );
    }

    [Fact]
    public void A_sheet_alone_finds_a_file_without_its_extension() =>
        Assert.Equal("E. coli 12.csv", Path.GetFileName(Assert.Single(Sheet("path\nset/b/E. coli 12\n").Places)));

    [Fact]
    public void A_sheet_of_one_column_keeps_the_spaces_in_its_names() =>
        Assert.Equal("E. coli 12", Read(new() { Sheet = Sheet("name\nE. coli 12\n") }).Only.Name);

    [Fact]
    public void A_sheet_may_be_a_workbook()
    {
        var sheet = SampleSheet.Read(
            disk.Write("sheet.xlsx", Pack.Xlsx(("Notes", "x"), ("List", "name|class\np2_1|0.00001"))),
            ReadOptions.Default,
            WorkContext.Default
        );
        Assert.Equal("0.00001", Read(new() { Sheet = sheet }).Only.Class);
    }

    [Fact]
    public void A_row_without_its_spectrum_is_an_error() =>
        Assert.Contains(
            "line 3: No spectrum 'p9'",
            Assert.Single(Read(new() { Sheet = Sheet("name,class\np1_1,x\np9,y\n") }).Faults).Message
        );

    [Theory]
    [InlineData("name,class\np1_1,x\np1_1,y\n", "line 3: 'p1_1' has other labels on line 2")]
    [InlineData("name,class\n", "column 'path' or 'name'")]
    [InlineData("name,class\np1_1,x,y\n", "line 2: The row has 3 cells")]
    public void A_bad_sheet_is_refused(string sheet, string cause) =>
        Assert.Contains(cause, Assert.Throws<MsToolsException>(() => Sheet(sheet)).Message);

    [Fact]
    public void A_code_page_is_guessed_with_a_warning_or_named_by_the_user()
    {
        var cyrillic = TextDecoder.Named("1251");
        var path = disk.Write("sheet.csv", cyrillic.GetBytes("name,class\np1_1,Проба\n"));
        List<string> warnings = [];
        SampleSheet.Read(path, ReadOptions.Default, new() { OnWarning = warning => warnings.Add(warning.Text) });
        Assert.Equal(
            "Проба",
            Read(
                new()
                {
                    Sheet = SampleSheet.Read(
                        path,
                        new() { Encoding = cyrillic },
                        new() { OnWarning = warning => warnings.Add(warning.Text) }
                    ),
                }
            ).Only.Class
        );
        Assert.Contains("-Encoding", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("pattern")]
    [InlineData("sheet")]
    [InlineData("Bruker")]
    [InlineData("content")]
    public void Shards_share_out_every_spectrum_once_and_keep_replicates_together(string sourceOfSamples)
    {
        var names = Enumerable
            .Range(0, 36)
            .Select(index => (Name: $"s{index / 3}_{index % 3}", Sample: $"s{index / 3}", Replicate: index % 3))
            .ToList();
        names.ForEach(each =>
            disk.Write(
                sourceOfSamples == "Bruker"
                    ? Sample.Bruker($"run/{each.Sample}/0_A1/{each.Replicate}/1SLin")
                    :
                    [
                        (
                            $"run/{each.Name}.csv",
                            Pack.Utf8(
                                (sourceOfSamples == "content" ? $"# MsTools Sample,{each.Sample}\n" : "") + Sample.Csv
                            )
                        ),
                    ]
            )
        );
        var shards = Enumerable
            .Range(0, 3)
            .Select(index =>
                Imported
                    .From(
                        disk.PathOf("run"),
                        shard: new(index, 3),
                        labels: new()
                        {
                            Pattern = sourceOfSamples == "pattern" ? Labeller.ParsePattern("(?<sample>.+)_") : null,
                            Sheet =
                                sourceOfSamples == "sheet"
                                    ? Sheet(
                                        "name,sample\n"
                                            + string.Concat(names.Select(each => $"{each.Name},{each.Sample}\n"))
                                    )
                                    : null,
                        }
                    )
                    .Clean
            )
            .ToList();

        Assert.Equal(36, shards.Sum(shard => shard.Length));
        Assert.Equal(36, shards.SelectMany(shard => shard).DistinctBy(spectrum => spectrum.Path).Count());
        Assert.All(shards, shard =>
            Assert.Equal([3], shard.CountBy(spectrum => spectrum.Sample).Select(sample => sample.Value).Distinct())
        );
    }

    // The first eight bytes of SHA-256("abc") are BA 78 16 BF 8F 01 CF EA.
    [Fact]
    public void A_share_is_the_same_on_every_machine() =>
        Assert.True(new Shard((int)(0xEACF018FBF1678BA % 1000), 1000).Takes("abc"));

    private SampleSheet Sheet(string text) =>
        SampleSheet.Read(disk.Write("sheet.csv", text), ReadOptions.Default, WorkContext.Default);

    private Imported Read(Labeller labels) => Imported.From(disk.PathOf("set"), labels: labels);
}
