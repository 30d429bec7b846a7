using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using MsTools.Reports;
using MsTools.Reports.Figures;
using MsTools.Reports.Print;
using OxyPlot;
using SkiaSharp;

namespace MsTools.Core.Tests.Figures;

public class FigureFileTests
{
    public static TheoryData<string> Markup =>
        ["</script><script>alert(1)", "]]><!-- &amp; \"x\"", "'; Remove-Item x", @"a) Tj \ (b", "x_{1}^{2}"];

    public static TheoryData<string> Foreign => ["β-lactam", "5 µg Łódź", "大腸菌", "Кишечная", "عربي 😀"];

    [Theory]
    [MemberData(nameof(Markup))]
    [MemberData(nameof(Foreign))]
    public void A_name_stays_text_in_SVG(string name)
    {
        var svg = Named(name).Svg();

        Assert.Empty(svg.Tags("script"));
        Assert.Equal(6, svg.Tags("text").Count(text => text.Value == name));
    }

    [Theory]
    [MemberData(nameof(Markup))]
    [MemberData(nameof(Foreign))]
    public void A_name_stays_text_in_HTML(string name)
    {
        var page = Encoding.UTF8.GetString(Named(name).Bytes(FigureFormat.Html));

        var data = page.Split("<script type=\"application/json\">")[1].Split("</script>")[0];
        Assert.DoesNotContain('<', data);
        Assert.Equal(name, (string)JsonNode.Parse(data)["panels"][0]["marks"][0]["legend"]);
        Assert.Equal(name, System.Net.WebUtility.HtmlDecode(page.Split("<title>")[1].Split('<')[0]));
    }

    [Theory]
    [MemberData(nameof(Markup))]
    [InlineData("5 µg Ångström")]
    [InlineData("β-lactam Łódź Кишечная")]
    public void A_name_stays_text_in_PDF(string name)
    {
        List<string> warnings = [];

        Assert.Equal(6, Named(name).PdfTexts(warnings).Count(line => line == name));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("e\u0301", "é", null)]
    [InlineData("a😀", "a?", "lack '😀'")]
    [InlineData("aאב", "a??", "lack 'א'")]
    public void A_letter_is_drawn_or_named_in_a_warning(string name, string drawn, string? warning)
    {
        List<string> warnings = [];

        Named(name).Bytes(FigureFormat.Png, warnings);

        Assert.Equal(drawn, Named(name).PdfTexts(warnings)[0]);
        Assert.Equal(warning is null ? 0 : 2, warnings.Count);
        Assert.All(warnings, given => Assert.Contains(warning, given, StringComparison.Ordinal));
    }

    [Fact]
    public void East_Asian_letters_come_from_a_font_of_the_computer_or_are_named_in_a_warning()
    {
        List<string> warnings = [];

        var title = Named("大腸菌").PdfTexts(warnings)[0];

        Assert.Equal(warnings.Count == 0 ? "大腸菌" : "???", title.Normalize(NormalizationForm.FormKC));
    }

