using System.Globalization;
using System.Text;
using CsCheck;
using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public class ShortLinesTests
{
    private static readonly Gen<char> Digit = Gen.Char['0', '9'];

    private static readonly Gen<string> Number = Gen.Select(
        Property.OneOf("", "", "", "-", " "),
        Gen.String[Digit, 1, 9],
        Property.OneOf(".", ".", ".", ""),
        Gen.String[Digit, 0, 12],
        Gen.Frequency((8, Gen.Const("")), (1, Property.OneOf("e5", "E-2"))),
        (sign, whole, point, part, exponent) => sign + whole + point + part + exponent
    );

    private static readonly Gen<(string First, string Delimiter, string Second, string End)> Line = Gen.Select(
        Number,
        Property.OneOf(",", " ", "\t"),
        Number,
        Property.OneOf("\n", "\r\n", " \n")
    );

    [Fact]
    public void It_takes_just_the_short_lines_and_reads_any_of_their_shape_as_the_runtime_does() =>
        Line.Holds(
            each =>
            {
                var line = each.First + each.Delimiter + each.Second + each.End;
                var other = WithOtherDigits(line);
                var (parsed, mz, intensity) = ParseAfter(line, line + other);

                var isShort = IsShort(each.First) && IsShort(each.Second) && line.Length <= 32;
                Assert.Equal(isShort ? (2, 2 * line.Length) : (0, 0), parsed);
                if (isShort)
                {
                    Assert.Equal([BitsOf(each.First), BitsOf(WithOtherDigits(each.First))], mz);
                    Assert.Equal([BitsOf(each.Second), BitsOf(WithOtherDigits(each.Second))], intensity);
                }
            },
            count: 10_000
        );

    [Fact]
    public void A_line_that_differs_in_anything_but_its_digits_is_not_taken()
    {
        const string line = "2174.7891, -7.99\r\n";
        for (var place = 0; place < line.Length; place++)
        {
            for (var letter = '\0'; letter <= byte.MaxValue; letter++)
            {
                var changed = line[..place] + letter + line[(place + 1)..];
                var isAlike = changed == line || (char.IsAsciiDigit(letter) && char.IsAsciiDigit(line[place]));
                Assert.Equal(isAlike ? 2 : 0, ParseAfter(line, changed + line).Parsed.Lines);
                Assert.Equal(isAlike ? 2 : 0, ParseAfter(line, line + changed).Parsed.Lines);
            }
        }
    }

    [Theory]
    [InlineData(",", "\t"), InlineData(",", " "), InlineData("\t", ",")]
    [InlineData("\t", " "), InlineData(" ", ","), InlineData(" ", "\t")]
    public void A_line_with_another_delimiter_is_not_taken_although_its_shape_is_known(string usual, string other)
    {
        static string Lines(int first, string delimiter) =>
            string.Concat(Enumerable.Range(first, 50).Select(mz => $"{mz}{delimiter}13\n"));
        static Points? Parse(string text) => PlainNumbers.TryParseData(Encoding.ASCII.GetBytes(text));

        Assert.NotNull(Parse(Lines(2000, other)));
        Assert.Null(Parse(Lines(2001, usual) + $"2051{usual}13\n" + Lines(2100, other) + Lines(2200, usual)));
    }

    [Theory, InlineData(32), InlineData(40), InlineData(200)]
    public void The_zeros_of_an_interrupted_copy_are_no_line(int count) =>
        Assert.Equal((0, 0), ParseAfter("1,2\n", new string('\0', count) + "\n1,2\n").Parsed);

    [Fact]
    public void A_file_of_many_shapes_gives_the_numbers_of_the_runtime() =>
        Gen.Select(Number.Array[300], Property.OneOf(",", " ", "\t"), Property.OneOf("\n", "\r\n"))
            .Holds(each =>
            {
                var (numbers, delimiter, end) = each;

                // A sign and a space in turn give two shapes the same slot.
                string[] cells = [.. numbers, .. Enumerable.Range(0, 700).Select(i => i % 3 == 0 ? " 1.5" : "-2.5")];
                var text = string.Concat(cells.Select((cell, row) => $"{1000 + row}{delimiter}{cell}{end}"));
                var points = PlainNumbers.TryParseData(Encoding.ASCII.GetBytes(text)).Value;

                Assert.Equal(Enumerable.Range(1000, cells.Length).Select(mz => (double)mz), points.Mz);
                Assert.Equal(cells.Select(BitsOf), points.Intensity.Select(BitConverter.DoubleToInt64Bits));
            });

    private static ((int Lines, int Bytes) Parsed, long[] Mz, long[] Intensity) ParseAfter(string learnt, string text)
    {
        var padding = new string('7', 96);
        var (mz, intensity) = (new double[2], new double[2]);
        var lines = new ShortLines((byte)',');
        lines.Learn(Encoding.Latin1.GetBytes(learnt + padding), learnt.Length);
        return (
            lines.Parse(Encoding.Latin1.GetBytes(text + padding), mz, intensity),
            Array.ConvertAll(mz, BitConverter.DoubleToInt64Bits),
            Array.ConvertAll(intensity, BitConverter.DoubleToInt64Bits)
        );
    }

    private static string WithOtherDigits(string text) =>
        string.Concat(text.Select(letter => char.IsAsciiDigit(letter) ? (char)('0' + '9' - letter) : letter));

    private static long BitsOf(string number) =>
        BitConverter.DoubleToInt64Bits(double.Parse(number, CultureInfo.InvariantCulture));

    private static bool IsShort(string number) => !number.Any(char.IsLetter) && number.Count(char.IsAsciiDigit) <= 15;
}
