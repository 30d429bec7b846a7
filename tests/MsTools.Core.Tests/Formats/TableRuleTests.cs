using MsTools.Core.Formats;
using static MsTools.Core.Tests.Formats.Pack;

namespace MsTools.Core.Tests.Formats;

/// <summary>How a table's axis, index and orientation are told.</summary>
public sealed class TableRuleTests : IDisposable
{
    private const string Masses = "2030.5,81,17,91\n2410.75,73,82,90\n3044.25,42,74,10\n";

    private readonly Disk disk = new();

    public void Dispose() => disk.Dispose();

    [Theory]
    [InlineData("mass\tintensity\n3\t2500.25\t100\n4\t3100.5\t200\n90\t6255.75\t300\n")]
    [InlineData("mass\tintensity\n90\t6255.75\t300\n3\t2500.25\t100\n4\t3100.5\t200\n")]
    [InlineData("\"mass\" \"intensity\"\n\"3\" 2500.25 100\n\"4\" 3100.5 200\n\"90\" 6255.75 300\n")]
    [InlineData("mass intensity\n3 2500.25 100\n4 3100.5 200\n90 6255.75 300\n")]
    [InlineData("mass,intensity\n3,2500.25,100\n4,3100.5,200\n90,6255.75,300\n")]
    [InlineData("mass;intensity\npeakA;2500,25;100\npeakB;3100,5;200\npeakC;6255,75;300\n")]
    [InlineData("\"V1\" \"V2\"\n\"7\" 2500.25 100\n\"8\" 3100.5 200\n\"11\" 6255.75 300\n")]
    [InlineData("\"\",\"V1\",\"V2\"\n\"501\",2500.25,100\n\"502\",3100.5,200\n\"503\",6255.75,300\n")]
    [InlineData(",V1,V2\n501,6255.75,300\n502,2500.25,100\n503,3100.5,200\n")]
    [InlineData(",V1,V2\n9,6255.75,300\n2,2500.25,100\n5,3100.5,200\n")]
    [InlineData("0,1\n2500.25,100\n3100.5,200\n6255.75,300\n")]
    [InlineData("Unnamed: 0,x,y\n17,2500.25,100\n40,3100.5,200\n41,6255.75,300\n")]
    [InlineData("mz\tintensity\n2500.25\t100\t7\n3100.5\t200\t8\n6255.75\t300\t9\n")]
    [InlineData("Mass (kDa),Intensity\n2.50025,100\n3.1005,200\n6.25575,300\n")]
    [InlineData("Mass [kDa] Intensity\n2.50025 100\n3.1005 200\n6.25575 300\n")]
    [InlineData("Mass,Intensity\nkDa,counts\n2.50025,100\n3.1005,200\n6.25575,300\n")]
    [InlineData("index,intensity\n2500.25,100\n3100.5,200\n6255.75,300\n")]
    [InlineData("质荷比,强度\n2500.25,100\n3100.5,200\n6255.75,300\n")]
    public void The_axis_is_found_beside_row_names_and_in_its_unit(string text)
    {
        var spectrum = Read(text).Only;

        Assert.Equal([2500.25, 3100.5, 6255.75], spectrum.Mz.Select(mz => Math.Round(mz, 8)));
        Assert.Equal([100, 200, 300], spectrum.Intensity);
    }

    [Theory]
    [InlineData(",0\n0,2500.25\n1,3100.5\n2,6255.75\n")]
    [InlineData("\"\",\"x\"\n\"1\",2500.25\n\"2\",3100.5\n\"3\",6255.75\n")]
    [InlineData("\"mass\"\n\"1\" 2500.25\n\"2\" 3100.5\n\"3\" 6255.75\n")]
    [InlineData("No,m/z\n4,2500.25\n5,3100.5\n9,6255.75\n")]
    [InlineData("m/z,Resolution\n2500.25,480\n3100.5,510\n6255.75,620\n")]
    public void Neither_an_index_nor_a_width_passes_for_a_mass_or_a_height(string text)
    {
        var spectrum = Read(text).Only;

        Assert.Equal([2500.25, 3100.5, 6255.75], spectrum.Mz);
        Assert.Equal([1, 1, 1], spectrum.Intensity);
    }

    [Theory]
    [InlineData("m/z,a,b,c\nSpecies,R,R,S\n", null)]
    [InlineData("m/z,a,b,c\n(Da),(a.u.),(a.u.),(a.u.)\n", null)]
    [InlineData(",a,b,c\n,R,R,S\n", "S")]
    public void Any_row_may_stand_between_the_names_and_the_masses(string top, string? lastClass)
    {
        var spectra = Read(top + Masses).Clean;

        Assert.Equal(["a", "b", "c"], spectra.Select(spectrum => spectrum.Name));
        Assert.Equal(lastClass, spectra[2].Class);
        Assert.Equal([91, 90, 10], spectra[2].Intensity);
    }

