namespace MsTools.Core.Tests.Formats;

public sealed class MgfTests : IDisposable
{
    private readonly Disk disk = new();

    public void Dispose() => disk.Dispose();

    [Fact]
    public void Parameters_above_the_blocks_are_defaults()
    {
        var spectra = Read(
            "CHARGE=1+\n500 1\nBEGIN IONS\nTITLE=a=1\n1 2\nEND IONS\nBEGIN IONS\nTITLE=a=1\nCHARGE=2+ and 3+\nEND IONS\n"
        ).Clean;
        Assert.Equal(
            [("a=1", "1+", 1), ("a=1", "2+ and 3+", 0)],
            spectra.Select(spectrum => (spectrum.Name, spectrum.Metadata["Charge"], spectrum.PointCount))
        );
    }

    [Fact]
    public void A_fingerprint_without_blocks_is_one_peak_list() =>
        Assert.Equal([764.2, 1231], Read("COM=x\n764.2\n1231 5\n").Only.Peaks.Select(peak => peak.Mz));

    [Fact]
    public void A_bad_or_unfinished_block_costs_only_itself()
    {
        var read = Read("BEGIN IONS\n1 x\nEND IONS\nBEGIN IONS\n1 2\nEND IONS\nBEGIN IONS\n1 2\n");
        Assert.Single(read.Spectra);
        Assert.Collection(
            read.Faults,
            bad => Assert.Contains("line 2: '1 x'", bad.Message),
            cut => Assert.Contains("line 7: BEGIN IONS has no END", cut.Message)
        );
    }

    [Theory]
    [InlineData("100,3")]
    [InlineData("1000.5 1,300")]
    public void A_comma_that_may_be_no_decimal_mark_is_refused(string line) =>
        Assert.Contains($"line 2: '{line}'", Read($"BEGIN IONS\n{line}\nEND IONS\n").Refusal);

    [Fact]
    public void Decimal_commas_and_the_end_mark_of_DOS_are_read() =>
        Assert.Equal([100.5], Read("BEGIN IONS\n100,5 3,25\nEND IONS\n\u001A").Only.Mz);

    private Imported Read(string text) => Imported.From(disk.Write("a.mgf", text));
}
