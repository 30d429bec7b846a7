namespace MsTools.Core.Recipes;

/// <summary>
/// A merge that may join by something other than the sample. Its second version leaves out empty spectra.
/// </summary>
public interface IKeyedMerge : IMergeStep, IRevisedStep
{
    /// <summary>"Class" or a Metadata name. Null for the sample.</summary>
    string? By { get; }
}
