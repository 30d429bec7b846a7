namespace MsTools.Commands;

/// <summary>
/// Writes spectra, and tells the next cmdlet which of them have a successor, so that it may work on several at once.
/// It stays one spectrum behind to know that; <see cref="Flush"/> writes the last.
/// </summary>
/// <remarks>
/// The mark lasts only while the spectrum is being written. A spectrum that is kept and piped later has none.
/// </remarks>
internal sealed class SpectrumWriter(Cmdlet cmdlet)
{
    [ThreadStatic]
    private static Spectrum? marked;

    [ThreadStatic]
    private static Written? written;

    private Written? held;

    /// <summary>What the reader's steps make of this spectrum, which is being written, if a worker has run them.</summary>
    public static FusedSteps.Result? ResultFor(Spectrum spectrum) =>
        ReferenceEquals(spectrum, written?.Spectrum) ? written.Next : null;

    /// <summary>Whether more input is known to follow this spectrum without delay.</summary>
    public static bool HasSuccessor(Spectrum spectrum, InvocationInfo reader) =>
        ReferenceEquals(spectrum, marked) || ReadsCollection(reader);

    /// <summary>
    /// The first command of a pipeline that has input reads it from an expression, as in <c>$spectra | ...</c>.
    /// </summary>
    public static bool ReadsCollection(InvocationInfo reader) =>
        reader is { PipelinePosition: 1, ExpectingInput: true };

    public void Write(Spectrum spectrum) => Write(spectrum, next: null);

    public void Write(Spectrum spectrum, FusedSteps.Result? next)
    {
        WriteHeld(hasSuccessor: true);
        held = new(spectrum, next);
    }

    /// <summary>
    /// Call this when no more is known to follow, and before an error or a warning, to keep the order.
    /// </summary>
    public void Flush() => WriteHeld(hasSuccessor: false);

    private void WriteHeld(bool hasSuccessor)
    {
        if (held is not { Spectrum: var spectrum })
        {
            return;
        }

        var outer = (marked, written);
        written = held;
        held = null;
        marked = hasSuccessor ? spectrum : null;
        try
        {
            cmdlet.WriteObject(spectrum);
        }
        finally
        {
            (marked, written) = outer;
        }
    }

    private sealed record Written(Spectrum Spectrum, FusedSteps.Result? Next);
}
