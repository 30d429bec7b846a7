using MsTools.Core.Steps;

namespace MsTools.Reports.Plots;

/// <summary>What the user may ask of a figure, and how fine its medium is.</summary>
public sealed record PlotOptions
{
    private const int FewestPointsInCurve = 1200;

    /// <summary>For a page that can be zoomed: a few spectra keep every point.</summary>
    public static PlotOptions Zoomable { get; } = new() { MostPointsInCurve = 200_000, MostPoints = 300_000 };

    /// <summary>For a figure of fixed size: finer than a printer.</summary>
    public static PlotOptions Printed { get; } = new() { MostPointsInCurve = 8000, MostPoints = 200_000 };

    public int MostPointsInCurve { get; init; }

    /// <summary>The points that all curves share, as long as each keeps enough for a screen.</summary>
    public int MostPoints { get; init; }

    /// <summary>The stretch of m/z to show. Null for all of it.</summary>
    public MassRange? Range { get; init; }

    /// <summary>How many peaks, features or results to name or show. Null for what suits the figure.</summary>
    public int? Top { get; init; }

    /// <summary>The label that takes the place of the class: Sample, or a Metadata name.</summary>
    public string? ColorBy { get; init; }

    public WorkContext Work { get; init; } = WorkContext.Default;

    internal int PointsInEachOf(int curves) =>
        Math.Min(MostPointsInCurve, Math.Max(FewestPointsInCurve, MostPoints / Math.Max(1, curves)));

    internal MsToolsException NothingToShow() =>
        new(
            Range is null
                ? "There is no point to draw. Check the steps that came before."
                : $"There is no point to draw with an m/z {MassLimits.Describe(Range)}. Widen -Minimum and -Maximum."
        );

    internal bool Shows(double mz) => Range?.Contains(mz) ?? true;
}
