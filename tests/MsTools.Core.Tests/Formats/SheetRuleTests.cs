using System.Text;
using MsTools.Core.Formats;
using static MsTools.Core.Tests.Formats.Pack;

namespace MsTools.Core.Tests.Formats;

/// <summary>How a sample sheet's key and labels are told, in text and in Excel.</summary>
public sealed class SheetRuleTests : IDisposable
{
    private readonly Disk disk = new();
    private readonly List<string> warnings = [];

    public SheetRuleTests()
    {
        disk.Write("in/a.csv", Sample.Csv);
        disk.Write("in/b.csv", Sample.Csv);
    }

    public void Dispose() => disk.Dispose();

    [Theory]
    [InlineData("Class,Species,ID\nS,Genus alpha,a\nR,Genus alpha,b\n")]
    [InlineData("No;Isolate;class\n1;a.csv;S\n2;b.csv;R\n")]
    [InlineData("Plate 7\n\nStamm,label\nb,R\na,S\n")]
    [InlineData("\"class\" \"ward\"\n\"a\" \"S\" \"north\"\n\"b\" \"R\" \"south\"\n")]
    public void The_key_is_the_column_whose_cells_name_the_spectra(string sheet) =>
        Assert.Equal(["S", "R"], Read(Utf8(sheet)).Clean.Select(spectrum => spectrum.Class));

    [Theory]
    [InlineData("one,other,class\na,b,S\nb,a,R\n", "'one' and 'other' both fit")]
    [InlineData("strain,class\nx,S\n", "The columns are 'strain', 'class'")]
    public void A_key_that_cannot_be_told_is_asked_for(string sheet, string cause)
    {
        var message = Assert.Throws<MsToolsException>(() => Read(Utf8(sheet))).Message;

        Assert.Contains(cause, message);
        Assert.Contains("-KeyColumn", message);
    }

    [Fact]
    public void Named_columns_label_and_stay_in_the_metadata()
    {
        var sheet = Utf8("name,code,class,genus,patient\nb,a,x,Bacillus,p1\na,b,y,Listeria,p2\n");
        var first = Read(sheet, new(Class: "Genus", Sample: "patient", Key: "code")).Clean[0];

        Assert.Equal(("a", "Bacillus", "p1"), (first.Name, first.Class, first.Sample));
        Assert.Equal(("x", "Bacillus"), (first.Metadata["class"], first.Metadata["genus"]));
    }

    [Fact]
    public void A_sheet_without_a_class_names_its_columns() =>
        Assert.Matches("'name', 'genus'.*-ClassColumn", Assert.Single(Read(Utf8("name,genus\na,x\nb,y\n")).Warnings));

    [Theory]
    [InlineData("Sample ID")]
    [InlineData("sample_name")]
    [InlineData("Sample No.")]
    public void The_usual_spellings_of_sample_count(string header)
    {
        var table = new FeatureTableReader().Read(
            disk.Write("t.csv", $"{header},Class,f\n7,R,1\n7,R,2\n"),
            WorkContext.Default
        );

        Assert.Equal(
            ["p1", "p1"],
            Read(Utf8($"file,class,{header}\na.csv,R,p1\nb.csv,R,p1\n")).Clean.Select(spectrum => spectrum.Sample)
        );
        Assert.Equal(["7", "7"], table.Rows.Select(row => row.Sample));
        Assert.Single(table.Columns);
    }

    [Theory]
    [InlineData("Genus\u00A0alpha")]
    [InlineData("Genus  alpha")]
    [InlineData("\uFEFFGenus al\u200Bpha")]
    public void Labels_that_look_the_same_are_the_same(string spelling) =>
        Assert.Single(
            Read(Utf8($"name,class\na,Genus alpha\nb,{spelling}\n")).Clean.DistinctBy(spectrum => spectrum.Class)
        );

    [Fact]
    public void Composed_and_decomposed_accents_are_the_same() =>
        Assert.Equal("\u00E9", Support.Make.Profile(1).WithClass("e\u0301").Class);

