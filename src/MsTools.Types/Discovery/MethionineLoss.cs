namespace MsTools;

/// <summary>Which forms of a protein that starts with methionine are looked up.</summary>
public enum MethionineLoss
{
    /// <summary>Both, with and without it.</summary>
    Either,

    /// <summary>
    /// Without it if the second residue is small (A, C, G, P, S, T or V), as in most cells; otherwise with it.
    /// </summary>
    Predicted,

    Never,

    Always,
}
