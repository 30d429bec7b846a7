namespace MsTools;

/// <summary>What became of the queries in the validation of a library. Each is counted once.</summary>
public sealed record VerdictCounts
{
    internal VerdictCounts() { }

    /// <summary>They got their own class.</summary>
    public int Right { get; internal init; }

    /// <summary>They got another class, or another group.</summary>
    public int Wrong { get; internal init; }

    /// <summary>They got their own group, and no class.</summary>
    public int GroupOnly { get; internal init; }

    /// <summary>They got no name, although the library has their class.</summary>
    public int Unanswered { get; internal init; }

    /// <summary>They got no name, and the library lacks their class.</summary>
    public int StrangersTurnedAway { get; internal init; }

    public override string ToString() =>
        $"{Right} right, {Wrong} wrong, {GroupOnly} group only, {Unanswered} unanswered, "
        + $"{StrangersTurnedAway} strangers turned away";
}