    [Fact]
    public void The_corner_of_a_turned_table_tells_its_quantity_and_unit()
    {
        var path = disk.Write("t.csv", "m/z (kDa),a,b\nClass,R,S\n2.0305,8,1\n2.41075,7,2\n");

        Assert.Equal([2030.5, 2410.75], Imported.From(path).Clean[0].Mz);
        Assert.Equal(2030.5, new FeatureTableReader().Read(path, WorkContext.Default).Columns[0].Mz);
        Assert.Contains("'Time (ns)' holds", Read("Time (ns),a,b,c\nClass,R,R,S\n" + Masses).Refusal);
    }

    [Fact]
    public void A_row_of_totals_is_named()
    {
        var read = Read("name,class,2030.5,2410.75,3044.25\na,R,1,2,3\nb,S,4,5,6\nTotal,,5,7,9\n");

        Assert.Contains("'Total'", Assert.Single(read.Warnings));
    }

    [Fact]
    public void Whole_masses_under_an_empty_corner_are_no_index()
    {
        var spectra = Read(",a,b\n2000,5,1\n2001,9,3\n2002,4,2\n").Clean;

        Assert.Equal(["a", "b"], spectra.Select(spectrum => spectrum.Name));
        Assert.Equal([2000, 2001, 2002], spectra[0].Mz);
    }

    [Theory]
    [InlineData("Time (ns),Intensity", "Time (ns)")]
    [InlineData("tof\tcounts", "tof")]
    [InlineData("# Flugzeit Intensity", "Flugzeit")]
    [InlineData("x [µs],Intensity", "x [µs]")]
    [InlineData("bin_index binned_intensity", "bin_index")]
    [InlineData("t,Intensity", "t")]
    [InlineData("sqrt(m/z),Intensity", "sqrt(m/z)")]
    [InlineData("Channel;Counts", "Channel")]
    public void An_axis_that_is_named_as_something_else_is_refused(string header, string column)
    {
        var gap = header.FirstOrDefault(letter => letter is ',' or '\t' or ';', ' ');
        var rows = Enumerable.Range(0, 30).Select(point => $"{20000 + 2 * point}{gap}{point % 7}\n");

        Assert.Contains($"'{column}' holds", Read($"{header}\n{string.Concat(rows)}").Refusal);
    }

    [Theory]
    [InlineData("DrugA,DrugB\n2,1\n")]
    [InlineData(",Unnamed: 0,code,species\n0,0,c0,A b\n1,1,c1,A b\n2,2,c2,A c\n")]
    [InlineData("age,weight\n51,70.5\n64,81.2\n58,66\n")]
    [InlineData("patient,mic,ward\n1001,8,north\n1002,4,south\n1005,2,north\n")]
    [InlineData("strain,MIC\n1001,8\n1008,4\n1015,2\n")]
    [InlineData("\"\",\"x\"\n\"1\",12\n\"2\",7\n\"3\",40\n")]
    [InlineData("Time,Temperature\n10,21.5\n20,21.7\n")]
    [InlineData("intensity\n120.5\n300.25\n1400.5\n")]
    [InlineData("120.5\n1300.25\n400.5\n90.5\n")]
    public void A_table_of_other_things_is_skipped_and_named(string text)
    {
        disk.Write("labels.csv", text);
        var read = Imported.From(disk.Root);

        Assert.Empty(read.Spectra);
        Assert.Empty(read.Faults);
        Assert.Contains("skipped: 'labels.csv'", Assert.Single(read.Warnings));
    }

    [Theory]
    [InlineData("2500.2\n2540.1\n3650.7\n9064.1\n", null)]
    [InlineData("# picked\nm/z\n9064.1\n2500.2\n2540.1\n3650.7\n", null)]
    [InlineData("mass,protein\n2500.2,L36\n2540.1,\n3650.7,L34\n9064.1,HU\n", null)]
    [InlineData("2500,2\n2540,1\n3650,7\n9064,1\n", ',')]
    public void Masses_alone_are_a_peak_list(string text, char? mark)
    {
        var list = Imported.From(disk.Write("a.txt", text), new() { DecimalSeparator = mark }).Only;

        Assert.True(list.IsCentroided);
        Assert.Equal([2500.2, 2540.1, 3650.7, 9064.1], list.Mz);
        Assert.All(list.Intensity, height => Assert.Equal(1, height));
    }

