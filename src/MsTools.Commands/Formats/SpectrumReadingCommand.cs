using MsTools.Core.Formats;

namespace MsTools.Commands;

/// <summary>
/// A cmdlet that reads spectra from files, with the parameters that label them and that settle what a file leaves open.
/// </summary>
public abstract class SpectrumReadingCommand : SampleSheetCommand
{
    /// <summary>
    /// Takes the class from the first folder below the path given. Where there is none, it is the folder that holds the
    /// spectrum.
    /// </summary>
    [Parameter]
    public SwitchParameter ClassFromFolder { get; set; }

    /// <summary>The class of all these spectra.</summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? Class { get; set; }

    /// <summary>
    /// A regular expression on the path below the one given, written with '/'. Its groups 'class' and 'sample' set
    /// those, and other named groups go to Metadata.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? Pattern { get; set; }

    /// <summary>
    /// Reads the spectra as peak lists, or with -Centroided:$false as profiles. Otherwise the file's flag decides, or
    /// the spacing.
    /// </summary>
    [Parameter]
    public SwitchParameter Centroided { get; set; }

    /// <summary>
    /// Reads from a Biotyper library (btmsp) the peak lists that each main spectrum was made from, under its class, in
    /// place of the main spectra.
    /// </summary>
    [Parameter]
    public SwitchParameter SourcePeakList { get; set; }

    /// <summary>
    /// How a table holds its spectra, where its header does not tell: OneSpectrum, ByColumn or ByRow.
    /// </summary>
    [Parameter]
    public TableLayout? Layout { get; set; }

    /// <summary>
    /// The decimal mark, '.' or ','. It is needed only where every number could be read both ways, as 1,234 can; an
    /// error then says so.
    /// </summary>
    [Parameter, ValidateSet(".", ",")]
    public string? DecimalSeparator { get; set; }

    protected ReadOptions Reading =>
        field ??= ReadOptions.ForText(DecimalSeparator, Encoding) with
        {
            Centroided = WasGiven(nameof(Centroided)) ? Centroided.IsPresent : null,
            Layout = Layout,
            SourcePeakList = SourcePeakList,
        };

    /// <summary>Checks the pattern and reads the sample sheet.</summary>
    protected Labeller CreateLabeller(WorkContext work) =>
        new()
        {
            ClassFromFolder = ClassFromFolder,
            Class = Class,
            Pattern = Pattern is null ? null : Labeller.ParsePattern(Pattern),
            Sheet = ReadSheet(Reading, work),
        };
}
