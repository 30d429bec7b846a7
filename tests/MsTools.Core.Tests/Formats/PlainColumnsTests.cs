using System.Globalization;
using CsCheck;
using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public class PlainColumnsTests
{
    [Theory]
    [InlineData(',', '.')]
    [InlineData(' ', '.')]
    [InlineData('\t', ',')]
    [InlineData(';', ',')]
    public void It_gives_the_numbers_that_the_runtime_gives(char delimiter, char mark)
    {
        var random = new Random(7);
        string[] formats = ["R", "F0", "F4", "E3"];
        string Cell() =>
            ((random.NextDouble() - 0.2) * 1e4)
                .ToString(formats[random.Next(4)], CultureInfo.InvariantCulture)
                .Replace('.', mark);
        string[][] rows = [.. Enumerable.Range(0, 300).Select(_ => new[] { Cell(), "name", Cell() })];
        var text = "a title\r\n" + string.Concat(rows.Select(row => string.Join($"{delimiter} ", row) + "\r\n"));

        var columns = new PlainColumns(delimiter, mark, 3).TryRead(new StringReader(text), 2, [2, 0]);

        double Number(string cell) => double.Parse(cell.Replace(mark, '.'), CultureInfo.InvariantCulture);
        Assert.Equal(rows.Select(row => Number(row[2])), columns[0]);
        Assert.Equal(rows.Select(row => Number(row[0])), columns[1]);
    }

    [Fact]
    public void A_grid_gives_the_bits_that_the_runtime_gives()
    {
        var digit = Gen.Char['0', '9'];
        var number = Gen.Select(
            Property.OneOf("", "", "-"),
            Gen.String[digit, 1, 9],
            Gen.String[digit, 0, 9],
            Gen.Frequency((30, Gen.Const("")), (1, Gen.Const("e-3"))),
            (sign, whole, part, exponent) => sign + whole + (part.Length > 0 ? "." : "") + part + exponent
        );
        Gen.Select(number.Array[3].Array[1, 30], Property.OneOf(",.", "\t,", ";,", " ."), Property.OneOf("\n", "\r\n"))
            .Holds(
                each =>
                {
                    var (rows, marks, end) = each;
                    var lines = rows.Select(row =>
                        string.Join(marks[0], row.Select(cell => cell.Replace('.', marks[1]))) + end
                    );
                    using var grid = new CellGrid(string.Concat(lines), marks[0], width: 3);
                    for (var column = 0; column < 3; column++)
                    {
                        var values = new double[grid.Rows];
                        Assert.True(grid.TryParse(column, marks[1], values));
                        Assert.Equal(
                            rows.Select(row =>
                                BitConverter.DoubleToInt64Bits(double.Parse(row[column], CultureInfo.InvariantCulture))
                            ),
                            values.Select(BitConverter.DoubleToInt64Bits)
                        );
                    }
                },
                count: 500
            );
    }

    [Theory, InlineData("\n"), InlineData("\r\n"), InlineData("\r")]
    public void It_reads_across_its_blocks_and_to_a_last_line_without_a_break(string lineEnd)
    {
        double[] rows = [.. Enumerable.Range(1, 9000)];
        var text = string.Join(lineEnd, rows.Select(row => FormattableString.Invariant($"{row},x,{-row / 8}")));

        var columns = new PlainColumns(',', '.', 3).TryRead(new StringReader(text), 1, [0, 2]);

        Assert.Equal(rows, columns[0]);
        Assert.Equal(rows.Select(row => -row / 8), columns[1]);
    }

    [Theory]
    [InlineData("4,5")]
    [InlineData("4,5,6,7")]
    [InlineData("4,,6")]
    [InlineData("4,NaN,6")]
    [InlineData("4,5e,6")]
    [InlineData("4,1e999,6")]
    [InlineData("4,5 000,6")]
    [InlineData("4,5.5.5,6")]
    [InlineData("4,\"5\",6")]
    [InlineData("4,-,6")]
    [InlineData("4,--5,6")]
    [InlineData("4,5-,6")]
    [InlineData("4,5:,6")]
    [InlineData("4,5/,6")]
    [InlineData("4,5µ,6")]
    [InlineData("4,5,\"6")]
    [InlineData("4,5,6\r7")]
    [InlineData("4,5\n6,7,8,9")]
    [InlineData("# 4,5,6")]
    public void It_leaves_any_doubtful_line_to_the_general_reader(string line)
    {
        for (var place = 0; place < 6; place++)
        {
            var lines = Enumerable.Range(0, 6).Select(row => row == place ? $"{line}\n" : "1,2,3\n");
            Assert.Null(new PlainColumns(',', '.', 3).TryRead(new StringReader(string.Concat(lines)), 1, [0, 1]));
        }
    }
}
