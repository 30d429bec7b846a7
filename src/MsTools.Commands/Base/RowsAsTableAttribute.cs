namespace MsTools.Commands;

/// <summary>
/// Lets rows through a parameter whose type is <see cref="FeatureTable"/>. Pass what it binds to
/// <see cref="Original"/>, and gather that with <see cref="Inputs.JoinRows"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RowsAsTableAttribute : ArgumentTransformationAttribute
{
    // No real table has this recipe, so it marks one that only carries rows.
    private static readonly Recipe Carrier = new([]);

    /// <summary>The table or the rows that were given.</summary>
    public static IEnumerable<object> Original(FeatureTable bound) => bound.Recipe == Carrier ? bound.Rows : [bound];

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        inputData is not null && Inputs.TableParts(inputData) is { } parts && parts.All(part => part is FeatureRow)
            ? new FeatureTable { Rows = [.. parts.Cast<FeatureRow>()], Recipe = Carrier }
            : inputData;
}
