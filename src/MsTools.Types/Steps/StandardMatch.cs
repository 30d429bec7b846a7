namespace MsTools;

/// <summary>Which peak near an internal standard is taken for it.</summary>
public enum StandardMatch
{
    Closest,
    Highest,
}
