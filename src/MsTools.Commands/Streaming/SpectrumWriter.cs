namespace MsTools.Commands;

/// <summary>
/// Writes spectra, and tells the next cmdlet which of them have a successor, so that it may work on several at once.
/// It stays at least one spectrum behind to know that; <see cref="Flush"/> writes the rest.
/// </summary>
/// <remarks>
/// The mark lasts only while the spectrum is being written. A spectrum that is kept and piped later has none.
/// Spectra whose next step has been run already go to that step's cmdlet as one array, because binding an object takes
/// PowerShell about as long as a light step runs.
/// </remarks>
internal sealed class SpectrumWriter(Cmdlet cmdlet)
{
    private const int MostSpectraAtOnce = 8;
    private const int MostPointsAtOnce = 500_000;

    [ThreadStatic]
    private static Delivery? written;

    private Delivery held = new();

    /// <summary>What the reader's steps make of this spectrum, which is being written, if a worker has run them.</summary>
    public static FusedSteps.Result? ResultFor(Spectrum spectrum) =>
        written?.Spectra.IndexOf(spectrum) is >= 0 and var index ? written.Results[index] : null;

    /// <summary>Whether more input is known to follow this spectrum without delay.</summary>
    public static bool HasSuccessor(Spectrum spectrum, InvocationInfo reader) =>
        (written is { HasSuccessor: true } && ReferenceEquals(spectrum, written.Spectra[^1]))
        || ReadsCollection(reader);

    /// <summary>
    /// The first command of a pipeline that has input reads it from an expression, as in <c>$spectra | ...</c>.
    /// </summary>
    public static bool ReadsCollection(InvocationInfo reader) =>
        reader is { PipelinePosition: 1, ExpectingInput: true };

    public void Write(Spectrum spectrum) => Write(spectrum, next: null);

    public void Write(Spectrum spectrum, FusedSteps.Result? next)
    {
        // What arrived together leaves together, lest each cmdlet of a long pipeline hold a full array back.
        var endsArrival = ReferenceEquals(next, written?.Results[^1]?.Next);
        if (next is null || endsArrival || !held.HasRoom)
        {
            WriteHeld(hasSuccessor: true);
        }

        held.Spectra.Add(spectrum);
        held.Results.Add(next);
    }

    /// <summary>
    /// Call this when no more is known to follow, and before an error or a warning, to keep the order.
    /// </summary>
    public void Flush() => WriteHeld(hasSuccessor: false);

    private void WriteHeld(bool hasSuccessor)
    {
        if (held.Spectra.Count == 0)
        {
            return;
        }

        var outer = written;
        written = held;
        written.HasSuccessor = hasSuccessor;
        held = new();
        try
        {
            cmdlet.WriteObject(written.Spectra is [var only] ? only : written.Spectra.ToArray());
        }
        finally
        {
            written = outer;
        }
    }

    private sealed class Delivery
    {
        public List<Spectrum> Spectra { get; } = [];

        public List<FusedSteps.Result?> Results { get; } = [];

        public bool HasSuccessor { get; set; }

        public bool HasRoom =>
            Results is [not null, ..] and { Count: < MostSpectraAtOnce }
            && Spectra.Sum(spectrum => (long)spectrum.PointCount) < MostPointsAtOnce;
    }
}
