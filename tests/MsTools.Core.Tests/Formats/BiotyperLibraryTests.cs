using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public sealed class BiotyperLibraryTests : IDisposable
{
    private const string Sources = """
        <spectraMetadata><spectrum uuid="s1" sourcefile="D:\runs\x\0_A9\2\1SLin"/></spectraMetadata>
        <spectraPeaklists>
          <peaklist uuid="p0"><peaks><peak mass="3999" intensity="1"/></peaks></peaklist>
          <peaklist uuid="p1"><peaks><peak mass="5001" intensity="1"/><peak mass="4001" intensity="0.2"/></peaks>
          </peaklist>
        </spectraPeaklists>
        """;

    private static readonly ReadOptions WithSources = new() { SourcePeakList = true };

    private readonly Disk disk = new();

    public void Dispose() => disk.Dispose();

    [Theory]
    [InlineData("a.btmsp")]
    [InlineData("renamed.zip")]
    public void Each_main_spectrum_is_a_peak_list_of_its_own_class(string file)
    {
        var spectra = Imported.From(Library(file, Member("Z. one"), Member("A. two"))).Clean;

        Assert.Equal(["Z. one", "A. two"], spectra.Select(spectrum => spectrum.Class));
        Assert.Equal([(4000, 0.25), (5000, 0.5)], spectra[0].Peaks.Select(peak => (peak.Mz, peak.Intensity)));
        Assert.Equal("K-12", spectra[0].Metadata["Strain"]);
    }

    [Fact]
    public void The_source_lists_are_replicates_of_that_class()
    {
        var spectra = Imported.From(Library("a.btmsp", Member("one")), WithSources).Clean;

        Assert.Equal([("one", "one"), ("one", "one")], spectra.Select(spectrum => (spectrum.Class, spectrum.Sample)));
        Assert.Equal([4001.0, 5001], spectra[1].Mz);
        Assert.Equal("A9", spectra[1].Metadata["Spot"]);
    }

    [Fact]
    public void A_library_without_its_sources_says_so() =>
        Assert.Contains(
            "Leave out -SourcePeakList",
            Imported.From(Library("a.btmsp", Member("one", sources: "")), WithSources).Refusal
        );

    [Fact]
    public void A_damaged_member_costs_only_itself()
    {
        var read = Imported.From(Library("a.btmsp", Member("one")[..90], Member("two")));

        Assert.Equal("two", Assert.Single(read.Spectra).Name);
        Assert.Contains("spectrum 1: The XML is damaged", Assert.Single(read.Faults).Message);
    }

    [SharedFact]
    public void The_protozoa_library_has_its_known_peaks()
    {
        var path = SharedData.PathOf("data/protozoa-library/protozoa.btmsp");
        var main = Imported.From(path).Clean;
        var sources = Imported.From(path, WithSources).Clean;

        Assert.Equal((14, 980), (main.Length, main.Sum(spectrum => spectrum.PointCount)));
        Assert.Equal(6450513.2709, main.Sum(spectrum => spectrum.Mz.Sum()), 1e-3);
        Assert.Equal((322, 30036), (sources.Length, sources.Sum(spectrum => spectrum.PointCount)));
        Assert.Equal(519073.52, sources[0].Mz.Sum(), 1e-3);
    }

    private static string Member(string name, string sources = Sources) =>
        $"""
            <mainSpectrumData><mainSpectrum name="{name}">
              <mainSpectrumMetadata><samples><sample strain="K-12"/></samples></mainSpectrumMetadata>
              <mainSpectrumPeaklist><peaks>
                <peak mass="5000" relativeIntensity="0.5"/><peak mass="4000" relativeIntensity="0.25"/>
              </peaks></mainSpectrumPeaklist>
              <mainSpectrumGenerators><generator peaklistUuid="p1" spectrumUuid="s1"/></mainSpectrumGenerators>
            </mainSpectrum>{sources}</mainSpectrumData>
            """;

    private string Library(string file, params string[] members) =>
        disk.Write(
            file,
            Pack.Zip([
                .. members.Select((member, index) => ($"m{9 - index}", Pack.Utf8(member))),
                ("[Content_Types].xml", Pack.Utf8("<Types/>")),
            ])
        );
}
