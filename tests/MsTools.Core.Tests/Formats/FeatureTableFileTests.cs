using CsCheck;
using MsTools.Core.Formats;
using MsTools.Core.Storage;

namespace MsTools.Core.Tests.Formats;

public sealed class FeatureTableFileTests : IDisposable
{
    public const string Arff = """
        % From another program
        @RELATION 'two rows'
        @ATTRIBUTE 'm/z 2030.5' REAL
        @attribute X4410 numeric % a remark
        @attribute outcome {'E. coli', R}
        @DATA
        {0 1250.5}
        3 , -2 , R , {0.5}
        """;

    private readonly Disk disk = new();

    public void Dispose() => disk.Dispose();

    [Theory]
    [InlineData(FeatureTableFormat.Csv)]
    [InlineData(FeatureTableFormat.Tsv)]
    [InlineData(FeatureTableFormat.Arff)]
    public void What_is_written_comes_back_exactly(FeatureTableFormat format)
    {
        var row = Gen.Select(
            Any.Label,
            Any.LabelOrNone,
            Any.LabelOrNone,
            Any.Label,
            Any.Number.Array[3],
            (name, label, sample, note, values) =>
                new FeatureRow(name, Series.From(values))
                {
                    // As every label that is read or set, which leaves no double spaces.
                    Class = LabelText.Clean(label),
                    Sample = LabelText.Clean(sample),
                    Metadata = new(["Note"], [note]),
                }
        );
        row.Array[1, 4]
            .Holds(
                rows =>
                {
                    var table = new FeatureTable
                    {
                        Rows = [.. rows],
                        Columns = [new() { Name = "-0.5" }, new() { Name = "2030.125" }, new() { Name = "9000" }],
                    };
                    WholeFile.Write(disk.PathOf("t"), replace: true, stream =>
                        FeatureTableWriter.Write(table, stream, format, includeMetadata: true)
                    );
                    var read = new FeatureTableReader().Read(disk.PathOf("t"), WorkContext.Default);
                    Assert.Equal(rows.Select(Essence), read.Rows.Select(Essence));
                    Assert.Equal([-0.5, 2030.125, 9000], read.Columns.Select(column => column.Mz));
                },
                count: Mutation.Cases(150)
            );

        static string Essence(FeatureRow row) =>
            string.Join(
                '¦',
                row.Name,
                row.Class,
                row.Sample,
                row.Metadata["Note"],
                Pack.Base64(Pack.Floats(row.Values))
            );
    }

    [Theory]
    [InlineData("P2030.5,P4410,Label\n1250.5,0,E. coli\n3,-2,R\n")]
    [InlineData("Name, Class, 2030.5, 4410\nplate 1, E. coli, 1250.5, 0\nplate 2, R, 3, -2\n")]
    [InlineData("Peaks;;;\r\n\r\n;class;2.030,5;4.410\r\na;E. coli;1.250,5;0\r\n;;;\r\nb;R;3;-2\r\n")]
    [InlineData("\"X2030.5\" \"X4410\" \"class\"\n\"1\" 1250.5 0 \"E. coli\"\n\"2\" 3 -2 \"R\"\n")]
    [InlineData("Unnamed: 0,2030.5,4410,class\n0,\"1,250.5\",0,E. coli\n1,3,-2,R\n")]
    [InlineData("Name,Class,2030.5,4410\n\"class , class ,\",E. coli,1250.5,0\nb,R,3,-2\n")]
    [InlineData(Arff)]
    public void A_table_as_people_save_it_gives_the_clean_result(string text)
    {
        var table = Read(text, new());
        Assert.Equal([2030.5, 4410], table.Columns.Select(column => column.Mz));
        Assert.Equal(
            [("E. coli", 1250.5, 0), ("R", 3, -2)],
            table.Rows.Select(row => (row.Class, row.Values[0], row.Values[1]))
        );
    }

    [Fact]
    public void A_first_column_of_names_may_have_one_that_looks_like_a_number() =>
        Assert.Equal(
            ["E1", "0.0001", "b"],
            Read("strain,2030\nE1,1\n0.0001,2\nb,3\n", new()).Rows.Select(row => row.Name)
        );

    [Fact]
    public void A_column_of_numbers_among_masses_is_a_feature_with_a_warning_until_it_is_named()
    {
        const string text = "day,2030,2040,2050,result\n160408,1,2,3,0\n";
        List<string> warnings = [];
        new FeatureTableReader { ClassColumn = "Result" }.Read(
            disk.Write("t.csv", text),
            new() { OnWarning = warning => warnings.Add(warning.Text) }
        );
        Assert.Contains("'day'", Assert.Single(warnings));
        var row = Read(text, new() { ClassColumn = "Result", MetadataColumns = ["day"] }).Rows[0];
        Assert.Equal(("0", 3), (row.Class, row.Values.Length));
    }

    [Fact]
    public void A_missing_value_takes_the_number_given() =>
        Assert.Equal([-1.0, -1, 3], Read("name,2030,2040,2050\na,NA,,3\n", new() { MissingValue = -1 }).Rows[0].Values);

    [Theory]
    [InlineData("name,2030,2040\na,1,2\nb,NA,2\n", "line 3: 'NA' is not a number")]
    [InlineData("name,2030,2040\na,1,2\nb,1", "line 3: Column 3 has no value")]
    [InlineData("name,2030,2030\na,1,2\n", "Two columns are named '2030'")]
    [InlineData("name,2030\n", "No row follows")]
    [InlineData("", "holds no table")]
    [InlineData("@relation r\n@attribute a real\n@data\n1,2\n", "line 4: The row has 2 values for 1")]
    public void A_bad_table_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<MsToolsException>(() => Read(text, new())).Message);

    private FeatureTable Read(string text, FeatureTableReader reader) =>
        reader.Read(disk.Write("t.csv", text), new() { OnWarning = warning => Assert.Fail(warning.Text) });
}
