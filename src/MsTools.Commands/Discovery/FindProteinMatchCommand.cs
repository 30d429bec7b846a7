using System.Collections;
using System.Globalization;
using MsTools.Core.Discovery;

namespace MsTools.Commands;

/// <summary>
/// Looks masses up in a local FASTA file of proteins, and tells how many matches chance alone would give.
/// </summary>
/// <remarks>
/// <para>Each protein's average mass comes from its sequence, whole or without its first methionine. The file, plain or
/// gzip, is read once for all the masses and is never held in memory. Nothing is sent anywhere.</para>
/// <para>A match is a lead, not an identification. ExpectedByChance is how many matches an arbitrary m/z in the same
/// region would have; only where it is far below 1 does a match say much. One organism and a narrow tolerance bring it
/// down.</para>
/// </remarks>
/// <example>
/// <code>'>sp|P0A7P5|RL34_ECOLI Ribosomal protein bL34 OS=Escherichia coli', 'MKRTFQPSVLKRNRSHGFRARMATKNGRQVLARRRAKGRARLTVSK' | Set-Content ./proteins.fasta
/// Find-ProteinMatch ./proteins.fasta -Mz 5381.4, 2691.2 -Charge 1, 2 -Tolerance 500ppm</code>
/// <para>Finds a ribosomal protein as a singly and as a doubly charged ion.</para>
/// </example>
/// <example>
/// <code>'>sp|P0A7P5|RL34_ECOLI Ribosomal protein bL34 OS=Escherichia coli', 'MKRTFQPSVLKRNRSHGFRARMATKNGRQVLARRRAKGRARLTVSK' | Set-Content ./proteins.fasta
/// New-Spectrum -Mz 5381.4, 6255.4 -Intensity 80, 100 -Centroided | Find-ProteinMatch ./proteins.fasta -Organism 'Escherichia coli'</code>
/// <para>Looks up the peaks of a spectrum. A warning names those without a match. Biomarkers and feature importances
/// pipe in the same way.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "ProteinMatch", DefaultParameterSetName = nameof(Path)), OutputType(typeof(ProteinMatch))]
public sealed class FindProteinMatchCommand : MsToolsCommand
{
    private const int MostCharges = 100;

    private readonly List<double> masses = [];
    private string[] files = [];

    /// <summary>The FASTA files, plain or gzip, which count as one database. Wildcards are allowed.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path)), SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The FASTA files, exactly as written.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath)), Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>
    /// What to look up: numbers, objects with an Mz such as biomarkers and feature importances, or spectra with their
    /// peaks.
    /// </summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true), Alias("InputObject")]
    public object[] Mz { get; set; } = [];

    /// <summary>
    /// How far a protein's m/z may lie from the observed one, such as 2Da or 500ppm. The default is Lilien's 15Da.
    /// </summary>
    [Parameter, ValidateNotNull]
    public MassTolerance Tolerance { get; set; } = ProteinQuery.DefaultTolerance;

    /// <summary>
    /// The charges to try: protons gained or, if negative, lost. With 0 the m/z is taken as the neutral mass. The
    /// default is 1.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ValidateRange(-MostCharges, MostCharges)]
    public int[] Charge { get; set; } = [1];

    /// <summary>
    /// Whether a protein has lost its first methionine. The default, Either, tries both forms; Predicted goes by the
    /// second residue.
    /// </summary>
    [Parameter]
    public MethionineLoss MethionineLoss { get; set; }

    /// <summary>
    /// Searches only the proteins whose organism holds one of these names, in any case, such as 'Homo sapiens'.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string[] Organism { get; set; } = [];

    protected override void Begin()
    {
        var literal = ParameterSetName == nameof(LiteralPath);
        files = [.. (literal ? LiteralPath : Path).SelectMany(path => this.ExistingPaths(path, literal)).Distinct()];
        if (Array.Find(files, Directory.Exists) is { } folder)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"'{folder}' is a folder. Name the FASTA files in it, for example with *.fasta."
            );
        }
    }

    protected override void Process() =>
        Array.ForEach(Mz, item => ForItem(item, () => masses.AddRange(MassesOf(item))));

    protected override void End()
    {
        if (masses.Count == 0)
        {
            WriteWarning("No mass arrived, so nothing was looked up.");
            return;
        }

        var organisms = Organism;
        var query = new ProteinQuery
        {
            Tolerance = Tolerance,
            Charges = Charge,
            MethionineLoss = MethionineLoss,
            IsOrganism =
                organisms.Length == 0
                    ? null
                    : name => organisms.Any(part => name.Contains(part, StringComparison.OrdinalIgnoreCase)),
        };
        Array.ForEach(ProteinSearch.Find(masses, files, query, Work), WriteResult);
    }

    private static IEnumerable<double> MassesOf(object item) =>
        Inputs.Unwrap(item) switch
        {
            Spectrum { HasPeakList: true } spectrum => spectrum.Peaks.Select(peak => peak.Mz),
            Spectrum spectrum => throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"{spectrum.Name}: It has no peaks to look up. Put Find-SpectrumPeak before this command."
            ),
            IEnumerable many and not (string or IDictionary) => many.OfType<object>().SelectMany(MassesOf),
            _ => NumberOf(PSObject.AsPSObject(item).Properties[nameof(Mz)] is { } property ? property.Value : item)
                is { } mz
                ? [ProteinSearch.Checked(mz)]
                : throw new MsToolsException(
                    ErrorKind.InvalidArgument,
                    $"'{item}' has no m/z to look up. Give numbers with a decimal point, or objects with an Mz."
                ),
        };

    // PowerShell's own conversion would read the text 5381,4 as 53814.
    private static double? NumberOf(object? value) =>
        double.TryParse(
            Convert.ToString(value is null ? null : Inputs.Unwrap(value), CultureInfo.InvariantCulture),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : null;
}
