using System.Text;
using MsTools.Core.Formats;
using static MsTools.Core.Tests.Formats.Pack;
using static MsTools.Core.Tests.Formats.Sample;

namespace MsTools.Core.Tests.Formats;

public sealed class XmlFormatTests : IDisposable
{
    private readonly Disk disk = new();

    public void Dispose() => disk.Dispose();

    [Fact]
    public void Terms_come_from_parameter_groups_and_other_arrays_are_left_alone()
    {
        var groups =
            $"<referenceableParamGroup id='m'>{Terms(MzTerm, Bits64)}</referenceableParamGroup>"
            + $"<referenceableParamGroup id='c'>{Terms("MS:1000127")}</referenceableParamGroup>";
        var arrays =
            Array([1, 2, 3], "MS:1000786", ZlibTerm)
            + Array(Floats(Intensity), IntensityTerm, Bits64)
            + Array(Floats(Mz)).Replace("<binary>", "<referenceableParamGroupRef ref='m'/><binary>\n ");
        var spectrum = Read(
            MzMLWithHead(groups, Spectrum(arrays, terms: "<referenceableParamGroupRef ref='c'/>"))
        ).Only;
        AssertPoints(spectrum);
        Assert.True(spectrum.IsCentroided);
    }

    [Fact]
    public void Version_1_0_has_its_terms_one_level_down() =>
        Assert.True(
            Read(
                MzML(Spectrum(Arrays, terms: $"<spectrumDescription>{Terms("MS:1000127")}</spectrumDescription>"))
            ).Only.IsCentroided
        );

    [Fact]
    public void The_head_of_the_file_may_say_that_all_are_peak_lists() =>
        Assert.True(
            Read(MzMLWithHead($"<fileContent>{Terms("MS:1000127")}</fileContent>", Spectrum(Arrays))).Only.IsCentroided
        );

    [Fact]
    public void The_instrument_is_known_by_its_model() =>
        Assert.Equal(
            "microflex",
            Read(
                MzMLWithHead(
                    "<instrumentConfiguration><cvParam accession='MS:1000529' name='serial' value='7'/><cvParam accession='MS:1000177' name='microflex'/></instrumentConfiguration>",
                    Spectrum(Arrays)
                )
            ).Only.Metadata["Instrument"]
        );

    [Theory]
    [InlineData(8191)]
    [InlineData(8192)]
    [InlineData(20_000)]
    public void Arrays_longer_than_any_buffer_come_whole(int count)
    {
        double[] values = [.. Enumerable.Range(0, count).Select(index => Math.Sqrt(index))];
        var spectrum = Read(
            MzML(
                Spectrum(
                    Array(Floats(values), MzTerm, Bits64)
                        + Array(Zlib(Floats(values)), IntensityTerm, Bits64, ZlibTerm),
                    count
                )
            )
        ).Only;
        Assert.Equal(values, spectrum.Mz);
        Assert.Equal(values, spectrum.Intensity);
    }

    [Fact]
    public void Whole_numbers_are_read_in_both_widths()
    {
        var spectrum = Read(
            MzML(
                Spectrum(
                    Array(BitConverter.GetBytes(7), MzTerm, "MS:1000519")
                        + Array(BitConverter.GetBytes(1L << 40), IntensityTerm, "MS:1000522"),
                    1
                )
            )
        ).Only;
        Assert.Equal((7, 1L << 40), (spectrum.Mz[0], spectrum.Intensity[0]));
    }

    [Fact]
    public void Numpress_decodes_its_three_schemes()
    {
        Assert.Equal([0.0, 23, uint.MaxValue], Numpress.PositiveIntegers([0x86, 0x71, 0xFF]));
        Assert.Equal([0, Math.E - 1], Numpress.ShortLogged([.. Floats([256], bigEndian: true), 0, 0, 0, 1]));
        Assert.Equal(
            [1.0, 2, 3, 15.5, 27.5],
            Numpress.Linear([.. Floats([2], bigEndian: true), 2, 0, 0, 0, 4, 0, 0, 0, 0x86, 0x71, 0xFF])
        );
    }

