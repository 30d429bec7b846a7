using MsTools.Reports.Figures;
using OxyPlot;

namespace MsTools.Reports.Print;

/// <summary>Places the labels of one panel so that none covers another, or a tip that reaches further. figure.js does the same.</summary>
internal sealed class LabelLayer(OxyRect area)
{
    public const double Size = 11;

    private const double Clearance = 4;

    // Centred if there is room, and otherwise to the right or the left of the tip.
    private static readonly double[] Shifts = [0.5, 0, 1];

    private readonly List<OxyRect> taken = [];

    public IEnumerable<(ScreenPoint Centre, string Text)> Place(Labels labels, ScreenPoint[] tips)
    {
        var inside = tips.Zip(labels.Texts).Where(label => area.Contains(label.First)).ToArray();
        if (labels.Place == LabelPlace.Centre)
        {
            return inside;
        }

        var below = labels.Place == LabelPlace.Below;
        bool IsFree(OxyRect box) => area.Contains(box.TopLeft) && area.Contains(box.BottomRight)
            && !taken.Exists(other => box.Left < other.Right + Clearance && other.Left < box.Right + Clearance && box.Top < other.Bottom && other.Top < box.Bottom)
            && !Array.Exists(tips, tip => tip.X > box.Left - 1 && tip.X < box.Right + 1 && (below ? tip.Y > box.Top : tip.Y < box.Bottom));

        List<(ScreenPoint, string)> placed = [];
        foreach (var (tip, text) in inside.TakeWhile(_ => placed.Count < labels.Most))
        {
            var (width, top) = (Lettering.WidthOf(text, Size), below ? tip.Y + Clearance : tip.Y - Clearance - Size);
            foreach (var box in Shifts.Select(shift => new OxyRect(tip.X - shift * width, top, width, Size)).Where(IsFree).Take(1))
            {
                taken.Add(box);
                placed.Add((box.Center, text));
            }
        }

        return placed;
    }
}
