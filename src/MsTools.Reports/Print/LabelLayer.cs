using MsTools.Reports.Figures;
using OxyPlot;

namespace MsTools.Reports.Print;

/// <summary>
/// Places the labels of one panel so that none covers another, or a tip that reaches further. Each stands right on
/// its own tip, or is tied to it by a leader. labels.js does the same on a page.
/// </summary>
internal sealed class LabelLayer(OxyRect area)
{
    public const double Size = 11;

    private const double Clearance = 4;
    private const double SideLeader = 10;
    private const double RowHeight = 13;
    private const int Rows = 5;

    // Right on its tip if there is room. Otherwise further out on a leader, centred or to one side.
    private static readonly (double Lift, double Shift)[] Choices =
    [
        (0, 0.5),
        .. Enumerable
            .Range(0, Rows)
            .Select(row => 8 + RowHeight * row)
            .SelectMany(lift => new[] { (lift, 0.5), (lift, 0), (lift, 1) }),
    ];

    private readonly List<OxyRect> taken = [];

    public List<PlacedLabel> Place(Labels labels, ScreenPoint[] tips)
    {
        var inside = Enumerable.Range(0, tips.Length).Where(index => area.Contains(tips[index]));
        if (labels.Place == LabelPlace.Centre)
        {
            return [.. inside.Select(index => new PlacedLabel(labels.Texts[index], tips[index], []))];
        }

        if (labels.Place == LabelPlace.Beside)
        {
            return [.. inside.Select(index => Beside(labels.Texts[index], tips[index])).OfType<PlacedLabel>()];
        }

        var outwards = labels.Place == LabelPlace.Below ? 1 : -1;
        bool IsHidden(int index) =>
            tips.Take(index)
                .Any(other => Math.Abs(other.X - tips[index].X) < 3 && outwards * (other.Y - tips[index].Y) >= 0);

        // Only the leading tips are tried, or the noise would get labels just because there is room around it.
        return
        [
            .. inside
                .Where(index => !IsHidden(index))
                .Take(labels.Most)
                .Select(index => Place(labels.Texts[index], tips[index], outwards, tips))
                .OfType<PlacedLabel>(),
        ];
    }

    private PlacedLabel? Beside(string text, ScreenPoint point)
    {
        var box = new OxyRect(point.X + 2, point.Y - Size - 1, Lettering.WidthOf(text, Size), Size);
        if (box.Right > area.Right || taken.Exists(other => Touch(box, other)))
        {
            return null;
        }

        taken.Add(box);
        return new(text, box.Center, []);
    }

    private PlacedLabel? Place(string text, ScreenPoint tip, int outwards, ScreenPoint[] tips)
    {
        var width = Lettering.WidthOf(text, Size);
        foreach (var spot in SpotsOver(tip, width, outwards).Concat(SpotsBeside(tip, width, outwards)))
        {
            if (IsFree(spot) && !Array.Exists(tips, other => spot.IsClaimedBy(other, outwards)))
            {
                taken.AddRange(spot.Box, spot.Leader ?? spot.Box);
                return new(
                    text,
                    spot.Box.Center,
                    spot.Leader is { } leader ? [leader.TopLeft, leader.BottomRight] : []
                );
            }
        }

        return null;
    }

    private static IEnumerable<Spot> SpotsOver(ScreenPoint tip, double width, int outwards)
    {
        var foot = tip.Y + outwards * Clearance;
        foreach (var (lift, shift) in Choices)
        {
            var near = foot + outwards * lift;
            var box = new OxyRect(tip.X - shift * width, Math.Min(near, near + outwards * Size), width, Size);
            OxyRect? leader = lift > 0 ? new OxyRect(tip.X, Math.Min(foot, near), 0, lift) : null;
            yield return new(box, leader, near - outwards * 2);
        }
    }

    // Beside its own tip, a label would seem to name any other that lies close under it.
    private static IEnumerable<Spot> SpotsBeside(ScreenPoint tip, double width, int outwards)
    {
        const double Reach = Clearance + SideLeader;
        var top = tip.Y - Size / 2;
        var clearFrom = tip.Y - outwards * 3 * RowHeight;
        yield return new(
            new(tip.X + Reach + 1, top, width, Size),
            new OxyRect(tip.X + Clearance, tip.Y, SideLeader, 0),
            clearFrom
        );
        yield return new(
            new(tip.X - Reach - 1 - width, top, width, Size),
            new OxyRect(tip.X - Reach, tip.Y, SideLeader, 0),
            clearFrom
        );
    }

    private bool IsFree(Spot spot) =>
        area.Contains(spot.Box.TopLeft)
        && area.Contains(spot.Box.BottomRight)
        && !taken.Exists(other => Touch(spot.Box, other) || Touch(spot.Leader ?? spot.Box, other));

    private static bool Touch(OxyRect one, OxyRect other) =>
        one.Left < other.Right + Clearance
        && other.Left < one.Right + Clearance
        && one.Top < other.Bottom
        && other.Top < one.Bottom;

    /// <summary>A place for a label.</summary>
    /// <param name="ClearFrom">The height that no tip in line with the label may pass.</param>
    private readonly record struct Spot(OxyRect Box, OxyRect? Leader, double ClearFrom)
    {
        public bool IsClaimedBy(ScreenPoint tip, int outwards) =>
            tip.X > Box.Left - 2 && tip.X < Box.Right + 2 && outwards * (tip.Y - ClearFrom) > 0;
    }
}

/// <param name="Leader">The line from the tip to the text, or none.</param>
internal sealed record PlacedLabel(string Text, ScreenPoint Centre, ScreenPoint[] Leader);
