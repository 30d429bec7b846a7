namespace MsTools.Commands;

/// <summary>A cmdlet that gathers all its input, and writes one file that shows it.</summary>
public abstract class FigureCommand : ExportCommand
{
    private readonly List<object> items = [];

    /// <summary>What to show, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public object[] InputObject { get; set; } = [];

    /// <summary>The heading. The default says what is shown, and an empty text leaves it out.</summary>
    [Parameter]
    public string? Title { get; set; }

    /// <summary>
    /// What colours and groups spectra, principal components and clusterings: Class (the default), Sample, or a name in
    /// the Metadata. Date or Plate shows a batch effect.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? ColorBy { get; set; }

    protected IReadOnlyList<object> Items => Inputs.JoinRows(items);

    // "$model, $predictions" sends the predictions as one array.
    protected override void Process() =>
        items.AddRange(
            InputObject
                .Select(Inputs.Unwrap)
                .SelectMany(item =>
                    item is IEnumerable<object?> several ? several.OfType<object>().Select(Inputs.Unwrap) : [item]
                )
        );
}
