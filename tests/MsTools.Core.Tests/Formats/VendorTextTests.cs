using System.Globalization;
using CsCheck;
using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public sealed class VendorTextTests : IDisposable
{
    private static readonly double[] Masses = [.. Enumerable.Range(0, 24).Select(i => 2000.5 + 0.25 * i)];
    private static readonly double[] Heights = [.. Enumerable.Range(0, 24).Select(i => 100.0 + i * 37 % 91)];

    private readonly Disk disk = new();

    public void Dispose() => disk.Dispose();

    [Theory]
    [InlineData("#\"Scan (rt: 0.1 min)\"\n#Point,X(Thompsons),Y(Counts)\n", "{2},{0},{1}")]
    [InlineData("", "{2}\t{0}\t{1}")]
    [InlineData("Peak,Position,Size\n", "{2},{0},{1}")]
    [InlineData("#\tm/z\tRes.\tS/N\tI\tI %\tFWHM\n", "{2}\t{0}\t9000\t12.5\t{1}\t{3}\t0.1")]
    [InlineData("m/z time Intens. SN Quality Fac. Rel. Intens.\n", "{0} 3{3} {1} 5 6 0.1")]
    [InlineData("m/z Intens. Rel. Intens.\n", "{0} {1} 0.1")]
    [InlineData("Index   Centroid Mass   Lower Bound   Height   Area\n", "{2}   {0}   {3}   {1}   4")]
    [InlineData("Time [ns],m/z [Da/e],Signal [V]\n", "3{3},{0},{1}")]
    [InlineData("Channel,m/z (calibrated),Amplitude\n", "{3},{0},{1}")]
    [InlineData("Mass,z,m/z,Intensity\n", "{3},2,{0},{1}")]
    [InlineData("m/z,% Intensity,Intensity\n", "{0},{3},{1}")]
    [InlineData("Range\n2000\t20000\nShots\t240\nMass\tIntensity\n", "{0}\t{1}")]
    [InlineData("", "\t{0}\t{1}")]
    [InlineData(",,\n,x,y\n", ",{0},{1}")]
    public void The_two_right_columns_are_found(string top, string line) => AssertFirst(Read(top + Lines(line)).Only);

    [Theory]
    [InlineData("strain,mass,intensity", "a,{0},{1}", "b,{0},{3}", "a b")]
    [InlineData("mz,variable,value", "{0},a,{1}\n{0},b,{3}", "", "a b")]
    [InlineData("Spectrum Tag,Peak #,Substance Mass,Intensity", "a,{2},{0},{1}", "b,{2},{0},{3}", "a b")]
    [InlineData("A mz,A,B mz,B", "{0},{1},{0},{3}", "", "A B")]
    [InlineData("mz,H,I,J", "{0},{1},{3},{3}", "", "H I J")]
    [InlineData("mz,Intensity (a),Intensity (b)", "{0},{1},{3}", "", "Intensity (a) Intensity (b)")]
    public void Spectra_in_one_table_stay_apart(string header, string first, string second, string names)
    {
        var spectra = Read($"{header}\n{Lines(first)}{Lines(second)}").Clean;
        Assert.Equal(names, string.Join(' ', spectra.Select(spectrum => spectrum.Name)));
        AssertFirst(spectra[0]);
    }

    [Theory]
    [InlineData("mz,control,signal,blank")]
    [InlineData("mz,A1,total,E1")]
    public void A_column_that_may_be_a_spectrum_is_not_dropped_in_silence(string header)
    {
        var text = $"{header}\n{Lines("{0},{1},{3},{3}")}";
        Assert.Contains("-Layout ByColumn", Assert.Single(Read(text).Warnings));
        Assert.Equal(
            header.Split(',')[1..],
            Read(text, new() { Layout = TableLayout.ByColumn }).Clean.Select(spectrum => spectrum.Name)
        );
    }

    [Fact]
    public void A_rounded_axis_is_not_split_by_a_column_beside_it() =>
        Assert.Equal(
            40,
            Read(
                "mz,intensity,state\n"
                    + string.Concat(
                        Enumerable.Range(0, 40).Select(i => $"{2000 + i / 4},{i},{(i < 30 ? "on" : "off")}\n")
                    )
            ).Only.PointCount
        );

    [Fact]
    public void Two_spectra_under_one_label_give_a_warning() =>
        Assert.Contains(
            "start over",
            Assert.Single(Read($"sample,mz,intensity\n{Lines("a,{0},{1}")}{Lines("a,{0},{3}")}").Warnings)
        );

    [Theory]
    [InlineData("a.csv", "m/z\n2000,5\n2107,25\n", "decimal marks")]
    [InlineData("a.txt", "##TITLE=a\n##YFACTOR=10\n##XYDATA=(X++(Y..Y))\n2000 2 3\n2002 5 6\n##END=\n", "JCAMP-DX")]
    [InlineData("a.dta", "2100.5 1\n500.1 20\n600.2 30\n", "DTA")]
    public void What_only_looks_like_two_columns_is_refused(string name, string text, string expected) =>
        Assert.Contains(expected, Imported.From(disk.Write(name, text)).Refusal);

    [Theory]
    [InlineData("Plate 3, spot 2\nPoints 24\n", "\t", ".")]
    [InlineData("m/z;Intensity\n", ";", ".")]
    [InlineData("\uFEFF", ";", ",")]
    [InlineData("Probe 3\nMasse\tHöhe\n", "\t", ",")]
    public void Titles_semicolons_and_decimal_commas_take_the_fast_path(string top, string delimiter, string mark)
    {
        var file = InputFile.OnDisk(disk.Write("a.csv", top + Lines($"{{0}}{delimiter}{{1}}").Replace(".", mark)));
        AssertFirst(
            TextSpectrumReader.TryReadQuickly(file, ReadOptions.Default).ToSpectrum("a", file.Path, centroided: null)
        );
    }

    [Fact]
    public void What_the_fast_path_reads_the_general_reader_reads_alike()
    {
        var top = Property.OneOf(
            "",
            "Plate 3\n",
            "Intensity{0}m/z\n",
            "TITLE a\nintensity{0}x\n",
            "class{0}sample\n",
            "NaN{0}1\n"
        );
        var last = Property.OneOf(
            "",
            "1,400{0}2",
            "1.400{0}2",
            "3 000{0}",
            "3000{0}{0}2",
            "{0}3000{0}2",
            "3000,5{0}2",
            "3000.5{0}2",
            "3000{0}1,234"
        );
        Gen.Select(
                top,
                Property.OneOf(";", "\t"),
                Property.OneOf("{0}|{1}", "{3}|{1}", "{3}.125|{1}"),
                Property.OneOf(".", ","),
                last
            )
            .Holds(
                each =>
                {
                    var (titles, delimiter, line, mark, end) = each;
                    var text =
                        titles.Replace("{0}", delimiter)
                        + Lines(line).Replace("|", delimiter).Replace(".", mark)
                        + end.Replace("{0}", delimiter);
                    var file = InputFile.OnDisk(disk.Write("a.csv", text));
                    if (TextSpectrumReader.TryReadQuickly(file, ReadOptions.Default)?.Decode() is { } fast)
                    {
                        var general = TextSpectrumReader.ReadTable(file, ReadOptions.Default).Single().Decode();
                        Assert.Equal(general.Mz.Concat(general.Intensity), fast.Mz.Concat(fast.Intensity));
                    }
                },
                count: 600
            );
    }

    /// <summary>A line for each point, with its m/z, its intensity, its number and some other value.</summary>
    private static string Lines(string format) =>
        string.Concat(
            Masses.Select(
                (mz, i) =>
                    string.Format(CultureInfo.InvariantCulture, format, mz, Heights[i], i + 1, Heights[i] + 7) + "\n"
            )
        );

    private static void AssertFirst(Spectrum spectrum)
    {
        Assert.Equal(Masses, spectrum.Mz);
        Assert.Equal(Heights, spectrum.Intensity);
    }

    private Imported Read(string text, ReadOptions? options = null) =>
        Imported.From(disk.Write("a.csv", text), options);
}
