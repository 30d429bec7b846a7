namespace MsTools.Core.Validating;

/// <summary>A library's group, such as the genus, belongs to the class, and must follow a label that is shuffled.</summary>
internal sealed class ClassGroups
{
    private readonly string? taxon;
    private readonly Dictionary<string, string> groups = [];

    /// <param name="spectra">Their Metadata count before what the library knows.</param>
    public ClassGroups(SpectrumModel model, IEnumerable<Spectrum> spectra)
    {
        if (model is not SpectrumLibrary { Taxon: { } key } library)
        {
            return;
        }

        taxon = key;
        var given = spectra.Select(spectrum => (spectrum.Class, Group: spectrum.Metadata.GetValueOrDefault(key)));
        foreach (
            var (label, group) in given.Concat(library.Entries.Select(entry => ((string?)entry.Class, entry.Group)))
        )
        {
            if (label is not null && !string.IsNullOrWhiteSpace(group))
            {
                groups.TryAdd(label, group);
            }
        }
    }

    public Spectrum Relabelled(Spectrum spectrum, string label) =>
        taxon is null
            ? spectrum.WithClass(label)
            : spectrum.WithClass(label) with
            {
                Metadata = spectrum.Metadata.With(taxon, groups.GetValueOrDefault(label, "")),
            };
}
