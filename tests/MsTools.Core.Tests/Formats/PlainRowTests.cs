using System.Globalization;
using CsCheck;
using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public class PlainRowTests
{
    [Fact]
    public void Plain_lines_give_the_rows_that_the_csv_parser_gives()
    {
        var piece = Gen.Frequency(
            (12, Property.OneOf("|", "|", "|", "a", "2030.5", " ", "\t", "\u00A0", "#", "é", "\0")),
            (4, Property.OneOf("\n", "\r\n", "\r")),
            (3, Property.OneOf("|\"a b\"|", "|\" \"|", "|\"\"|", "\n\"a\"\n")),
            (1, Property.OneOf("\"", "\"\"", "|\"a|b\"|", "|\"a\nb\"|"))
        );
        Gen.Select(piece.Array[0, 30], Property.OneOf(',', '\t', ';'))
            .Holds(
                each =>
                {
                    var (pieces, delimiter) = each;
                    var text = string.Concat(pieces).Replace('|', delimiter);
                    var rows = new DelimitedRows(() => new StringReader(text), delimiter, isSample: true);

                    Assert.Equal(Describe(rows.Parse(firstLine: 1)), Describe(rows.Read()));
                },
                count: 5000
            );

        static IEnumerable<string> Describe(IEnumerable<TableRow?> rows) =>
            rows.OfType<TableRow>().Select(row => $"{row.Line} {row.Width} <{string.Join("><", row.Cells)}>");
    }

    [Theory]
    [InlineData("a,1.5,,2", true)]
    [InlineData("\"a\",\"\",1.5", true)]
    [InlineData("\"a,b\",1.5", false)]
    [InlineData("\"a\"\"b\",1.5", false)]
    [InlineData("1.5,5\" disk", false)]
    [InlineData("1.5,\"", false)]
    public void A_line_is_plain_if_its_quotes_stand_around_whole_cells(string line, bool isPlain) =>
        Assert.Equal(isPlain, PlainLine.TrySplit(line, ',') is not null);

    [Theory, InlineData('.'), InlineData(',')]
    public void A_plain_cell_gives_the_bits_that_the_runtime_gives(char mark)
    {
        var digit = Gen.Char['0', '9'];
        Gen.Select(
                Property.OneOf("", "-"),
                Gen.String[digit, 1, 12],
                Gen.String[digit, 0, 12],
                Property.OneOf("", "", "", "e-3", "E+12"),
                (sign, whole, part, exponent) => sign + whole + (part.Length > 0 ? "." : "") + part + exponent
            )
            .Holds(
                number =>
                {
                    Assert.True(PlainCell.TryParse(number.Replace('.', mark), mark, out var value));
                    Assert.Equal(
                        BitConverter.DoubleToInt64Bits(double.Parse(number, CultureInfo.InvariantCulture)),
                        BitConverter.DoubleToInt64Bits(value)
                    );
                },
                count: 2000
            );
    }

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData("1e")]
    [InlineData("1e999")]
    [InlineData("1.2.3")]
    [InlineData("1,234")]
    [InlineData("1 234")]
    [InlineData("12a4")]
    [InlineData("1-2")]
    public void A_cell_with_anything_else_is_not_plain(string cell) =>
        Assert.False(PlainCell.TryParse(cell, '.', out _));
}
