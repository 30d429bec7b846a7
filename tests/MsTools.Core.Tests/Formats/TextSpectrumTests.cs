using System.Globalization;
using System.Text;
using CsCheck;
using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public sealed class TextSpectrumTests : IDisposable
{
    private readonly Disk disk = new();

    public void Dispose() => disk.Dispose();

    [Theory]
    [InlineData("2000.5 13\n2001.25 1400\n2002 7.5")]
    [InlineData("2000.5, 13\r2001.25, 1400\r2002, 7.5\r")]
    [InlineData("# m/z \tintensity\r\n  2000.5   \t13\r\n  2001.25  \t1400\r\n  2002     \t7.5\r\n\r\n")]
    [InlineData(
        "#  /data/0_E3/1/1SLin/fid\n#  001c\n\"mass.myspec..1...\" \"intensity.myspec..1...\"\n2000.5 13\n2001.25 1400\n2002 7.5\n"
    )]
    [InlineData("TITLE \"<<x>> Spec #1[BP = 619.4, 8867]\"\nTYPE MASSSPEC\n2000.5\t13\n2001.25\t1400\n2002\t7.5\n")]
    [InlineData("COM=Plate 3, spot 2\nPoints 3\n2000.5 13\n2001.25 1400\n2002 7.5\n")]
    [InlineData("2000,5;13\n2001,25;1400\n2002;7,5\n")]
    [InlineData("2000,5\t13\n2001,25\t1400\n2002\t7,5\n")]
    [InlineData("2000,5 13\n2001,25 1400\n2002 7,5\n")]
    [InlineData("2.000,5;13\n2.001,25;1.400\n2.002;7,5\n")]
    [InlineData("2 000,5;13\n2\u00A0001,25;1\u202F400\n2 002;7,5\n")]
    [InlineData("2'000.5;13\n2'001.25;1'400\n2'002;7.5\n")]
    [InlineData("\"2,000.5\",13\n\"2,001.25\",\"1,400\"\n\"2,002\",7.5\n")]
    [InlineData("\"2000,5\",\"13\"\n\"2001,25\",\"1400\"\n\"2002\",\"7,5\"\n")]
    [InlineData("2.0005e+003,1.3E1\n+2001.25,1.4e+003\n2002.,7.5\n")]
    [InlineData("sep=;\nPlate 3;\n;\nm/z;Intensity\nDa;a.u.\n2000.5;13\n;\n2001.25;1400\n# note\n2002;7.5\n;\n")]
    [InlineData(",Intensity\n2000.5,13\n2001.25,1400\n2002,7.5\n")]
    [InlineData("Intensity,m/z\n13,2000.5\n1400,2001.25\n7.5,2002\n")]
    [InlineData("Intensity,x\n13,2000.5\n1400,2001.25\n7.5,2002\n")]
    [InlineData("# intensity mass\n13 2000.5\n1400 2001.25\n7.5 2002\n")]
    [InlineData("\"\",\"mass\",\"intensity\"\n\"1\",2000.5,13\n\"2\",2001.25,1400\n\"3\",2002,7.5\n")]
    [InlineData("\"x\" \"y\"\n\"1\" 2000.5 13\n\"2\" 2001.25 1400\n\"3\" 2002 7.5\n")]
    [InlineData("Peak;Masse;Höhe\n1;2000,5;13\n2;2001,25;1400\n3;2002;7,5\n")]
    [InlineData("No,x,y\n1,2000.5,13\n2,2001.25,1400\n3,2002,7.5\n")]
    [InlineData(
        "m/z\ttime\tRel. Intens.\tIntens.\tSN\n2000.5\t1\t.1\t13\t4\n2001.25\t2\t1\t1400\t\n2002\t3\t.1\t7.5\t6\n"
    )]
    [InlineData("Mass\t%Total\tApex (mV)\n2000.5\t1\t13\n2001.25\t98\t1400\n2002\t1\t7.5\n")]
    [InlineData("m/z,time,Area\n2000.5,1,13\n2001.25,2,1400\n2002,3,7.5\n")]
    [InlineData("mz,intensity,name\n2000.5,13,L36\n2001.25,1400,\n2002,7.5,\"S22, 2+\"\n")]
    [InlineData("2002,7.5\n2001.25,1400\n2000.5,13\n")]
    [InlineData("2001.25,1400,\n2002,7.5,\n2000.5,13,\n\u001A")]
    public void Text_as_people_save_it_gives_the_clean_result(string text) => Sample.AssertPoints(Read(text).Only);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    [InlineData("shift_jis", false)]
    public void The_encoding_does_not_matter(string name, bool hasMark)
    {
        var encoding = TextDecoder.Named(name);
        var path = disk.Write(
            "a.csv",
            [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Probe ±3 °\n" + Sample.Csv)]
        );
        Sample.AssertPoints(Imported.From(path).Only);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_culture_does_not_matter(string culture)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new(culture);
        try
        {
            Sample.AssertPoints(Read("INTENSITY;MASS\n13;2000.5\n1400;2001.25\n7.5;2002\n").Only);
            Sample.AssertPoints(Imported.From(disk.Write(Sample.Files["xlsx"])).Only);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_comma_and_a_space_after_three_decimals_is_no_decimal_mark() =>
        Assert.Equal([500.227, 500.271], Read("Plate 3 of 4\n500.227, 13\n500.271, 14\n").Only.Mz);

    [Fact]
    public void Negative_values_are_valid() =>
        Assert.Equal(
            (-1.5, -2),
            Read("-1.5,\u22122\n3,4\n").Only is var spectrum ? (spectrum.Mz[0], spectrum.Intensity[0]) : default
        );

    [Theory]
    [InlineData("1,2\n3,n.d.\n5,6\n", "line 2: 'n.d.' is not a number")]
    [InlineData("mz,int\r\n1,2\r\n\r\n3,", "line 4: Column 2 has no value")]
    [InlineData("2000.1 2\n2000.2 3\n200", "line 3: Column 2 has no value")]
    [InlineData("2000.1,x\n2000.2,3\n2000.3,3\n", "line 1: 'x' is not a number")]
    [InlineData("NaN\t1\n2000.2\t3\n2000.3\t3\n", "line 1: 'NaN' is not a number")]
    [InlineData("mz,int\n#DIV/0!,1\n2000.2,3\n", "line 2: '#DIV/0!' is not a number")]
    [InlineData("1,2\n3,1e999\n", "line 2: '1e999' is not a number")]
    [InlineData("1.5;2\n3,5;4\n", "line 2: '3,5' is not a number with '.'")]
    [InlineData("1,2\n\"3,4\n5,6\n", "line 2: A quotation mark")]
    [InlineData("m/z,Intensity\n", "No numbers follow")]
    [InlineData("", "empty")]
    [InlineData("mz,int\n2000,5,13\n2000,9,14\n", "-Layout OneSpectrum")]
    [InlineData("2000,5,13\n2000,9,14\n", "-Layout OneSpectrum")]
    [InlineData("500,125\t13\n500,250\t14\n", "-DecimalSeparator")]
    public void A_bad_file_is_one_error_with_its_name_line_and_cause(string text, string expected)
    {
        var message = Read(text).Refusal;
        Assert.StartsWith(disk.PathOf("a.csv"), message);
        Assert.Contains(expected, message);
    }

    [Theory]
    [InlineData(',', 500.125)]
    [InlineData('.', 500125)]
    public void The_named_parameter_settles_an_ambiguous_number(char mark, double expected) =>
        Assert.Equal(expected, Read("500,125\t13\n500,250\t14\n", new() { DecimalSeparator = mark }).Only.Mz[0]);

    [Theory]
    [InlineData('\t', null, 500.125)]
    [InlineData('\t', ',', 500125)]
    [InlineData(';', '.', 500.125)]
    public void Three_decimals_throughout_are_settled_alike_in_a_wider_table(
        char delimiter,
        char? mark,
        double expected
    )
    {
        var text = "mz|intensity|sn\n500.125|13|2\n500.250|14|2\n".Replace('|', delimiter);
        Assert.Equal(expected, Read(text, new() { DecimalSeparator = mark }).Only.Mz[0]);
    }

    [Fact]
    public void A_long_table_under_hundreds_of_numbered_spectra_is_read_by_column()
    {
        var names = Enumerable.Range(3001, 300);
        var rows = Enumerable
            .Range(0, 4100)
            .Select(row => $"{2000 + row},{string.Join(',', names.Select(name => (name + row) % 7))}\n");

        var spectra = Read($",{string.Join(',', names)}\n{string.Concat(rows)}").Clean;

        Assert.Equal((300, 4100), (spectra.Length, spectra[^1].PointCount));
        Assert.Equal((3300 + 4099) % 7, spectra[^1].Intensity[^1]);
    }

    [Theory]
    [InlineData("E1.csv", "E1")]
    [InlineData("0.0001.txt", "0.0001")]
    [InlineData("0.0001", "0.0001")]
    [InlineData("E. coli 12", "E. coli 12")]
    [InlineData("a(1)[2].CSV", "a(1)[2]")]
    public void A_name_stays_whole(string file, string name) =>
        Assert.Equal(name, Imported.From(disk.Write(file, Sample.Csv)).Only.Name);

    [Fact]
    public void Uneven_spacing_marks_a_peak_list_unless_the_user_says_otherwise()
    {
        const string peaks = "2031.2 5\n2190.8 7\n3127.4 2\n3201.9 8\n4364.3 9\n6255.1 3\n";
        Assert.Equal(6, Read(peaks).Only.Peaks.Count);
        Assert.False(Read(peaks, new() { Centroided = false }).Only.IsCentroided);
        Assert.True(Read(Sample.Csv, new() { Centroided = true }).Only.IsCentroided);
    }

    [Fact]
    public void A_coarse_rounded_profile_with_gaps_is_no_peak_list() =>
        Assert.False(
            PeakListSpacing.Matches([
                .. Enumerable.Range(0, 900).Where(i => i % 50 < 40).Select(i => Math.Round(Math.Pow(45 + 0.1 * i, 2))),
            ])
        );

    [Fact]
    public void The_fast_path_agrees_with_the_general_reader()
    {
        var number = Gen.Select(
            Gen.Double[-100, 30000],
            Property.OneOf("R", "F0", "F3", "F9", "F10", "F11", "E5"),
            (value, format) => value.ToString(format, CultureInfo.InvariantCulture)
        );
        var header = Property.OneOf("", "M/Z{0}Intensity{1}", "# note{1}\"x\"{0}\"y\"{1}", "\uFEFF");
        Gen.Select(
                header,
                Property.OneOf(",", ", ", " ", "\t", "  \t"),
                Property.OneOf("\n", "\r\n"),
                Gen.Select(number, number).Array[1, 20]
            )
            .Holds(
                each =>
                {
                    var (top, delimiter, end, rows) = each;
                    var text =
                        string.Format(CultureInfo.InvariantCulture, top, delimiter, end)
                        + string.Concat(rows.Select(row => row.Item1 + delimiter + row.Item2 + end));
                    var fast = PlainNumbers.TryParse(Encoding.UTF8.GetBytes(text), []).Value;
                    var general = TextSpectrumReader
                        .ReadTable(InputFile.OnDisk(disk.Write("a.csv", text)), ReadOptions.Default)
                        .Single()
                        .Decode();
                    Assert.Equal(general.Mz.ToArray(), fast.Mz.ToArray());
                    Assert.Equal(general.Intensity.ToArray(), fast.Intensity.ToArray());
                },
                count: 300
            );
    }

    private Imported Read(string text, ReadOptions? options = null) =>
        Imported.From(disk.Write("a.csv", text), options);
}
