using System.Collections;
using MsTools.Core.Features;

namespace MsTools.Commands;

/// <summary>Checks on pipeline input that parameter types cannot express.</summary>
internal static class Inputs
{
    public static object Unwrap(object item) => item is PSObject wrapped ? wrapped.BaseObject : item;

    /// <summary>
    /// Gathered input, with its rows as one table in the place of the first. Call it wherever a table may arrive.
    /// </summary>
    public static List<object> JoinRows(IReadOnlyList<object> items)
    {
        FeatureRow[] rows = [.. items.OfType<FeatureRow>()];
        List<object> joined = [.. items.Where(item => item is not FeatureRow)];
        if (rows.Length > 0)
        {
            joined.Insert(items.TakeWhile(item => item is not FeatureRow).Count(), TableRows.Join(rows));
        }

        return joined;
    }

    /// <summary>The one table that some tables or rows amount to.</summary>
    public static FeatureTable OneTable(IReadOnlyList<object> items) =>
        JoinRows(items) is [FeatureTable table] ? table : throw TableAmongOthers();

    public static MsToolsException TableAmongOthers() =>
        new(
            ErrorKind.InvalidArgument,
            "A feature table arrived together with other input. Pipe in one table, or its rows, or only spectra."
        );

    /// <summary>The tables and rows that an argument consists of, or null if it is or holds anything else.</summary>
    public static object[]? TableParts(object argument)
    {
        var given = Unwrap(argument);
        if (given is FeatureTable or FeatureRow)
        {
            return [given];
        }

        // Only lists are opened: enumerating anything else could consume it.
        object[] items = given is IList list ? [.. list.OfType<object>().Select(Unwrap)] : [];
        return items.Length > 0 && items.All(item => item is FeatureTable or FeatureRow) ? items : null;
    }

    /// <summary>A spectrum, a table, or a row of one. A library entry becomes its peak list.</summary>
    public static object SpectrumOrTable(object item) =>
        Unwrap(item) is LibraryEntry entry ? entry.ToSpectrum()
        : Unwrap(item) is Spectrum or FeatureTable or FeatureRow ? Unwrap(item)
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
