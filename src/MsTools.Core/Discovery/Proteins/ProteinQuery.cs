namespace MsTools.Core.Discovery;

/// <summary>What counts as a match. The help of Find-ProteinMatch explains each setting.</summary>
public sealed record ProteinQuery
{
    /// <summary>Lilien's window, which allows for small modifications.</summary>
    public static MassTolerance DefaultTolerance { get; } = new(15, MassUnit.Dalton);

    public MassTolerance Tolerance { get; init; } = DefaultTolerance;

    public IReadOnlyList<int> Charges { get; init; } = [1];

    public MethionineLoss MethionineLoss { get; init; }

    /// <summary>Says which organisms to search. Null means all.</summary>
    public Func<string, bool>? IsOrganism { get; init; }
}