    [Fact]
    public void An_empty_or_broken_spectrum_does_not_stop_the_rest()
    {
        var empty = Spectrum(Array([], MzTerm, ZlibTerm) + Array(Zlib([]), IntensityTerm, Bits64, ZlibTerm), 0);
        var unequal = Spectrum(Array(Floats(Mz), MzTerm, Bits64) + Array(Floats([1]), IntensityTerm, Bits64));
        var read = Read(MzML(empty, Spectrum("", 0), unequal, Spectrum(Arrays)));
        Assert.Equal([0, 0, 3], read.Spectra.Select(spectrum => spectrum.PointCount));
        Assert.Contains("spectrum 3: There are 3 m/z values but 1", Assert.Single(read.Faults).Message);
    }

    [Fact]
    public void A_file_that_is_cut_short_gives_its_whole_spectra_and_one_error()
    {
        var read = Read(MzML(Spectrum(Arrays), Spectrum(Arrays))[..^100]);
        AssertPoints(Assert.Single(read.Spectra));
        Assert.Contains("cut short", Assert.Single(read.Faults).Message);
    }

    [Fact]
    public void Arrays_that_agree_overrule_a_wrong_length_with_a_warning()
    {
        var read = Read(MzML(Spectrum(Arrays, length: 5)));
        AssertPoints(Assert.Single(read.Spectra));
        Assert.Contains("announces 5", Assert.Single(read.Warnings));
    }

    [Theory]
    [InlineData("MS:1003780", "zstd compression")]
    [InlineData("MS:1003089", "truncation, delta prediction and zlib compression")]
    [InlineData("MS:1999999", "future compression")]
    public void An_unsupported_compression_is_refused_by_name(string accession, string name) =>
        Assert.Contains(
            name,
            Read(
                MzML(Spectrum(Arrays.Replace("<binary>", $"<cvParam accession='{accession}' name='{name}'/><binary>")))
            ).Refusal
        );

    [Theory]
    [InlineData("<?xml version='1.0' encoding='ISO-8859-1'?>", "iso-8859-1", "é")]
    [InlineData("<?xml version='1.0' encoding='windows-1251'?>", "windows-1251", "ж")]
    [InlineData("\r\n<?xml version=\"1.1\" encoding=\"utf-16\"?>", "utf-8", "é")]
    [InlineData("<?xml version='1.0' encoding='utf-8'?>", "utf-16", "é")]
    [InlineData("<?xml version='1.0' encoding='utf-8'?><!-- é -->", "iso-8859-1", "e")]
    [InlineData("<?xml version='1.0' encoding='unheard-of'?>", "utf-8", "é")]
    public void A_declaration_is_obeyed_as_far_as_it_can_be_true(string declaration, string encoding, string spot)
    {
        var text = declaration + MzML(Spectrum(Arrays)).Replace("id='x'", $"spotID='{spot}' xsi:nil='false'");
        Assert.Equal(
            spot,
            Imported.From(disk.Write("a.xml", TextDecoder.Named(encoding).GetBytes(text))).Only.Metadata["Spot"]
        );
    }

    [Fact]
    public void No_entity_is_ever_resolved()
    {
        var other = new Uri(disk.Write("other.txt", "content of another file"));
        var body = MzML(Spectrum(Arrays).Replace("<binaryDataArrayList>", "&e;<binaryDataArrayList>"));
        Assert.Contains("undeclared entity 'e'", Read($"<!DOCTYPE mzML [<!ENTITY e SYSTEM '{other}'>]>{body}").Refusal);
        Assert.Contains("undeclared entity 'e'", Read($"<!DOCTYPE mzML [<!ENTITY e 'x'>]>{body}").Refusal);
        AssertPoints(Read($"<!DOCTYPE mzML SYSTEM '{other}'>{MzML(Spectrum(Arrays))}").Only);
    }

    [Fact]
    public void A_scan_overrides_the_flag_of_its_run_and_an_empty_one_may_hold_a_dummy()
    {
        var spectra = Read(
            MzXml(
                $"<dataProcessing centroided='1'/><scan peaksCount='3'>{Peaks()}</scan><scan peaksCount='3' centroided='0'>{Peaks()}</scan>"
                    + "<scan peaksCount='0'><peaks compressionType='zlib'>AAAAAAAAAAA=</peaks></scan>"
            )
        ).Clean;
        Assert.Equal(
            [(true, 3), (false, 3), (true, 0)],
            spectra.Select(spectrum => (spectrum.IsCentroided, spectrum.PointCount))
        );
    }

