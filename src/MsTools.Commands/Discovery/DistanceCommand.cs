using MsTools.Core.Discovery;

namespace MsTools.Commands;

/// <summary>
/// A cmdlet that measures distances within its whole input: spectra, segmented spectra, or one feature table.
/// </summary>
public abstract class DistanceCommand : ParallelCommand
{
    private readonly List<object> items = [];

    /// <summary>
    /// Cosine, Correlation or Euclidean on the intensities; SharedPeaks on the masses of the peaks; or Dtw, time
    /// warping on DSA segments. The default is Cosine, or Dtw for segmented spectra.
    /// </summary>
    [Parameter]
    public DistanceMeasure Distance { get; set; }

    /// <summary>
    /// How far peaks may lie apart and still be the same (the default is 0.1%, or the spacing of the points where that
    /// is coarser), or how far Dtw may warp the masses (the default is 0.2%).
    /// </summary>
    [Parameter]
    public MassTolerance? Tolerance { get; set; }

    protected abstract void Complete(ComparedSet set);

    protected void Add(object item) =>
        items.Add(Inputs.Unwrap(item) is SegmentedSpectrum segmented ? segmented : Inputs.SpectrumOrTable(item));

    protected sealed override void End()
    {
        if (Inputs.JoinRows(items) is [FeatureTable table])
        {
            RefuseParameters("a feature table", nameof(Tolerance));
            Complete(ComparedSet.Of(table, Distance, Work));
            return;
        }

        var segments = items.ConvertAll(item => item as SegmentedSpectrum);
        var spectra = items.ConvertAll(item =>
            (item as SegmentedSpectrum)?.Spectrum ?? item as Spectrum ?? throw Inputs.TableAmongOthers()
        );
        var measure =
            !WasGiven(nameof(Distance)) && segments.Exists(segmented => segmented is not null)
                ? DistanceMeasure.Dtw
                : Distance;
        Complete(ComparedSet.Of(Inputs.AtLeastOne(spectra), measure, Work, Tolerance, segments));
    }
}
