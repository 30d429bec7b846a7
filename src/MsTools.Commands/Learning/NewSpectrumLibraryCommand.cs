using MsTools.Core.Learning;
using MsTools.Core.Recipes;

namespace MsTools.Commands;

/// <summary>Builds a library, which identifies a spectrum, or names its group, a mixture, or nothing.</summary>
/// <remarks>
/// <para>Give it labelled spectra: raw, processed, or peak lists. It finds the peaks of those that have none, and keeps
/// only the peaks. One spectrum of a class is enough, and several strains are far better. It also takes libraries and
/// their Entries, to join them or to leave some out.</para>
/// <para>A library is a model: apply it with Invoke-SpectrumClassifier, and save it with Export-SpectrumModel. A
/// prediction's Verdict is Identified, Group, Ambiguous, Mixture or Unknown, and its Reason says what to do next. Its
/// Score is a similarity from 0 to 1, which is not equivalent to any vendor's.</para>
/// </remarks>
/// <example>
/// <code>
/// $library = $spectra | New-SpectrumLibrary
/// Import-Spectrum ./today | Invoke-SpectrumClassifier -Model $library
/// </code>
/// <para>Builds a library, and identifies raw spectra with it.</para>
/// </example>
/// <example>
/// <code>
/// $library = $spectra | Select-Object -First 1 | New-SpectrumLibrary
/// $spectra | Select-Object -Skip 1 | New-SpectrumLibrary -Library $library
/// </code>
/// <para>Starts a library from one spectrum, and extends it.</para>
/// </example>
/// <example>
/// <code>($spectra | New-SpectrumLibrary).Entries | Where-Object Class -NE Case | New-SpectrumLibrary</code>
/// <para>Makes a library without one of the classes.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "SpectrumLibrary", DefaultParameterSetName = Fresh), OutputType(typeof(SpectrumLibrary))]
public sealed class NewSpectrumLibraryCommand : SpectrumCommand
{
    private const string Fresh = "New";

    private static readonly ConsensusLearner Defaults = new();

    private readonly List<LibraryEntry> entries = [];
    private readonly List<LibraryIntake> intakes = [];

    // Whole spectra are held only for the method Consensus, and for a recipe that merges replicates.
    private readonly List<Spectrum> held = [];
    private OrderedWindow<LibraryIntake> window = null!;

    /// <summary>
    /// Vote, the default, keeps the peaks of every spectrum. Consensus keeps one peak list for each class; it is
    /// smaller, but names wrong species more often, and knows no groups or mixtures.
    /// </summary>
    [Parameter(ParameterSetName = Fresh)]
    public LibraryMethod Method { get; set; }

    /// <summary>
    /// A name in the Metadata, such as genus, that groups the classes. A query whose class is in doubt can then still
    /// get its group.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? Taxon { get; set; }

    /// <summary>
    /// How far two peaks may lie apart once the drift has been taken out, such as 0.1%, 500ppm or 2Da. The default is
    /// 0.1%, or two spacings of the points where that is coarser.
    /// </summary>
    [Parameter(ParameterSetName = Fresh)]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>How far the calibration of a whole spectrum may be off. The default is 0.2%.</summary>
    [Parameter(ParameterSetName = Fresh)]
    public MassTolerance? MaximumDrift { get; set; }

    /// <summary>How many of the highest peaks of each spectrum and entry are compared. The default is 100.</summary>
    [Parameter(ParameterSetName = Fresh), ValidateRange(5, 10_000)]
    public int PeakCount { get; set; } = Defaults.PeakCount;

    /// <summary>
    /// The share of a class's spectra, from 0 to 1, that must have a peak for it to be in the consensus. The default is
    /// 0.25.
    /// </summary>
    [Parameter(ParameterSetName = Fresh), ValidateRange(0.0, 1.0)]
    public double MinimumPresence { get; set; } = Defaults.MinimumPresence;

    /// <summary>
    /// The score, from 0 to 1, below which no class is named. By default each class learns its own from the library.
    /// </summary>
    [Parameter(ParameterSetName = Fresh), ValidateRange(0.0, 1.0)]
    public double? Threshold { get; set; }

