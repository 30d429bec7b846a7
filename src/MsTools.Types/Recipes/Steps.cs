namespace MsTools;

/// <summary>
/// Something that a recipe can hold. Its public properties are its parameters, its saved form and its history entry.
/// Implement one of the derived interfaces.
/// </summary>
public interface IStep;

/// <summary>A pure function from spectrum to spectrum. It may be called from several threads at once.</summary>
public interface ISpectrumStep : IStep
{
    Spectrum Apply(Spectrum spectrum);
}

/// <summary>Keeps or rejects each spectrum.</summary>
public interface ISpectrumFilter : IStep
{
    /// <summary>Says what is wrong with the spectrum, or returns null or nothing to keep it.</summary>
    string? FindFault(Spectrum spectrum);
}

/// <summary>Joins the replicates of one sample.</summary>
public interface IMergeStep : IStep
{
    Spectrum Merge(IReadOnlyList<Spectrum> replicates);
}

/// <summary>
/// A request that needs the whole set. Fitting it yields the step that each spectrum then goes through.
/// </summary>
public interface ISetStep : IStep
{
    IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work);
}
