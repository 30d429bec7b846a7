using MsTools.Core.Learning;

namespace MsTools.Core.Validating;

/// <summary>Passes each warning of a validation on once, and keeps it for the result.</summary>
internal sealed class WarningLog(WorkContext work)
{
    private readonly List<string> messages = [];
    private readonly HashSet<string> kinds = [];
    private readonly Lock gate = new();

    /// <summary>The caller's context, with its warnings led through this log.</summary>
    public WorkContext Work => field ??= work with { OnWarning = Add };

    public ValueList<string> Messages => [.. messages];

    /// <summary>Adds the warnings of one training, except those of a kind that was already given.</summary>
    public void AddNewKinds(IEnumerable<Warning> warnings)
    {
        var unheard = warnings.Where(warning => !kinds.Contains(warning.Kind)).ToList();
        unheard.ForEach(Add);
    }

    /// <summary>Adds what a model warned of when it was trained, unless the tested set has the same fault.</summary>
    public void AddFromTraining(SpectrumModel model)
    {
        // A model keeps only the texts. Those that a validation can raise too open with their kind.
        // The warning of the model's own estimate asks for a validation, which this is.
        bool WasGiven(string text) =>
            kinds.Append(Pitfalls.OwnEstimate).Any(kind => text.StartsWith(kind, StringComparison.Ordinal));

        foreach (var text in model.Warnings.Where(text => !WasGiven(text)).ToList())
        {
            Work.Warn($"At training: {text}");
        }
    }

    private void Add(Warning warning)
    {
        lock (gate)
        {
            if (!messages.Contains(warning.Text))
            {
                messages.Add(warning.Text);
                kinds.Add(warning.Kind);
                work.Warn(warning.Kind, warning.Text);
            }
        }
    }
}
