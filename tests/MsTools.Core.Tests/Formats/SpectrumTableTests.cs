using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public sealed class SpectrumTableTests : IDisposable
{
    private readonly Disk disk = new();

    public void Dispose() => disk.Dispose();

    [Theory]
    [InlineData("m/z,E1,0.0001\n2000.5,13,1\n2001.25,1400,2\n2002,7.5,3\n", "E1", "0.0001")]
    [InlineData("m/z\tplate 1\tplate 2\n2000.5\t13\t1\n2001.25\t1400\t2\n2002\t7.5\t3\n", "plate 1", "plate 2")]
    [InlineData(";a;a\n2000,5;13;1\n2001,25;1400;2\n2002;7,5;3\n", "a", "a")]
    [InlineData("mass,intensity1,intensity2\n2000.5,13,1\n2001.25,1400,2\n2002,7.5,3\n", "intensity1", "intensity2")]
    [InlineData("mz,int,mz,int\n2000.5,13,5,1\n2001.25,1400,6,2\n2002,7.5,7,3\n", "t#1", "t#2")]
    [InlineData("mz1,int1,mz2,int2\n2000.5,13,5,1\n2001.25,1400,6,2\n2002,7.5,7,3\n", "int1", "int2")]
    [InlineData("A1,,A2,\nmz,int,mz,int\n2000.5,13,5,1\n2001.25,1400,6,2\n2002,7.5,7,3\n,,,\n", "A1", "A2")]
    [InlineData("name,2000.5,2001.25,2002\nE1,13,1400,7.5\n0.0001,1,2,3\n", "E1", "0.0001")]
    [InlineData("Plate 3;;;\nm/z;2000,5;2001,25;2002\na;13;1400;7,5\nb;1;2;3\n", "a", "b")]
    [InlineData("\"\",\"X2000.5\",\"X2001.25\",\"X2002\"\n\"a\",13,1400,7.5\n\"b\",1,2,3\n", "a", "b")]
    [InlineData("name,mz,intensity\na,2000.5,13\nb,5,1\na,2001.25,1400\nb,6,2\na,2002,7.5\nb,7,3\n", "a", "b")]
    [InlineData(
        "sample,replicate,mz,intensity\na,1,2000.5,13\na,1,2001.25,1400\na,1,2002,7.5\na,2,5,1\na,2,6,2\na,2,7,3\n",
        "a_1",
        "a_2"
    )]
    [InlineData("scan,mz,intensity\n1,2000.5,13\n1,2001.25,1400\n1,2002,7.5\n2,5,1\n2,6,2\n2,7,3\n", "1", "2")]
    public void A_table_of_several_spectra_gives_each_with_its_name(string text, string first, string second)
    {
        var spectra = Read(text).Clean;
        Assert.Equal([first, second], spectra.Select(spectrum => spectrum.Name));
        Sample.AssertPoints(spectra[0]);
        Assert.Equal([1.0, 2, 3], spectra[1].Intensity);
    }

    [Fact]
    public void Columns_that_are_only_numbered_are_spectra_even_if_they_outnumber_the_points() =>
        Assert.Equal(
            ["1", "2", "3", "4"],
            Read(",1,2,3,4\n2000.5,5,6,7,8\n2001,5,6,7,8\n").Clean.Select(spectrum => spectrum.Name)
        );

    [Fact]
    public void Rows_bring_their_labels_and_metadata()
    {
        var spectrum = Read("Name,Class,Sample,Day,2000.5,2001.25,2002\na,E. coli,007,Monday,13,1400,7.5\n").Only;
        Assert.Equal(("E. coli", "007", "Monday"), (spectrum.Class, spectrum.Sample, spectrum.Metadata["Day"]));
    }

    [Fact]
    public void Masses_with_three_decimals_after_a_comma_are_not_thousands() =>
        Assert.Equal([500.125, 500.25, 500.375], Read("name;500,125;500,250;500,375\na;1;2;3\n").Only.Mz);

    [Fact]
    public void An_empty_cell_is_a_point_that_this_spectrum_lacks() =>
        Assert.Equal([2000.5, 2002], Imported.From(disk.Write(Sample.Files["by column"])).Clean[1].Mz);

    [Fact]
    public void Columns_without_names_are_read_as_one_spectrum_with_a_word_on_the_layout()
    {
        const string text = "2000.5,13,1\n2001.25,1400,2\n2002,7.5,3\n";
        Sample.AssertPoints(Assert.Single(Read(text).Spectra));
        Assert.Contains("-Layout ByColumn", Assert.Single(Read(text).Warnings));
        Assert.Equal(2, Read(text, new() { Layout = TableLayout.ByColumn }).Clean.Length);
        Assert.Equal([1.0, 13, 2000.5], Read(text, new() { Layout = TableLayout.ByRow }).Clean[0].Mz);
        Sample.AssertPoints(Read(text, new() { Layout = TableLayout.OneSpectrum }).Only);
    }

    [Fact]
    public void Spectra_that_follow_each_other_unmarked_get_a_warning()
    {
        var once = string.Concat(Enumerable.Range(2000, 20).Select(mz => $"{mz} 1\n"));
        Assert.Contains("start over", Assert.Single(Read(once + once).Warnings));
    }

    [Theory]
    [InlineData(
        "path,class,sample,replicate,biorep,date\ncsv/a.csv,x,66_b1,1,2,160408\ncsv/b.csv,x,66_b1,2,2,160408\n"
    )]
    [InlineData("id,class\n1,0\n2,1\n")]
    [InlineData("Name,Score,Margin,Votes\na,0.3,0.5,9\nb,0.4,0.6,7\n")]
    [InlineData("The mass and intensity of each point.\nMeasured on 3 May.\n")]
    [InlineData("Columns: spot, mass, intensity, and so on\n")]
    [InlineData("An MGF block starts with BEGIN IONS and has peaks.\n")]
    [InlineData("@relation r\n@attribute a real\n@attribute b real\n@data\n1,2\n3,4\n")]
    public void Other_tables_and_notes_are_not_spectra(string text) =>
        Assert.Contains("not a spectrum", Read(text).Refusal);

    [Fact]
    public void Each_worksheet_of_a_mass_list_is_a_spectrum()
    {
        const string list =
            "Spectrum: D:\\Data\\a\n\nm/z|time|Intens.|SN|Rel. Intens.\n2000.5|1|13|4|0.1\n2001.25|2|1400|5|1\n2002|3|7.5|6|0.1";
        var spectra = Imported
            .From(disk.Write("a.xlsx", Pack.Xlsx(("a_0_A1_1", list), ("Notes", "Plate 3"), ("a_0_A2_1", list))))
            .Clean;
        Assert.Equal(["a_0_A1_1", "a_0_A2_1"], spectra.Select(spectrum => spectrum.Name));
        Assert.All(spectra, Sample.AssertPoints);
    }

    [Theory]
    [InlineData("m/z|a|b\n1|2|3\n2|#DIV/0!|4")]
    [InlineData("m/z|Intensity\n1|2\n#DIV/0!|#DIV/0!\n3|4")]
    public void A_failed_formula_is_an_error_and_not_a_gap(string sheet) =>
        Assert.Contains("line 3: '#DIV/0!'", Imported.From(disk.Write("a.xlsx", Pack.Xlsx(("one", sheet)))).Refusal);

    [Fact]
    public void A_decimal_separator_for_text_leaves_the_numbers_of_a_workbook_alone() =>
        Assert.Equal(
            500.125,
            Imported
                .From(
                    disk.Write("a.xlsx", Pack.Xlsx(("one", "500.125|1\n500.375|2"))),
                    new() { DecimalSeparator = ',' }
                )
                .Only.Mz[0]
        );

    private Imported Read(string text, ReadOptions? options = null) =>
        Imported.From(disk.Write("t.csv", text), options);
}
