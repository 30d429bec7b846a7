using System.Globalization;
using System.Text;
using CsCheck;
using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public class ShortLinesTests
{
    private static readonly Gen<char> Digit = Gen.Char['0', '9'];

    private static readonly Gen<string> Number = Gen.Select(
        Gen.String[Digit, 0, 9],
        Property.OneOf(".", ".", ".", ""),
        Gen.String[Digit, 0, 14],
        Gen.Frequency((8, Gen.Const("")), (1, Property.OneOf("e5", "/", ":", "µ", "."))),
        (whole, point, part, odd) => whole + point + part + odd
    );

    [Fact]
    public void It_takes_just_the_short_lines_and_reads_them_as_the_runtime_does() =>
        Gen.Select(
                Number,
                Property.OneOf(",", " ", "\t"),
                Number,
                Property.OneOf("\n", "\r\n"),
                Property.OneOf(',', ' ', '\t')
            )
            .Holds(
                each =>
                {
                    var (first, separator, second, end, delimiter) = each;
                    var line = first + separator + second + end;
                    var (mz, intensity) = (new double[2], new double[2]);
                    var parsed = ShortLines.Parse(
                        Encoding.UTF8.GetBytes(line + line + new string('7', 64)),
                        (byte)delimiter,
                        mz,
                        intensity
                    );

                    var isShort = IsShort(first) && IsShort(second) && delimiter == separator[0];
                    Assert.Equal(isShort ? (2, 2 * line.Length) : (0, 0), parsed);
                    if (isShort)
                    {
                        Assert.Equal(
                            (
                                double.Parse(first, CultureInfo.InvariantCulture),
                                double.Parse(second, CultureInfo.InvariantCulture)
                            ),
                            (mz[1], intensity[1])
                        );
                    }
                },
                count: 10_000
            );

    private static bool IsShort(string number) =>
        number.Split('.') is { Length: <= 2 } parts
        && parts[0].Length is >= 1 and <= 8
        && string.Concat(parts) is { Length: <= 15 } digits
        && digits.All(char.IsAsciiDigit);
}