    [Fact]
    public void Columns_that_describe_peaks_mark_a_list_however_short()
    {
        const string Header = "Spectrum: x\n\nm/z|time|Intens.|SN|Res.|FWHM";
        var even = string.Concat(Enumerable.Range(0, 4).Select(peak => $"\n{4365 + peak}|1|10|5|600|4"));
        var lists = Imported.From(disk.Write("list.xlsx", Xlsx(("A1", Header + even), ("A2", Header)))).Clean;

        Assert.Equal(
            [("A1", 4, true), ("A2", 0, true)],
            lists.Select(list => (list.Name, list.PointCount, list.IsCentroided))
        );
    }

    [Fact]
    public void A_file_that_the_rest_contradict_is_named()
    {
        for (var file = 0; file < 8; file++)
        {
            disk.Write($"list{file}.csv", $"2500,1\n{2600 + file},2\n4000,3\n4100,4\n9000,5\n");
        }

        disk.Write("even.csv", "4000,1\n4001,2\n4002,3\n");
        disk.Write("kilo.csv", "2.5,1\n2.6,2\n4.0,3\n4.1,4\n9.0,5\n");
        var warnings = Imported.From(disk.Root).Warnings;

        Assert.Matches("taken for profiles: 'even.csv'.*-Centroided", warnings[0]);
        Assert.Contains("far outside that: 'kilo.csv'", warnings[1]);
    }

    [Theory]
    [InlineData("m/z,a,b,c\n", false)]
    [InlineData(",a,b,c\n", false)]
    [InlineData("a,b,c\n", false)]
    [InlineData("Sample,a,b,c\nLabel,R,R,S\n", true)]
    [InlineData("Exported today\nGroup,R,R,S\nm/z,a,b,c\n", true)]
    public void Masses_down_the_first_column_turn_a_feature_table(string head, bool hasClasses)
    {
        var table = new FeatureTableReader().Read(disk.Write("t.csv", head + Masses), WorkContext.Default);

        Assert.Equal(["a", "b", "c"], table.Rows.Select(row => row.Name));
        Assert.Equal(hasClasses ? ["R", "R", "S"] : [null, null, null], table.Rows.Select(row => row.Class));
        Assert.Equal([2030.5, 2410.75, 3044.25], table.Columns.Select(column => column.Mz));
        Assert.Equal([81, 73, 42], table.Rows[0].Values);
    }

    [Theory]
    [InlineData(",m/z,a,b,protein\n0,2030.5,81,17,L36\n1,2410.75,73,82,\n")]
    [InlineData("mz\ta\tb\n1\t2030.5\t81\t17\n2\t2410.75\t73\t82\n")]
    public void An_index_or_a_column_of_notes_is_no_row_of_a_turned_table(string text)
    {
        var table = new FeatureTableReader().Read(disk.Write("t.csv", text), WorkContext.Default);

        Assert.Equal([("a", 81.0), ("b", 17.0)], table.Rows.Select(row => (row.Name, row.Values[0])));
        Assert.Equal([2030.5, 2410.75], table.Columns.Select(column => column.Mz));
    }

    [Fact]
    public void Rows_of_labels_label_the_spectra_below_them()
    {
        var spectra = Read("Sample,a,b,c\nLabel,R,R,S\n" + Masses).Clean;

        Assert.Equal([("a", "R"), ("b", "R"), ("c", "S")], spectra.Select(spectrum => (spectrum.Name, spectrum.Class)));
        Assert.Equal([17, 82, 74], spectra[1].Intensity);
    }

    [Theory]
    [InlineData("id,f1,f2\n1001,1,2\n1002,3,4\n1007,5,6\n")]
    [InlineData("m/z,2030.5,2410.75\n1,1,2\n2,3,4\n3,5,6\n")]
    [InlineData("Name,Class,f1,f2\n101.1,R,1,2\n101.2,R,3,4\n102.1,S,5,6\n")]
    public void Numbered_samples_do_not_turn_it(string text) =>
        Assert.Equal(3, new FeatureTableReader().Read(disk.Write("t.csv", text), WorkContext.Default).Rows.Count);

    [Fact]
    public void An_msp_file_gives_each_of_its_lists()
    {
        const string Text =
            "NAME: first\nSynonym: 1 2\nNum Peaks: 3\n2500 100; 3100 101;\n(3650, 102) \"b7/0.1\"\n\n"
            + "Name: second\nnum peaks: 0\nName: short\nNum Peaks: 2\n2500 100\n";
        var read = Imported.From(disk.Write("a.msp", Text));

        Assert.Equal([("first", 3), ("second", 0)], read.Spectra.Select(list => (list.Name, list.PointCount)));
        Assert.Equal([100, 101, 102], read.Spectra[0].Intensity);
        Assert.Contains("announces 2 peaks", Assert.Single(read.Faults).Message);
    }

    private Imported Read(string text) => Imported.From(disk.Write("a.txt", text));
}
