using System.Text.RegularExpressions;

namespace MsTools.Core.Validating;

/// <summary>Passes each warning of a validation on once, and keeps it for the result.</summary>
internal sealed partial class WarningLog(WorkContext work)
{
    private readonly List<string> messages = [];
    private readonly HashSet<string> kinds = [];
    private readonly Lock gate = new();

    /// <summary>The caller's context, with its warnings led through this log.</summary>
    public WorkContext Work => field ??= work with { OnWarning = Add };

    public ValueList<string> Messages => [.. messages];

    /// <summary>Adds the warnings of one training, except those of a kind that was already given, with whatever names and numbers.</summary>
    public void AddNewKinds(IEnumerable<string> warnings, string prefix = "")
    {
        foreach (var warning in warnings.Where(warning => !kinds.Contains(KindOf(warning))).ToList())
        {
            Add(prefix + warning);
            kinds.Add(KindOf(warning));
        }
    }

    private static string KindOf(string warning) => Particulars().Replace(warning, "").Split([',', '.', ':', '('], 2)[0];

    [GeneratedRegex(@"^[^\s:]+: |(?<!\w)'.*?'(?!\w)(, (?='))?( and \d+ more)?|\d+(\.\d+)?")]
    private static partial Regex Particulars();

    private void Add(string warning)
    {
        lock (gate)
        {
            if (!messages.Contains(warning))
            {
                messages.Add(warning);
                kinds.Add(KindOf(warning));
                work.Warn(warning);
            }
        }
    }
}
