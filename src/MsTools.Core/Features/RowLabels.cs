namespace MsTools.Core.Features;

/// <summary>Lets a row be labelled by whatever labels spectra.</summary>
public static class RowLabels
{
    /// <summary>A spectrum without points that has the row's labels.</summary>
    public static Spectrum Of(FeatureRow row) =>
        new(row.Name, [], [])
        {
            Class = row.Class,
            Sample = row.Sample,
            SampleParent = row.SampleParent,
            Path = row.Path,
            Metadata = row.Metadata,
        };

    /// <summary>The row with the spectrum's labels.</summary>
    public static FeatureRow With(this FeatureRow row, Spectrum labels) =>
        row with
        {
            Name = labels.Name,
            Class = labels.Class,
            Sample = labels.Sample,
            SampleParent = labels.SampleParent,
            Metadata = labels.Metadata,
        };
}
