namespace MsTools.Commands;

/// <summary>Checks on pipeline input that parameter types cannot express.</summary>
internal static class Inputs
{
    public static object Unwrap(object item) => item is PSObject wrapped ? wrapped.BaseObject : item;

    public static object SpectrumOrTable(object item) =>
        Unwrap(item) is Spectrum or FeatureTable
            ? Unwrap(item)
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"'{item}' is a {Unwrap(item).GetType().Name}, not a spectrum or a feature table. "
                    + "Read files with Import-Spectrum or Import-FeatureTable first."
            );

    public static IReadOnlyList<Spectrum> AtLeastOne(IReadOnlyList<Spectrum> spectra) =>
        spectra.Count > 0
            ? spectra
            : throw new MsToolsException("No spectrum arrived. Check the commands before this one in the pipeline.");
}
