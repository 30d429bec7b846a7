using System.Globalization;
using MsTools.Core.Simulation;

namespace MsTools.Commands;

/// <summary>Simulates labelled spectra, for trying out a method where the truth is known.</summary>
/// <remarks>
/// <para>The spectra have a time-of-flight axis, peaks that widen with mass, a decaying baseline, counting noise that
/// grows with it, and a small calibration error each. Peak heights vary by 20% between samples and by 5% between
/// replicates.</para>
/// <para>The masses of the planted markers are in each spectrum's Metadata, under Markers. The first marker is raised
/// in the first class, the second in the second, and so on round. The seed fixes the peaks, so -FirstSample gives new
/// samples of the same classes.</para>
/// </remarks>
/// <example>
/// <code>
/// $study = New-SimulatedSpectrum -Class Case, Control -SampleCount 50 -MarkerCount 2 -EffectSize 2
/// $study[0].Metadata.Markers
/// </code>
/// <para>Simulates a study with two markers, and shows where they are.</para>
/// </example>
/// <example>
/// <code>New-SimulatedSpectrum -ClassCount 4 -ClassPeakCount 15 -ReplicateCount 3 -SampleCount 5</code>
/// <para>Simulates four species, each with peaks of its own, in triplicate.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "SimulatedSpectrum", DefaultParameterSetName = nameof(Class)), OutputType(typeof(Spectrum))]
public sealed class NewSimulatedSpectrumCommand : ParallelCommand
{
    private static readonly SimulationDesign Defaults = new();

    /// <summary>The names of the classes. The default is A and B.</summary>
    [Parameter(Position = 0, ParameterSetName = nameof(Class)), ValidateNotNullOrEmpty]
    public string[] Class { get; set; } = [.. Defaults.Classes];

    /// <summary>The number of classes, which are then named Class1, Class2 and so on.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(ClassCount)), ValidateRange(1, 1_000_000)]
    public int ClassCount { get; set; }

    /// <summary>The number of samples in each class. The default is 10.</summary>
    [Parameter, ValidateRange(1, 10_000_000)]
    public int SampleCount { get; set; } = Defaults.SampleCount;

    /// <summary>The number of the first sample in each class. The default is 1.</summary>
    [Parameter, ValidateRange(1, 100_000_000)]
    public int FirstSample { get; set; } = Defaults.FirstSample;

    /// <summary>The number of spectra of each sample. The default is 1.</summary>
    [Parameter, ValidateRange(1, 10_000)]
    public int ReplicateCount { get; set; } = Defaults.ReplicateCount;

    /// <summary>The number of points in a spectrum. The default is 20,000.</summary>
    [Parameter, ValidateRange(2, 50_000_000)]
    public int PointCount { get; set; } = Defaults.PointCount;

    /// <summary>The first m/z. The default is 2,000.</summary>
    [Parameter, ValidateRange(1.0, 1e7)]
    public double Minimum { get; set; } = Defaults.Minimum;

    /// <summary>The last m/z. The default is 20,000.</summary>
    [Parameter, ValidateRange(1.0, 1e7)]
    public double Maximum { get; set; } = Defaults.Maximum;

    /// <summary>A peak's mass over its width at half height. The default is 500.</summary>
    [Parameter, ValidateRange(10.0, 1e7)]
    public double Resolution { get; set; } = Defaults.Resolution;

    /// <summary>The number of peaks that all classes share alike. The default is 60.</summary>
    [Parameter, ValidateRange(0, 100_000)]
    public int PeakCount { get; set; } = Defaults.PeakCount;

    /// <summary>The number of further peaks that each class has to itself, as species do. The default is 0.</summary>
    [Parameter, ValidateRange(0, 100_000)]
    public int ClassPeakCount { get; set; } = Defaults.ClassPeakCount;

    /// <summary>
    /// The number of further peaks that all classes have, but that are higher in one. The default is 2.
    /// </summary>
    [Parameter, ValidateRange(0, 1_000)]
    public int MarkerCount { get; set; } = Defaults.MarkerCount;

    /// <summary>
    /// How much higher a marker is in its class, in standard deviations between samples. The default is 2.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1_000.0)]
    public double EffectSize { get; set; } = Defaults.EffectSize;

    /// <summary>The noise, as a multiple of counting noise. The default is 1.</summary>
    [Parameter, ValidateRange(0.0, 1_000.0)]
    public double Noise { get; set; } = Defaults.Noise;

    /// <summary>The standard deviation of the calibration error between spectra. The default is 200ppm.</summary>
    [Parameter, ValidateNotNull]
    public MassTolerance Drift { get; set; } = Defaults.Drift;

    /// <summary>Gives the true peak lists instead of profiles.</summary>
    [Parameter]
    public SwitchParameter Centroided { get; set; }

    /// <summary>Starts the random numbers. The same seed gives the same spectra on any number of cores.</summary>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    protected override void End()
    {
        var simulator = new Simulator(CreateDesign());
        WriteVerbose($"The planted markers are at m/z {string.Join(", ", simulator.Markers.Select(DisplayText.Mz))}.");

        var writer = new SpectrumWriter(this);
        var window = new OrderedWindow<Spectrum>(Work, writer.Write);
        for (var next = 0L; next < simulator.SpectrumCount; next++)
        {
            var index = next;
            Work.Report("Simulating spectra", (double)index / simulator.SpectrumCount);
            window.Add(() => simulator.Make(index), moreFollow: index + 1 < simulator.SpectrumCount);
        }

        writer.Flush();
    }

    private SimulationDesign CreateDesign() =>
        new()
        {
            Classes =
                ClassCount == 0 ? [.. Class.Distinct()] : [.. Enumerable.Range(1, ClassCount).Select(NumberedClass)],
            SampleCount = SampleCount,
            FirstSample = FirstSample,
            ReplicateCount = ReplicateCount,
            PointCount = PointCount,
            Minimum = Minimum,
            Maximum = Maximum,
            Resolution = Resolution,
            PeakCount = PeakCount,
            ClassPeakCount = ClassPeakCount,
            MarkerCount = MarkerCount,
            EffectSize = EffectSize,
            Noise = Noise,
            Drift = Drift,
            Centroided = Centroided,
            Seed = Seed,
        };

    // Padded with zeros, so that the names sort as the numbers do.
    private string NumberedClass(int number) =>
        "Class" + number.ToString($"D{(int)Math.Log10(ClassCount) + 1}", CultureInfo.InvariantCulture);
}
