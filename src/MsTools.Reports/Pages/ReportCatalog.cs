using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

/// <summary>Picks the report for each result.</summary>
public static class ReportCatalog
{
    /// <summary>
    /// In the order of arrival. All predictions share one report, as do all spectra and all biomarkers.
    /// </summary>
    public static IReadOnlyList<Report> Of(IReadOnlyList<object> results, PlotOptions options) =>
        results.Count > 0
            ? [.. results.GroupBy(SortOf, ReferenceEqualityComparer.Instance).Select(sort => Of(sort, options))]
            : throw new MsToolsException(
                "Nothing arrived to report on. Check the commands before this one in the pipeline."
            );

    private static object SortOf(object result) =>
        result switch
        {
            QuantityPrediction quantity => string.Intern(quantity.Outcome),
            Prediction => typeof(Prediction),
            Spectrum or Biomarker or SpectrumQuality or SpectrumCalibration => result.GetType(),
            _ => result,
        };

    private static Report Of(IGrouping<object?, object> sort, PlotOptions options) =>
        sort.First() switch
        {
            Validation validation => ValidationReport.Of(validation, options),
            ClassifierComparison comparison => ComparisonReport.Of(comparison, options),
            PrincipalComponents components => ComponentReport.Of(components, options),
            SpectrumModel model => ModelReport.Of(model, options),
            SpectrumClustering clustering => ClusteringReport.Of(clustering, options),
            QuantityValidation validation => QuantityReport.Of(validation, options),
            QuantityPrediction => QuantityReport.Of([.. sort.Cast<QuantityPrediction>()], options),
            SpectrumQuality => QualityReport.Of([.. sort.Cast<SpectrumQuality>()], options),
            SpectrumCalibration => QualityReport.Of([.. sort.Cast<SpectrumCalibration>()], options),
            Prediction when PlatePlots.HasSpots(sort.Cast<Prediction>()) => RunReport.Of(
                [.. sort.Cast<Prediction>()],
                options
            ),
            Prediction => PredictionReport.Of([.. sort.Cast<Prediction>()], options),
            Spectrum => SpectrumReport.Of([.. sort.Cast<Spectrum>()], options),
            Biomarker => BiomarkerReport.Of([.. sort.Cast<Biomarker>()], options),
            var other => throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"There is no report on a {other.GetType().Name}. Pipe in a validation, a comparison, a model, a "
                    + "clustering, "
                    + "predictions, spectra, their quality or calibration, or biomarkers, as the cmdlets return them."
            ),
        };
}