    /// <summary>
    /// How well the heights of the peaks must agree. This turns away close relatives that have the same peaks. The
    /// default is about 0.8, less for a class whose own spectra vary, and none for a class of under three samples
    /// unless the library has close relatives. 0 lets the peaks alone decide.
    /// </summary>
    [Parameter(ParameterSetName = Fresh), ValidateRange(0.0, 0.999)]
    public double MinimumHeightCosine { get; set; } = Defaults.MinimumHeightCosine;

    /// <summary>How many of the best matches each prediction describes. The default is 5.</summary>
    [Parameter(ParameterSetName = Fresh), ValidateRange(1, 1000)]
    public int MatchCount { get; set; } = Defaults.MatchCount;

    /// <summary>
    /// A library to extend, or the path of a saved one. It stays unchanged. Its recipe is run on the new spectra, its
    /// settings are kept, and the spectra that it was built from are not needed.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = "Extend"), ModelOrPath]
    public SpectrumLibrary? Library { get; set; }

    private bool IsByConsensus =>
        Library is null ? Method == LibraryMethod.Consensus : Learner.Of(Library) is ConsensusLearner;

    /// <summary>The library whose recipe and settings the new one takes.</summary>
    private SpectrumLibrary? Origin => Library ?? entries.Select(EntryOwners.Of).FirstOrDefault();

    protected override void Begin() => window = new(Work.For(Library?.Recipe.Steps ?? []), intakes.Add);

    protected override void AcceptEntry(LibraryEntry entry) => entries.Add(entry);

    protected override void Accept(Spectrum spectrum, bool moreFollow)
    {
        var predictor = Library is null ? null : Predictor.Of(Library);
        if (IsByConsensus || predictor?.CanStream == false || (Library is null && entries.Count > 0))
        {
            held.Add(spectrum);
            return;
        }

        try
        {
            predictor?.RequireUsable(spectrum);
        }
        catch (MsToolsException fault)
        {
            throw fault.About(spectrum.Name);
        }

        var peakCount = Settings().PeakCount;
        window.Add(() => LibraryIntake.Of(predictor?.Process(spectrum) ?? new(spectrum), peakCount), moreFollow: true);
    }

    protected override void End()
    {
        window.Drain();
        if (IsByConsensus && entries.Count == 0 && Taxon is null)
        {
            WriteResult(ByConsensus(Inputs.AtLeastOne(held)));
            return;
        }

        if (Method == LibraryMethod.Consensus)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-Method Consensus takes only spectra, and no -Taxon. Leave it out."
            );
        }

        if (entries.Count + intakes.Count == 0)
        {
            Inputs.AtLeastOne(held);
        }

        var settings = Settings();
        var outcomes = held.Count == 0 ? [] : Predictor.Of(Origin!).Process(held, Work);
        intakes.AddRange(outcomes.Select(outcome => LibraryIntake.Of(outcome, settings.PeakCount)));
        WriteResult(settings.Build(Library, entries, intakes, Work));
    }

    private SpectrumModel ByConsensus(IReadOnlyList<Spectrum> spectra) =>
        Library is null
            ? new ConsensusLearner(
                Tolerance,
                MaximumDrift,
                PeakCount,
                MinimumPresence,
                Threshold,
                MatchCount,
                MinimumHeightCosine
            ).Train(spectra, Work)
            : ConsensusLearner.Extend(Library, spectra, Work);

    private LibraryLearner Settings()
    {
        var kept = Origin is { } origin ? LibraryLearner.SettingsOf(origin) : new();
        return new(
            Tolerance ?? kept.Tolerance,
            MaximumDrift ?? kept.MaximumDrift,
            WasGiven(nameof(PeakCount)) ? PeakCount : kept.PeakCount,
            WasGiven(nameof(MinimumPresence)) ? MinimumPresence : kept.MinimumPresence,
            Threshold ?? kept.Threshold,
            WasGiven(nameof(MatchCount)) ? MatchCount : kept.MatchCount,
            WasGiven(nameof(MinimumHeightCosine)) ? MinimumHeightCosine : kept.MinimumHeightCosine,
            Taxon ?? kept.Taxon
        );
    }
}
