namespace MsTools;

/// <summary>A protein whose mass fits an observed m/z. It is a lead, not an identification.</summary>
public sealed record ProteinMatch
{
    internal ProteinMatch() { }

    /// <summary>The m/z that was looked up.</summary>
    public double Mz { get; internal init; }

    /// <summary>UniProt's accession, or else the first word of the FASTA header.</summary>
    public string Accession { get; internal init; } = "";

    public string? EntryName { get; internal init; }

    public string Description { get; internal init; } = "";

    public string? Organism { get; internal init; }

    public string? Gene { get; internal init; }

    /// <summary>The average mass of the neutral form that fits, in daltons.</summary>
    public double Mass { get; internal init; }

    public int Charge { get; internal init; }

    public bool LosesMethionine { get; internal init; }

    public double CalculatedMz { get; internal init; }

    /// <summary>The observed m/z less the calculated one.</summary>
    public double ErrorDa => Mz - CalculatedMz;

    /// <summary>How many matches this m/z has in all.</summary>
    public int MatchCount { get; internal init; }

    /// <summary>How many matches an arbitrary m/z in this region would have in the same file.</summary>
    public double ExpectedByChance { get; internal init; }

    public override string ToString() => $"{DisplayText.Mz(Mz)}: {Accession}";
}
