using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

/// <summary>The tests give the watch its clock, so none of them waits.</summary>
public sealed class FolderWatchTests : IDisposable
{
    private const string Points = "1000,1\n1001,5\n1002,2\n";
    private const string Acqu =
        "##$TD= 4\n##$DELAY= 20000\n##$DW= 1\n##$ML1= 5000000\n##$ML2= 400\n##$ML3= 0\n##$BYTORDA= 0\n##END=\n";
    private const string Spot = "s1/0_A1/1/1SLin";

    private readonly TemporaryFolder folder = new();
    private readonly List<string> warnings = [];
    private FolderWatch watch;

    public FolderWatchTests() => watch = Start(new());

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_file_comes_once_when_it_has_stopped_changing()
    {
        Write("a.csv", "1000,1\n1001,5\n");
        Assert.Empty(Look(0));
        Write("a.csv", Points);
        Assert.Empty(Look(2, 3.9));
        Assert.Equal(["a:3"], Look(4, 5, 100));
    }

    [Fact]
    public void A_file_that_is_replaced_comes_again()
    {
        Write("a.csv", Points);
        Assert.Equal(["a:3"], Look(0, 2));
        File.SetLastWriteTimeUtc(Write("a.csv", Points.Replace('5', '6')), new(2001, 1, 1));
        Assert.Equal(["a:3"], Look(3, 5, 7));
    }

    [Fact]
    public void A_file_that_is_open_for_writing_waits_however_long_the_writer_pauses()
    {
        if (OperatingSystem.IsMacOS())
        {
            return;
        }

        using (new FileStream(Write("a.csv", Points), FileMode.Append, FileAccess.Write, FileShare.ReadWrite))
        {
            Assert.Empty(Look(0, 2, 100, 200));
            Assert.Contains("has not been read yet", Assert.Single(warnings));
            Assert.False(watch.IsExpecting);
        }

        Assert.Equal(["a:3"], Look(201));
    }

    [Fact]
    public void Text_without_a_last_line_break_waits_longer()
    {
        Write("a.csv", Points.TrimEnd());
        Assert.Empty(Look(0, 2, 7));
        Assert.Equal(["a:3"], Look(8));
    }

    [Fact]
    public void A_Bruker_folder_waits_for_all_its_parts()
    {
        File.WriteAllBytes(Write($"{Spot}/fid", ""), new byte[8]);
        Assert.Empty(Look(0, 20));
        Write($"{Spot}/acqu", Acqu);
        Assert.Empty(Look(21, 40));
        File.WriteAllBytes(Write($"{Spot}/fid", ""), new byte[16]);
        Write($"{Spot}/acqu", Acqu.Replace("##END=\n", ""));
        Assert.Empty(Look(41, 45));
        Write($"{Spot}/acqu", Acqu);
        Assert.Equal(["s1_A1_1:4"], Look(46, 48, 100));
    }

    [Fact]
    public void A_fid_that_stays_short_is_one_error_and_no_spectrum()
    {
        Write($"{Spot}/acqu", Acqu);
        File.WriteAllBytes(Write($"{Spot}/fid", ""), new byte[8]);
        Assert.Empty(Look(0, 2, 29));
        Assert.Contains("ends after 2 points", Assert.Single(Look(30, 100)));
    }

    [Fact]
    public void A_broken_file_holds_up_no_other()
    {
        Write("a.mzML", "<?xml version=\"1.0\"?><mzML><run>");
        Write("b.csv", Points);
        Write("c.csv.part", Points);
        Assert.Equal(["b:3"], Look(0, 2, 29));
        Assert.Contains("cut short", Assert.Single(Look(30, 100)));
    }

    [Fact]
    public void A_folder_that_vanishes_and_returns_repeats_nothing()
    {
        Write("a.csv", Points);
        Assert.Equal(["a:3"], Look(0, 2));
        Write("b.csv", Points);
        Assert.Empty(Look(3));
        Directory.Move(folder.PathOf("in"), folder.PathOf("away"));
        Assert.Empty(Look(5, 100));
        Directory.Move(folder.PathOf("away"), folder.PathOf("in"));
        Assert.Equal(["b:3"], Look(101, 103));
        Assert.Equal(2, warnings.Count);
    }

    [Fact]
    public void Replicates_wait_for_each_other_and_not_for_other_samples()
    {
        watch = Start(
            new()
            {
                Replicates = 10,
                Labels = new() { Pattern = Labeller.ParsePattern("(?<sample>.)_") },
            }
        );
        Write("x_1.csv", Points);
        Write("y_1.csv", Points);
        Assert.Empty(Look(0));
        Write("x_2.csv", Points);
        Assert.Equal(["y_1:3"], Look(9, 10, 18));
        Assert.Equal(["x_1:3 x_2:3"], Look(19));
    }

    [Fact]
    public void A_file_comes_once_the_sample_sheet_lists_it()
    {
        var sheet = Write("sheet.csv", "path,class\na.csv,x\n");
        watch = Start(
            new() { Labels = new() { Sheet = SampleSheet.Read(sheet, ReadOptions.Default, WorkContext.Default) } }
        );
        Write("a.csv", Points);
        Write("b.csv", Points);
        Assert.Equal(["a:3"], Look(0, 2, 100));
        Write("sheet.csv", "path,class\na.csv,x\nb.csv,y\n");
        Assert.Equal(["b:3"], Look(101, 103, 105));
    }

    [Fact]
    public void A_state_file_cut_at_any_byte_keeps_its_whole_lines_and_takes_more()
    {
        var path = folder.PathOf("state");
        FileVersion[] versions = [new("ä \"1\"\n.csv", "1"), new("b.csv", "2")];
        using (var state = new WatchState(path))
        {
            state.Record(versions);
        }

        var bytes = File.ReadAllBytes(path);
        for (var length = 0; length <= bytes.Length; length++)
        {
            File.WriteAllBytes(path, bytes[..length]);
            using (var torn = new WatchState(path))
            {
                torn.Record([new("c.csv", "3")]);
            }

            using var state = new WatchState(path);
            Assert.Equal(
                [.. versions.Take(bytes.AsSpan(0, length).Count((byte)'\n') - 1), new("c.csv", "3")],
                state.Done
            );
        }
    }

    [Fact]
    public void Another_file_is_never_taken_for_a_state_file_nor_one_shared()
    {
        var results = Write("results.csv", Points);
        Assert.Throws<MsToolsException>(() => new WatchState(results));
        Assert.Equal(Points, File.ReadAllText(results));

        using var first = new WatchState(folder.PathOf("state"));
        Assert.Contains(
            "of its own",
            Assert.Throws<MsToolsException>(() => new WatchState(folder.PathOf("state"))).Message
        );
    }

    private FolderWatch Start(WatchOptions options) =>
        new(folder.PathOf("in"), options, new() { OnWarning = warning => warnings.Add(warning.Text) });

    private string Write(string name, string text)
    {
        var path = Path.GetFullPath(folder.PathOf($"in/{name}"));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    /// <summary>One text for each arrival at these times: its spectra with their numbers of points, or its fault.</summary>
    private List<string> Look(params double[] times) =>
        [
            .. times
                .SelectMany(watch.Look)
                .Select(arrival =>
                    string.Join(
                        ' ',
                        arrival.Outcomes.Select(outcome =>
                            outcome.Fault?.Message ?? $"{outcome.Spectrum!.Name}:{outcome.Spectrum.PointCount}"
                        )
                    )
                ),
        ];
}
