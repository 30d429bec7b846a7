namespace MsTools.Reports.Figures;

/// <summary>
/// What is to be drawn, whatever the file format. All its text is plain text; each renderer escapes it.
/// </summary>
public sealed record Figure(string Title, IReadOnlyList<Panel> Panels)
{
    public const int UsualWidth = 860;

    /// <summary>How to read the figure, and what it leaves out.</summary>
    public string? Caption { get; init; }

    /// <summary>How many panels stand side by side.</summary>
    public int Columns { get; init; } = 1;

    /// <summary>In pixels of 1/96 inch. A page shrinks the figure to fit its window.</summary>
    public int Width { get; init; } = UsualWidth;

    /// <summary>The height of each panel's plot area, without its axes.</summary>
    public int PanelHeight { get; init; } = 320;

    /// <summary>Whether the panels show the same stretch of x, and zoom together.</summary>
    public bool SharesX { get; init; }

    /// <summary>Whether a narrow page scrolls it, as its numbers would overlap if it shrank.</summary>
    public bool KeepsWidth { get; init; }

    public ColourScale? Scale { get; init; }

    /// <summary>At another size, with only as many names on its axes as still fit. Null keeps a measure.</summary>
    public Figure Sized(int? width, int? panelHeight)
    {
        var sized = this with { Width = width ?? Width, PanelHeight = panelHeight ?? PanelHeight };
        Panel Fitted(Panel panel) =>
            panel with
            {
                X =
                    sized.Width < Width
                        ? panel.X.Across(((double)sized.Width / Columns - panel.Y.RoomBeside) / XRangeOf(panel).Length)
                        : panel.X,
                Y = panel.Y.Spaced(sized.PanelHeight / panel.YRange.Length),
            };
        return sized with { Panels = [.. Panels.Select(Fitted)] };
    }

    /// <summary>An x axis that the panels share is named once, at the bottom.</summary>
    internal bool NamesXOf(Panel panel) => !SharesX || Columns > 1 || ReferenceEquals(panel, Panels[^1]);

    public Interval XRangeOf(Panel panel) =>
        panel.X.RangeOf((SharesX ? Panels : [panel]).SelectMany(one => one.Marks).Select(mark => mark.X));
}

/// <summary>One pair of axes. Later marks are drawn over earlier ones.</summary>
public sealed record Panel(Axis X, Axis Y, IReadOnlyList<Mark> Marks)
{
    public string? Title { get; init; }

    public Interval YRange => Y.RangeOf(Marks.Select(mark => mark.Y));
}

/// <summary>The key to shades that run from white to a colour.</summary>
public sealed record ColourScale(string Title, string Low, string High, Colour Colour);
