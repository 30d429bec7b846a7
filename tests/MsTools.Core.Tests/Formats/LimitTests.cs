using MsTools.Core.Formats;
using static MsTools.Core.Tests.Formats.Pack;
using static MsTools.Core.Tests.Formats.Sample;

namespace MsTools.Core.Tests.Formats;

public sealed class LimitTests : IDisposable
{
    private readonly Disk disk = new();

    public void Dispose() => disk.Dispose();

    [Fact]
    public void Too_many_points_are_refused()
    {
        var path = disk.Write(Bruker("a"));
        using (var fid = File.OpenWrite(path))
        {
            fid.SetLength(4L * Limits.Points + 4);
        }

        AssertLimit(path, "20,000,000 points");
    }

    [Fact]
    public void Text_with_too_many_points_is_refused_before_it_is_parsed()
    {
        var path = disk.Write(
            "a.csv",
            string.Concat(Enumerable.Repeat(string.Concat(Enumerable.Repeat("1,2\n", 1000)), Limits.Points / 1000 + 1))
        );
        var before = GC.GetAllocatedBytesForCurrentThread();
        AssertLimit(path, "20,000,000 points");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Limits.Points);
    }

    [Fact]
    public void An_array_that_inflates_past_the_limit_is_refused() =>
        AssertLimit(
            disk.Write(
                "a.mzML",
                MzML(Spectrum(Array(Zlib(new byte[4L * Limits.Points + 4]), MzTerm, Bits32, ZlibTerm)))
            ),
            "20,000,000 points"
        );

    [Fact]
    public void Too_long_a_line_is_refused() =>
        AssertLimit(disk.Write("a.csv", new string('1', Limits.LineLength + 1)), "characters");

    [Fact]
    public void XML_that_nests_too_deep_is_refused() =>
        AssertLimit(
            disk.Write("a.mzML", $"<mzML><spectrum>{string.Concat(Enumerable.Repeat("<a>", 100_000))}"),
            "levels deep"
        );

    [Fact]
    public void Too_many_layers_of_packing_are_refused() =>
        AssertLimit(
            disk.Write(
                "a.zip",
                Enumerable.Range(0, Limits.PackingDepth + 1).Aggregate(Utf8(Csv), (bytes, _) => Zip(("a", bytes)))
            ),
            "layers"
        );

    [Fact]
    public void Gzip_that_unpacks_to_too_much_is_refused()
    {
        var part = Gzip(new byte[1 << 20]);
        AssertLimit(
            disk.Write(
                "a.tar.gz",
                [.. Gzip(Tar(("a.csv", Utf8(Csv)))), .. Enumerable.Repeat(part, 257).SelectMany(bytes => bytes)]
            ),
            "unpacks to"
        );
    }

    [Fact]
    public void A_zip_that_announces_too_much_is_refused_unopened()
    {
        var zip = Zip(("a.csv", Utf8(Csv)));
        BitConverter.GetBytes(int.MaxValue).CopyTo(zip, zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        AssertLimit(disk.Write("a.zip", zip), "unpacks to");
    }

    [Fact]
    public void A_false_length_allocates_nothing()
    {
        const int claimed = Limits.Points - 1;
        string[] paths =
        [
            disk.Write("a.mzML", MzML(Spectrum(Arrays, claimed))),
            disk.Write("a.mzXML", MzXml($"<scan peaksCount='{claimed}'>{Peaks()}</scan>")),
            disk.Write("b.xml", CiphergenCounts.Replace(">4<", $">{claimed}<")),
            disk.Write([("a.imzML", Utf8(ImzML(claimed))), Files["imzML"][1]]),
            disk.Write(Bruker("a", $"##$TD= {claimed}")),
        ];
        Assert.All(paths, path =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var read = Imported.From(path);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, claimed / 4);
            Assert.Equal(1, read.Faults.Length + read.Warnings.Length);
        });
    }

    private static void AssertLimit(string path, string words)
    {
        var fault = Assert.Single(Imported.From(path).Faults);
        Assert.Contains(words, fault.Message);
        Assert.Equal(ErrorKind.LimitExceeded, fault.Kind);
    }
}
