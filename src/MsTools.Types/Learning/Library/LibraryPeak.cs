namespace MsTools;

/// <summary>One peak of a library entry, or of a query as the library sees it.</summary>
public sealed record LibraryPeak
{
    internal LibraryPeak(double mz, double intensity, double presence) =>
        (Mz, Intensity, Presence) = (mz, intensity, presence);

    public double Mz { get; }

    /// <summary>Its height as a share of the highest peak, averaged over the spectra that have it.</summary>
    public double Intensity { get; }

    /// <summary>The share of the spectra that have it.</summary>
    public double Presence { get; }

    public override string ToString() => DisplayText.Mz(Mz);
}
