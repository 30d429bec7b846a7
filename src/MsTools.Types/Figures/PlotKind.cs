namespace MsTools;

/// <summary>The figures that Export-SpectrumPlot draws.</summary>
public enum PlotKind
{
    Overlay,
    Stack,
    Mirror,
    Gel,
    ClassMean,
    BeforeAfter,
    Peak,
    QQ,
    KeptSignal,
    ValleyDepth,
    Importance,
    Projection,
    Discriminant,
    BoxPlot,
    Evolution,
    Library,
    ConfusionMatrix,
    Roc,
    Threshold,
    SelectionFrequency,
    Biomarker,
    Dendrogram,
    PrincipalCoordinate,
    Silhouette,
    Prototype,
    Segment,
    LibraryMatch,
    Score,
}
