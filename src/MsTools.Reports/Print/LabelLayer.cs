using MsTools.Reports.Figures;
using OxyPlot;

namespace MsTools.Reports.Print;

/// <summary>
/// Places the labels of one panel so that none covers another, or a tip that reaches further. figure.js does the same.
/// </summary>
internal sealed class LabelLayer(OxyRect area)
{
    public const double Size = 11;

    private const double Clearance = 4;

    // Right on its tip if there is room. Otherwise further out, centred or to one side, on a leader; at last beside the
    // tip.
    private static readonly (double Lift, double Shift)[] Choices =
    [
        (0, 0.5),
        .. Enumerable
            .Range(0, 5)
            .Select(row => 8.0 + 13 * row)
            .SelectMany(lift => new[] { (lift, 0.5), (lift, 0), (lift, 1) }),
        (-15, -0.12),
        (-15, 1.12),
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
        foreach (var (lift, shift) in Choices)
        {
            var (foot, near) = (tip.Y + outwards * Clearance, tip.Y + outwards * (Clearance + lift));
            var box = new OxyRect(tip.X - shift * width, Math.Min(near, near + outwards * Size), width, Size);
            var leader = lift > 0 ? new OxyRect(tip.X, Math.Min(foot, near), 0, lift) : box;
            if (
                area.Contains(box.TopLeft)
                && area.Contains(box.BottomRight)
                && !taken.Exists(other => Touch(box, other) || Touch(leader, other))
                && !Array.Exists(tips, other =>
                    other.X > box.Left - 2 && other.X < box.Right + 2 && outwards * (other.Y - near) > -2
                )
            )
            {
                taken.AddRange(box, leader);
                return new(text, box.Center, lift > 0 ? [leader.TopLeft, leader.BottomLeft] : []);
            }
        }

        return null;
    }

    private static bool Touch(OxyRect one, OxyRect other) =>
        one.Left < other.Right + Clearance
        && other.Left < one.Right + Clearance
        && one.Top < other.Bottom
        && other.Top < one.Bottom;
}

/// <param name="Leader">The line from the tip to the text, or none.</param>
internal sealed record PlacedLabel(string Text, ScreenPoint Centre, ScreenPoint[] Leader);