    [Fact]
    public void Labels_that_differ_in_case_are_named()
    {
        var read = Read(Utf8("name,class,sample\na,Beta,P1\nb,beta,p1\n"));

        Assert.Contains("'Beta' and 'beta'", read.Warnings[0]);
        Assert.Contains("'P1' and 'p1'", read.Warnings[1]);
    }

    [Fact]
    public void A_merged_cell_labels_each_of_its_rows()
    {
        var book = Edited(
            ("s", "name|class|sample\na|R|p1\nb|S|"),
            "</sheetData>",
            "</sheetData><mergeCells><mergeCell ref='C2:C3'/></mergeCells>"
        );

        Assert.Equal(["p1", "p1"], Read(book).Clean.Select(spectrum => spectrum.Sample));
    }

    [Fact]
    public void A_hidden_worksheet_is_passed_over()
    {
        var parts = XlsxParts(("old", "name|class\na|R\nb|R"), ("new", "name|class\na|S\nb|S"));

        Assert.Equal(
            ["S", "S"],
            Read(Zip(Replaced(parts, "name='old'", "name='old' state='hidden'")))
                .Clean.Select(spectrum => spectrum.Class)
        );
    }

    [Fact]
    public void A_label_is_what_the_cell_shows_and_a_measurement_keeps_its_digits()
    {
        const string Styles =
            "<styleSheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'>"
            + "<cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf numFmtId='2'/></cellXfs></styleSheet>";
        var parts = XlsxParts(("s", "name|class|sample|share\na|0.05|1.1|0.125\nb|0.5|1.1|1"));
        parts = Replaced(
            Replaced(Replaced(parts, "r='B2'", "r='B2' s='1'"), "r='C2'", "r='C2' s='2'"),
            "r='D2'",
            "r='D2' s='2'"
        );
        const string Link =
            "<Relationship Id='t' Target='styles.xml' "
            + "Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/styles'/>";
        parts = Replaced(parts, "</Relationships>", Link + "</Relationships>");

        var spectra = Read(Zip([.. parts, ("xl/styles.xml", Utf8(Styles))])).Clean;

        Assert.Equal([("5%", "1.10"), ("0.5", "1.1")], spectra.Select(spectrum => (spectrum.Class, spectrum.Sample)));
        Assert.Equal("0.125", spectra[0].Metadata["share"]);
    }

    [Theory]
    [InlineData("<f>1+1</f><v></v>", "")]
    [InlineData("<f>1+1</f>", "")]
    [InlineData("<f>1+1</f><v>0</v>", "<calcPr fullCalcOnLoad='1'/>")]
    public void A_formula_that_was_never_computed_is_named(string cell, string settings)
    {
        var parts = Replaced(XlsxParts(("s", "name|class\na|77\nb|S")), "<v>77</v>", cell);

        Assert.Null(Read(Zip(Replaced(parts, "</sheets>", "</sheets>" + settings))).Spectra[0].Class);
        Assert.Matches("'B2'.*Open the workbook in Excel and save it", Assert.Single(warnings));
    }

    private static (string Name, byte[] Bytes)[] Replaced(
        (string Name, byte[] Bytes)[] parts,
        string old,
        string with
    ) => Array.ConvertAll(parts, part => (part.Name, Utf8(Encoding.UTF8.GetString(part.Bytes).Replace(old, with))));

    private static byte[] Edited((string Name, string Text) sheet, string old, string with) =>
        Zip(Replaced(XlsxParts(sheet), old, with));

    private Imported Read(byte[] sheet, LabelColumns? columns = null)
    {
        var work = new WorkContext { OnWarning = warning => warnings.Add(warning.Text) };
        var read = SampleSheet.Read(disk.Write("sheet", sheet), ReadOptions.Default, work, columns);
        return Imported.From(disk.PathOf("in"), labels: new() { Sheet = read });
    }
}
