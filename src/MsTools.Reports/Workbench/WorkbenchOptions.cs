namespace MsTools.Reports.Workbench;

public sealed record WorkbenchOptions
{
    /// <summary>The steps to start with.</summary>
    public Recipe Recipe { get; init; } = Recipe.Empty;

    /// <summary>0 for any that is free.</summary>
    public int Port { get; init; }

    /// <summary>
    /// How long no page may be open. Null to wait for the first without end, and then as long as a reload takes.
    /// </summary>
    public TimeSpan? Patience { get; init; }

    /// <summary>The help file of the cmdlets, from which the forms take their hints.</summary>
    public string? HelpFile { get; init; }

    /// <summary>The program that runs the workbench, with its version, for reports.</summary>
    public string? Host { get; init; }
}
