using System.Globalization;
using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Simulation;

/// <summary>
/// Makes spectra that look like those of a linear time-of-flight instrument. Each can be made alone, on any thread.
/// </summary>
public sealed class Simulator
{
    private const double SampleVariation = 0.2;
    private const double ReplicateVariation = 0.05;
    private const double GainVariation = 0.1;
    private const double TypicalHeight = 2_500;
    private const double HeightSpread = 0.8;
    private const double MarkerHeight = 2 * TypicalHeight;
    private const double BaselineStart = 3_000;
    private const double BaselineFloor = 100;
    private const double BaselineDecays = 6;
    private const double WidthsInFwhm = 2.354820045;
    private const double FwhmsAroundMarker = 8;

    private readonly SimulationDesign design;
    private readonly Series axis;
    private readonly double[] baseline;
    private readonly Protein[] markers;
    private readonly Protein[] shared;
    private readonly NamedValues<string> metadata;

    public Simulator(SimulationDesign design)
    {
        if (design.Minimum <= 0 || design.Minimum >= design.Maximum)
        {
            throw new MsToolsException(ErrorKind.InvalidArgument, "-Minimum must be above zero and below -Maximum.");
        }

        this.design = design;
        axis = SharedAxes.Of([
            .. Enumerable.Range(0, design.PointCount).Select(point => MzAt(point / (design.PointCount - 1.0))),
        ]);
        baseline =
        [
            .. axis.Select(mz =>
                BaselineFloor
                + BaselineStart * Math.Exp(-BaselineDecays * (mz - design.Minimum) / (design.Maximum - design.Minimum))
            ),
        ];

        // Each marker has a stretch of the axis to itself, so no two coincide.
        var random = Stream(Purpose.Shared);
        markers =
        [
            .. Enumerable
                .Range(0, design.MarkerCount)
                .Select(index => new Protein(
                    Math.Round(MzAt(0.05 + 0.7 * (index + random.NextDouble(0.2, 0.8)) / design.MarkerCount), 2),
                    MarkerHeight
                )),
        ];
        shared = Proteins(design.PeakCount, random);
        metadata = new NamedValues<string>()
            .With("Simulated", "true")
            .With("Markers", string.Join("; ", Markers.Select(DisplayText.Mz)));
    }

    private enum Purpose
    {
        Shared,
        Class,
        Sample,
        Replicate,
    }

    /// <summary>The masses of the planted markers. Marker i is raised in class i, counting round.</summary>
    public IEnumerable<double> Markers => markers.Select(marker => marker.Mz);

    public long SpectrumCount => (long)design.Classes.Count * design.SampleCount * design.ReplicateCount;

    public IEnumerable<Spectrum> All() => Enumerable.Range(0, checked((int)SpectrumCount)).Select(index => Make(index));

    /// <summary>The spectrum at this place in the order of classes, samples and replicates.</summary>
    public Spectrum Make(long index)
    {
        var (sampleIndex, replicate) = Math.DivRem(index, design.ReplicateCount);
        var (label, sample) = Math.DivRem(sampleIndex, design.SampleCount);
        sample += design.FirstSample;

        var random = Stream(Purpose.Replicate, label, sample, replicate);
        var measured = Measure(ProteinsOf((int)label, sample), random);
        var points = design.Centroided
            ? Points.Checked([.. measured.Select(peak => peak.Mz)], [.. measured.Select(peak => peak.Height)])
            : Record(measured, random);
        var sampleName = string.Create(CultureInfo.InvariantCulture, $"{design.Classes[(int)label]}-{sample:D3}");
        return new(design.ReplicateCount == 1 ? sampleName : $"{sampleName}-{replicate + 1}", points, design.Centroided)
        {
            Class = design.Classes[(int)label],
            Sample = sampleName,
            Metadata = metadata,
        };
    }

    /// <summary>The flight time, and so the point index, grows with the root of the mass.</summary>
    private double MzAt(double share) =>
        Math.Pow(double.Lerp(Math.Sqrt(design.Minimum), Math.Sqrt(design.Maximum), share), 2);

    /// <summary>
    /// Random proteins, clear of the markers. As in real spectra, the heavy ones are fewer and weaker.
    /// </summary>
    private Protein[] Proteins(int count, SeededRandom random)
    {
        const int MostTries = 20;
        var proteins = new Protein[count];
        for (var i = 0; i < count; i++)
        {
            double share;
            var tries = 0;
            do
            {
                share = 0.02 + 0.9 * Math.Pow(random.NextDouble(), 1.3);
            } while (++tries < MostTries && IsNearMarker(MzAt(share)));
            proteins[i] = new(MzAt(share), TypicalHeight * Math.Exp(HeightSpread * random.NextGaussian() - share));
        }

        return proteins;
    }

    private bool IsNearMarker(double mz) =>
        markers.Any(marker => Math.Abs(marker.Mz - mz) < FwhmsAroundMarker * mz / design.Resolution);

    private Protein[] ProteinsOf(int label, long sample)
    {
        var random = Stream(Purpose.Sample, label, sample);
        Protein Vary(Protein protein, double shift) =>
            protein with
            {
                Height = protein.Height * Math.Max(0, 1 + SampleVariation * (random.NextGaussian() + shift)),
            };

        return
        [
            .. markers.Select(
                (marker, index) => Vary(marker, index % design.Classes.Count == label ? design.EffectSize : 0)
            ),
            .. shared
                .Concat(Proteins(design.ClassPeakCount, Stream(Purpose.Class, label)))
                .Select(protein => Vary(protein, 0)),
        ];
    }

    /// <summary>One acquisition: its own gain, its own calibration error, and a little scatter in each peak.</summary>
    private Protein[] Measure(Protein[] proteins, SeededRandom random)
    {
        var gain = Math.Exp(GainVariation * random.NextGaussian());
        var drift = random.NextGaussian();
        return Array.ConvertAll(proteins, protein => new Protein(
            protein.Mz + design.Drift.At(protein.Mz) * (drift + 0.2 * random.NextGaussian()),
            protein.Height * gain * Math.Exp(ReplicateVariation * random.NextGaussian())
        ));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Points Record(Protein[] proteins, SeededRandom random)
    {
        const double Reach = 5;
        var mz = axis.AsSpan();
        var counts = (double[])baseline.Clone();
        foreach (var (centre, height) in proteins)
        {
            var width = centre / design.Resolution / WidthsInFwhm;
            var (first, length) = Profile
                .Between(mz, centre - Reach * width, centre + Reach * width)
                .GetOffsetAndLength(mz.Length);
            for (var i = first; i < first + length; i++)
            {
                var distance = (mz[i] - centre) / width;
                counts[i] += height * Math.Exp(-distance * distance / 2);
            }
        }

        // Counting noise grows with the root of the count.
        foreach (ref var count in counts.AsSpan())
        {
            count = Math.Max(0, Math.Round(count + design.Noise * Math.Sqrt(count) * random.NextGaussian()));
        }

        return new(axis, Series.Own(counts));
    }

    private SeededRandom Stream(Purpose purpose, long label = 0, long sample = 0, long replicate = 0) =>
        new(design.Seed, ((label * 1_000_000_007 + sample) * 10_007 + replicate) * 4 + (int)purpose);

    private readonly record struct Protein(double Mz, double Height);
}
