namespace MsTools.Core.Steps;

/// <summary>What becomes of a spectrum that cannot be aligned.</summary>
public static class Unaligned
{
    /// <summary>The Metadata name that marks one which was passed on as it was.</summary>
    public const string Mark = "Unaligned";

    internal static Spectrum Guard(Spectrum spectrum, Func<Spectrum, Spectrum> align, bool keep)
    {
        try
        {
            return align(spectrum);
        }
        catch (MsToolsException fault)
        {
            return keep
                ? spectrum.WithMetadata(Mark, bool.TrueString) with
                {
                    Alignment = null,
                }
                : throw new MsToolsException(
                    fault.Kind,
                    $"{fault.Message} With -KeepUnaligned, ConvertTo-AlignedSpectrum passes it on as it is."
                );
        }
    }
}
