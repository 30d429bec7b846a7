using System.Globalization;
using System.Text;
using CsCheck;
using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public class ShortDecimalTests
{
    [Fact]
    public void It_takes_all_short_numbers_and_reads_them_as_the_runtime_does()
    {
        var digit = Gen.Char['0', '9'];
        Gen.Select(Gen.String[digit, 1, 10], Gen.String[digit, 0, 18], Gen.Bool, Property.OneOf(",", " ", "\r\n", "\t", "/", ":", "µ", "e5", "E-3")).Holds(each =>
        {
            var (whole, part, hasPoint, end) = each;
            var number = hasPoint ? $"{whole}.{part}" : whole;
            var isShort = whole.Length <= 8 && number.Count(char.IsAsciiDigit) <= 15 && end[0] is not ('e' or 'E');

            Assert.Equal(isShort, ShortDecimal.TryParse(Encoding.UTF8.GetBytes(number + end + new string('7', 32)), out var length, out var value));
            if (isShort)
            {
                Assert.Equal((number.Length, double.Parse(number, CultureInfo.InvariantCulture)), (length, value));
            }
        }, count: 5000);
    }
}