    [Fact]
    public void A_scan_may_keep_its_two_arrays_apart() =>
        AssertPoints(
            Read(
                MzXml(
                    "<scan peaksCount='3'>"
                        + $"<peaks precision='64' contentType='m/z'>{Base64(Floats(Mz, bigEndian: true))}</peaks>"
                        + $"<peaks precision='32' contentType='intensity'>{Base64(Floats(Intensity, 32, bigEndian: true))}</peaks></scan>"
                )
            ).Only
        );

    [Fact]
    public void A_scan_with_fewer_peaks_than_it_announces_is_refused() =>
        Assert.Contains("announces", Read(MzXml($"<scan peaksCount='4'>{Peaks()}</scan>")).Refusal);

    [Theory]
    [InlineData("byteOrder='BIG'", true)]
    [InlineData("byteOrder='little-endian'", false)]
    [InlineData("", true)]
    public void The_byte_order_may_be_spelled_otherwise(string order, bool isBig) =>
        AssertPoints(
            Read(
                MzXml(
                    $"<scan><peaks precision='64' {order}>{Base64(Floats(Mz.Zip(Intensity).SelectMany(pair => new[] { pair.First, pair.Second }), 64, isBig))}</peaks></scan>"
                )
            ).Only
        );

    [Theory]
    [InlineData("byteOrder='middle'", "'middle'")]
    [InlineData("contentType='m/z ruler'", "'m/z ruler'")]
    public void Peaks_in_an_unknown_form_are_refused_by_name(string form, string expected) =>
        Assert.Contains(expected, Read(MzXml($"<scan><peaks {form}>{Base64(Floats(Mz))}</peaks></scan>")).Refusal);

    [Fact]
    public void Arrays_of_the_wrong_precision_are_refused() =>
        Assert.Contains(
            "holds 6 points",
            Read(
                MzML(Spectrum(Array(Floats(Mz), MzTerm, Bits32) + Array(Floats(Intensity), IntensityTerm, Bits32)))
            ).Refusal
        );

    [Fact]
    public void Ciphergen_counts_get_their_masses_from_the_calibration()
    {
        var spectrum = Read(CiphergenCounts).Only;
        Assert.Equal([15.0, 20, 25, 40], spectrum.Mz.Select(mz => Math.Round(mz, 9)));
        Assert.Equal([7.0, 8, 9, 10], spectrum.Intensity);
    }

    [Theory]
    [InlineData("mSD", "mz", "intensity")]
    [InlineData("mMassDoc", "mass", "intens")]
    public void An_mMass_document_without_a_profile_gives_its_peaks(string root, string mz, string intensity)
    {
        var peak = Assert.Single(
            Read(
                $"<{root}><spectrum points='0'/><peaklist><peak {mz}='2000.5' {intensity}='13'/></peaklist></{root}>"
            ).Only.Peaks
        );
        Assert.Equal((2000.5, 13), (peak.Mz, peak.Intensity));
    }

    [Fact]
    public void A_missing_short_or_foreign_ibd_is_refused_by_name()
    {
        var (path, ibd) = (disk.Write("a.imzML", ImzML()), Files["imzML"][1].Bytes);
        Assert.Contains("a.ibd, which holds its spectra, is missing", Imported.From(path).Refusal);
        disk.Write("a.ibd", ibd[..^1]);
        Assert.Contains("a.ibd is too short", Imported.From(path).Refusal);
        disk.Write("a.ibd", [9, .. ibd[1..]]);
        Assert.Contains("another UUID", Imported.From(path).Refusal);
    }

    [Fact]
    public void An_unknown_format_names_what_was_found_and_what_is_accepted()
    {
        Assert.Matches("root element 'MzIdentML'.*reads .*mzML.*MGF", Read("<MzIdentML/>").Refusal);
        Assert.Contains("a PDF document", Read("%PDF-1.7").Refusal);
    }

    private Imported Read(string text) => Imported.From(disk.Write("a.xml", Encoding.UTF8.GetBytes(text)));
}
