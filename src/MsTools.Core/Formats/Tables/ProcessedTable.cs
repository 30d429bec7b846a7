namespace MsTools.Core.Formats;

/// <summary>
/// The mark of a table whose values were transformed or normalized. Its file holds no recipe, so a model would do that
/// a second time.
/// </summary>
internal static class ProcessedTable
{
    /// <summary>The name of its column, which is read back into the metadata.</summary>
    public const string Mark = "MsToolsProcessed";

    public const string Warning =
        "The table was transformed or normalized before it was saved, and a model that has those steps would run them "
        + "again. Give such a model the spectra, or the table from before the steps.";

    public static bool IsMarked(FeatureTable table) => table.Rows.Any(row => row.Metadata.ContainsKey(Mark));
}