    [Fact]
    public void Control_characters_and_broken_surrogates_break_no_format()
    {
        var figure = Named("a\0b\nc\uD800\uFFFF");

        Assert.Contains(figure.Svg().Tags("text"), text => text.Value == "a b c\uFFFD");
        Assert.Contains("a b c?", figure.PdfTexts());
        Assert.Contains(
            "<title>a b c\uFFFD",
            Encoding.UTF8.GetString(figure.Bytes(FigureFormat.Html)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_PDF_embeds_each_font_that_it_names()
    {
        var file = Encoding.Latin1.GetString(Named("name").Bytes(FigureFormat.Pdf));

        Assert.Equal(2, file.AsSpan().Count("/Type /FontDescriptor"));
        Assert.Equal(2, file.AsSpan().Count("/FontFile2"));
        Assert.Equal(2, file.AsSpan().Count("/Subtype /Type0"));
    }

    [Theory]
    [InlineData(96, 860, 3780)]
    [InlineData(300, 2688, 11811)]
    public void A_PNG_has_the_resolution_that_it_states(int dpi, int width, int dotsInMetre)
    {
        using var stream = new MemoryStream();
        FigureFile.Write(Drawn.Of(null, Make.Profile(1, 5, 2)), FigureFormat.Png, stream, WorkContext.Default, dpi);
        var file = stream.ToArray();

        using var picture = SKBitmap.Decode(file);
        var chunk = file.AsSpan(file.AsSpan().IndexOf("pHYs"u8));
        Assert.Equal(width, picture.Width);
        Assert.Contains(picture.Pixels, pixel => pixel.Blue > pixel.Red + 80);
        Assert.Equal(dotsInMetre, BinaryPrimitives.ReadInt32BigEndian(chunk[4..]));
        Assert.Equal(Crc32.HashToUInt32(chunk[..13]), BinaryPrimitives.ReadUInt32BigEndian(chunk[13..]));
    }

    [Theory]
    [InlineData(FigureFormat.Svg)]
    [InlineData(FigureFormat.Pdf)]
    [InlineData(FigureFormat.Png)]
    [InlineData(FigureFormat.Html)]
    public void A_file_is_the_same_in_every_culture(FigureFormat format)
    {
        static byte[] In(CultureInfo culture, FigureFormat format)
        {
            var usual = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                return Drawn
                    .Of(PlotKind.Mirror, Make.PeakList((1000.5, 0.25)), Make.Profile(-1.5, 2, 0.5))
                    .Bytes(format);
            }
            finally
            {
                CultureInfo.CurrentCulture = usual;
            }
        }

        var odd = new CultureInfo("")
        {
            NumberFormat =
            {
                NumberDecimalSeparator = ",",
                NumberGroupSeparator = ".",
                NegativeSign = "\u2212",
            },
        };

        Assert.Equal(In(CultureInfo.InvariantCulture, format), In(odd, format));
    }

    [Fact]
    public void Labels_neither_overlap_nor_leave_the_panel() =>
        Gen.Select(Gen.Double[0, 400], Gen.Double[30, 200])
            .Array[1, 80]
            .Holds(places =>
            {
                ScreenPoint[] tips =
                [
                    .. places.Select(place => new ScreenPoint(place.Item1, place.Item2)).OrderBy(tip => tip.Y),
                ];
                var labels = Labels.At(tips.Select((tip, index) => (tip.X, tip.Y, $"{10000 + index}")));
                var width = Lettering.WidthOf("10000", LabelLayer.Size);

                var placed = new LabelLayer(new(0, 0, 400, 200)).Place(labels, tips);

                Assert.Contains(placed, label => label.Text == "10000");
                Assert.All(placed, label =>
                {
                    Assert.InRange(label.Centre.X, width / 2 - 1e-9, 400 - width / 2 + 1e-9);
                    Assert.Single(placed, other =>
                        Math.Abs(other.Centre.X - label.Centre.X) < width
                        && Math.Abs(other.Centre.Y - label.Centre.Y) < LabelLayer.Size - 1e-9
                    );
                });
            });

    [Fact]
    public void A_label_stands_on_its_own_tip_or_is_tied_to_it() =>
        Gen.Select(Gen.Double[0, 400], Gen.Double[5, 200])
            .Array[1, 80]
            .Holds(places =>
            {
                ScreenPoint[] tips =
                [
                    .. places.Select(place => new ScreenPoint(place.Item1, place.Item2)).OrderBy(tip => tip.Y),
                ];
                var labels = Labels.At(tips.Select((tip, index) => (tip.X, tip.Y, $"{10000 + index}")));

                Assert.All(new LabelLayer(new(0, 0, 400, 200)).Place(labels, tips), label =>
                {
                    var tip = tips[int.Parse(label.Text, CultureInfo.InvariantCulture) - 10000];
                    var foot = new ScreenPoint(label.Centre.X, label.Centre.Y + LabelLayer.Size / 2);
                    Assert.Contains(label.Leader.DefaultIfEmpty(foot), end => end.DistanceTo(tip) < 4.01);
                });
            });

    [Fact]
    public void An_axis_has_at_least_two_numbers_and_each_is_true() =>
        Gen.Select(Gen.Double[-5, 5], Gen.Double[0.001, 5], Gen.Int[-12, 12])
            .Holds(given =>
            {
                var unit = Math.Pow(10, given.Item3);
                var range = new Interval(given.Item1 * unit, (given.Item1 + given.Item2) * unit);

                var ticks = Ticks.Round(range, 3);

                Assert.InRange(ticks.Length, 2, 6);
                Assert.All(ticks, tick =>
                    Assert.Equal(
                        tick.Position,
                        double.Parse(tick.Text, CultureInfo.InvariantCulture),
                        1e-6 * range.Length
                    )
                );
            });

    [Fact]
    public void A_share_that_falls_short_is_not_rounded_up_to_perfect() =>
        Assert.Equal(
            ["99.9%", "100%", "0.999", "1.000"],
            [Words.Percent(0.9999), Words.Percent(1), Words.Score(0.9999), Words.Score(1)]
        );

    private static Figure Named(string name) =>
        new(
            name,
            [
                new(new(name), new("y") { Ticks = [new(1.5, name)] }, [new Line([1, 2], [1, 2]) { Legend = name }])
                {
                    Title = name,
                },
            ]
        )
        {
            Caption = name,
        };
}
