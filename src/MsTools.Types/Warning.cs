namespace MsTools;

/// <summary>A warning on its way to the user, who sees only the text.</summary>
/// <param name="Kind">Equal for warnings that differ only in their names and numbers, as those of two folds do.</param>
internal readonly record struct Warning(string Kind, string Text);
