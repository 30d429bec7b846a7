namespace MsTools.Core.Formats;

/// <summary>The columns that the user names for the labels. Those left out are found by their usual names.</summary>
/// <param name="Key">The column of a sample sheet whose cells name the spectra.</param>
public sealed record LabelColumns(string? Class = null, string? Sample = null, string? Key = null)
{
    internal bool Names(string cell) =>
        new[] { Class, Sample, Key }.OfType<string>().Any(name => LabelText.Likeness(name) == LabelText.Likeness(cell));

    /// <summary>The column of the classes, or -1.</summary>
    internal int ClassIn(TableRow header) => Class is null ? header.FindClass() : header.Named(Class, "ClassColumn");

    /// <summary>The column of the samples, or -1.</summary>
    internal int SampleIn(TableRow header)
    {
        if (Sample is not null)
        {
            return header.Named(Sample, "SampleColumn");
        }

        var usual = header.FindSample();
        return usual == ClassIn(header) ? -1 : usual;
    }
}
