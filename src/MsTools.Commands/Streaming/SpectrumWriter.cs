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
    private static Spectrum? disposable;

    private Spectrum? held;
    private bool isHeldDisposable;

    /// <summary>Whether no script can ever see the intensities of this spectrum, which is being written.</summary>
    public static bool IsDisposable(Spectrum spectrum) => ReferenceEquals(spectrum, disposable);

    /// <summary>Whether more input is known to follow this spectrum without delay.</summary>
    public static bool HasSuccessor(Spectrum spectrum, InvocationInfo reader) =>
        ReferenceEquals(spectrum, marked) || ReadsCollection(reader);

    /// <summary>
    /// The first command of a pipeline that has input reads it from an expression, as in <c>$spectra | ...</c>.
    /// </summary>
    public static bool ReadsCollection(InvocationInfo reader) =>
        reader is { PipelinePosition: 1, ExpectingInput: true };

    public void Write(Spectrum spectrum) => Write(spectrum, isDisposable: false);

    public void Write(Spectrum spectrum, bool isDisposable)
    {
        WriteHeld(hasSuccessor: true);
        held = spectrum;
        isHeldDisposable = isDisposable;
    }

    /// <summary>
    /// Call this when no more is known to follow, and before an error or a warning, to keep the order.
    /// </summary>
    public void Flush() => WriteHeld(hasSuccessor: false);

    private void WriteHeld(bool hasSuccessor)
    {
        if (held is not { } spectrum)
        {
            return;
        }

        var outer = (marked, disposable);
        held = null;
        marked = hasSuccessor ? spectrum : null;
        disposable = isHeldDisposable ? spectrum : null;
        try
        {
            cmdlet.WriteObject(spectrum);
        }
        finally
        {
            (marked, disposable) = outer;
        }
    }
}
