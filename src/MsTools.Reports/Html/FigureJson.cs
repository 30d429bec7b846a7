using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Html;

/// <summary>
/// Writes a figure for figure.js. The text has no &lt;, &gt; or &amp;, so it can stand inside a script element.
/// </summary>
public static class FigureJson
{
    // Single precision halves a page, and its seven digits are more than a screen shows.
    private const int FewestToHalve = 1000;

    public static string Of(Figure figure) => NodeOf(figure).ToJsonString();

    public static JsonObject NodeOf(Figure figure) =>
        new()
        {
            ["title"] = Text(figure.Title),
            ["caption"] = Text(figure.Caption),
            ["columns"] = figure.Columns,
            ["width"] = figure.Width,
            ["panelHeight"] = figure.PanelHeight,
            ["keepsWidth"] = figure.KeepsWidth,
            ["sharesX"] = figure.SharesX,
            ["scale"] = figure.Scale is not { } scale
                ? null
                : new JsonObject
                {
                    ["title"] = Text(scale.Title),
                    ["low"] = Text(scale.Low),
                    ["high"] = Text(scale.High),
                    ["colour"] = scale.Colour.ToString(),
                },
            ["panels"] = List(figure.Panels, panel => new JsonObject
            {
                ["title"] = Text(panel.Title),
                ["x"] = NodeOf(panel.X, figure.XRangeOf(panel)),
                ["y"] = NodeOf(panel.Y, panel.YRange),
                ["marks"] = List(panel.Marks, mark => NodeOf(mark, panel)),
            }),
        };

    private static JsonObject NodeOf(Axis axis, Interval range) =>
        new()
        {
            ["title"] = Text(axis.Title),
            ["range"] = new JsonArray(range.Low, range.High),
            ["room"] = new JsonArray(axis.RoomBelow, axis.RoomAbove),
            ["zoom"] = axis.Zoom.ToString(),
            ["mirrored"] = axis.IsMirrored,
            ["ticks"] = List(axis.Ticks, NodeOf),
            ["names"] = List(axis.Names, NodeOf),
        };

    private static JsonArray NodeOf(Tick tick) => new(tick.Position, Text(tick.Text));

    /// <summary>A band or a guide in the colour of just one entry of the legend goes with that entry.</summary>
    private static string? SeriesOf(Mark mark, Panel panel) =>
        mark.Legend
        ?? mark.BelongsTo
        ?? (
            mark is Area or Line
            && mark.Colour != Colour.Ink
            && mark.Colour != Colour.Grey
            && panel
                .Marks.Where(other => other.Colour == mark.Colour)
                .Select(other => other.Legend)
                .OfType<string>()
                .Distinct()
                .ToList()
                is [var only]
                ? only
                : null
        );

    private static JsonObject NodeOf(Mark mark, Panel panel)
    {
        JsonObject node = mark switch
        {
            Line line => new() { ["width"] = line.Width, ["dash"] = line.Dash.ToString() },
            Dots dots => new()
            {
                ["symbol"] = dots.Symbol.ToString(),
                ["size"] = dots.Size,
                ["names"] = List(dots.Names, Text),
            },
            Labels labels => new()
            {
                ["texts"] = List(labels.Texts, Text),
                ["place"] = labels.Place.ToString(),
                ["most"] = labels.Most,
            },
            Raster raster => new()
            {
                ["rows"] = List(raster.Rows, row => Base64(row)),
                ["names"] = List(raster.Names, Text),
            },
            _ => [],
        };
        node["type"] = mark.GetType().Name;
        node["x"] = Numbers(mark.X);
        node["y"] = Numbers(mark.Y);
        node["colour"] = mark.Colour.ToString();
        node["opacity"] = mark.Opacity;
        node["legend"] = Text(mark.Legend);
        node["series"] = Text(SeriesOf(mark, panel));
        node["name"] = Text(mark.Name);
        return node;
    }

    private static JsonObject Numbers(double[] values)
    {
        var halve =
            values.Length >= FewestToHalve
            && !Array.Exists(values, value => Math.Abs(value) is > 1e30 or (> 0 and < 1e-30));
        var bytes = halve
            ? MemoryMarshal.AsBytes(Array.ConvertAll(values, value => (float)value).AsSpan())
            : MemoryMarshal.AsBytes(values.AsSpan());
        return new() { ["bits"] = halve ? 32 : 64, ["data"] = Base64(bytes) };
    }

    // JSON would escape each plus in six characters.
    private static string Base64(ReadOnlySpan<byte> bytes) => Convert.ToBase64String(bytes).Replace('+', '-');

    private static JsonNode? Text(string? text) => text is null ? null : Words.Printable(text);

    private static JsonArray? List<T>(IEnumerable<T>? items, Func<T, JsonNode?> convert) =>
        items is null ? null : new([.. items.Select(convert)]);
}
