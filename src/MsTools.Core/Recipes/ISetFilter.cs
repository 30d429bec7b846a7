namespace MsTools.Core.Recipes;

/// <summary>
/// A request that also rejects members of the very set that it is fitted on, for how they relate to each other.
/// Replaying it does not: a spectrum that is classified twice gets two answers.
/// </summary>
public interface ISetFilter : ISetStep
{
    /// <summary>For each spectrum, what is wrong with it, or null.</summary>
    string?[] FindFaultsAmong(IReadOnlyList<Spectrum> spectra);
}
