using MsTools.Core.Features;
using MsTools.Core.Formats;

namespace MsTools.Commands;

/// <summary>Gives spectra, or the rows of a feature table, another class, sample, name or metadata.</summary>
/// <remarks>
/// <para>Each label is a value, or a script block that computes it from $_. $null removes a label. The sample sheet
/// applies first, so a script block can use its columns. A spectrum that the sheet does not list is passed on as it is,
/// with a warning.</para>
/// <para>It returns labelled copies, and changes no file. It is no step of the recipe.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Set-SpectrumLabel -Class { $_.Class -eq 'Case' ? 'ill' : 'well' } -Metadata @{ Site = 'North' }</code>
/// <para>Renames the classes, and notes a site.</para>
/// </example>
/// <example>
/// <code>
/// $spectra | Select-Object Name, @{ Name = 'ward'; Expression = { $_.Name[-1] } } | Export-Csv ./wards.csv
/// $spectra | Find-SpectrumPeak | Group-PeakClass | Set-SpectrumLabel -SampleSheet ./wards.csv -ClassColumn ward
/// </code>
/// <para>Takes the classes of a table's rows from a column of a sample sheet.</para>
/// </example>
[Cmdlet(VerbsCommon.Set, "SpectrumLabel")]
[OutputType(typeof(Spectrum), typeof(FeatureTable), typeof(FeatureRow))]
public sealed class SetSpectrumLabelCommand : SampleSheetCommand
{
    private readonly List<object> awaitingKey = [];
    private readonly List<string> unlisted = [];
    private readonly List<string> leftBlank = [];
    private readonly HashSet<string?> classes = [];
    private readonly HashSet<string?> samples = [];
    private SampleSheet? sheet;

    /// <summary>Spectra, feature tables or their rows, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public object[] InputObject { get; set; } = [];

    /// <summary>The class, or a script block that gives it, such as { $_.Metadata.genus }.</summary>
    [Parameter(Position = 0), ArgumentCompleter(typeof(LabelCompleter))]
    public object? Class { get; set; }

    /// <summary>What replicates share, or a script block that gives it.</summary>
    [Parameter]
    public object? Sample { get; set; }

    /// <summary>The name, or a script block that gives it.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public object? Name { get; set; }

    /// <summary>
    /// A hashtable of values or script blocks, or a script block that gives a hashtable. Other metadata stay.
    /// </summary>
    [Parameter, ValidateNotNull]
    public object? Metadata { get; set; }

    private SpectrumWriter Writer => field ??= new(this);

    private protected override bool HoldsInput => awaitingKey.Count > 0;

    protected override void Begin()
    {
        sheet = ReadSheet(ReadOptions.ForText(null, Encoding), Work);
        if (sheet is null && !new[] { nameof(Class), nameof(Sample), nameof(Name), nameof(Metadata) }.Any(WasGiven))
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "Nothing says which label to set. Give -Class, -Sample, -Name, -Metadata or -SampleSheet."
            );
        }
    }

    protected override void Process()
    {
        foreach (var (index, item) in InputObject.Select(Inputs.SpectrumOrTable).Index())
        {
            if (sheet is { NeedsKey: true })
            {
                awaitingKey.Add(item);
                continue;
            }

            var moreFollow =
                index + 1 < InputObject.Length
                || (item is Spectrum spectrum && SpectrumWriter.HasSuccessor(spectrum, MyInvocation));
            Write(item);
            if (!moreFollow)
            {
                Writer.Flush();
            }
        }
    }

    protected override void End()
    {
        if (awaitingKey.Count > 0)
        {
            sheet = sheet!.KeyedBy(awaitingKey.SelectMany(LabelsOf));
            awaitingKey.ForEach(Write);
        }

        Writer.Flush();
        foreach (var warning in Warnings().OfType<string>())
        {
            WriteWarning(warning);
        }
    }

    private static IEnumerable<Spectrum> LabelsOf(object item) =>
        item switch
        {
            FeatureTable table => table.Rows.Select(RowLabels.Of),
            FeatureRow row => [RowLabels.Of(row)],
            _ => [(Spectrum)item],
        };

    private void Write(object item)
    {
        if (item is Spectrum spectrum)
        {
            Writer.Write(Relabel(spectrum, labelled => labelled));
            return;
        }

        Writer.Flush();
        WriteResult(
            item is FeatureTable table
                ? table with
                {
                    Rows = [.. table.Rows.Select(Relabel)],
                }
                : Relabel((FeatureRow)item)
        );
    }

    private FeatureRow Relabel(FeatureRow row) => row.With(Relabel(RowLabels.Of(row), labels => row.With(labels)));

    /// <param name="shown">Makes what the script blocks get as $_.</param>
    private Spectrum Relabel(Spectrum given, Func<Spectrum, object> shown)
    {
        var listed = sheet?.Label(given);
        if (sheet is not null && listed is null)
        {
            unlisted.Add(given.Name);
        }

        var result = listed ?? given;
        var values = new LabelValues(shown(result));
        result = Metadata is null ? result : result with { Metadata = values.Changed(result.Metadata, Metadata) };
        result = WasGiven(nameof(Class)) ? result.WithClass(Computed(nameof(Class), Class)) : result;
        result = WasGiven(nameof(Sample)) ? result.WithSample(Computed(nameof(Sample), Sample)) : result;
        result = Name is null ? result : result with { Name = Computed(nameof(Name), Name) ?? result.Name };
        classes.Add(result.Class);
        samples.Add(result.Sample);
        return result;

        string? Computed(string parameter, object? argument)
        {
            var text = values.Text(argument, parameter);
            if (text is null && argument is not null && Inputs.Unwrap(argument) is ScriptBlock)
            {
                leftBlank.Add(given.Name);
            }

            return text;
        }
    }

    private string?[] Warnings() =>
        [
            unlisted.Count == 0
                ? null
                : $"{sheet!.Path} does not list these, so it gave them no labels: {DisplayText.Some(unlisted, 5)}.",
            leftBlank.Count == 0
                ? null
                : $"A script block gave no label for {DisplayText.Some(leftBlank.Distinct(), 5)}. Check the names "
                    + "that it uses.",
            classes.SetEquals([null]) && !WasGiven(nameof(Class)) ? sheet?.NoClassWarning : null,
            LabelText.SpellingWarning(classes, "classes"),
            LabelText.SpellingWarning(samples, "samples"),
        ];
}
