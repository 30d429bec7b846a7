namespace MsTools.Core.Steps;

/// <summary>
/// Tells whoever listens on this thread what a step chose for the parameters that were left to its rules.
/// </summary>
public static class ChosenValues
{
    [ThreadStatic]
    private static Dictionary<string, object>? heard;

    public static (T Result, Dictionary<string, object> Values) During<T>(Func<T> work)
    {
        Dictionary<string, object> values = [];
        heard = values;
        try
        {
            return (work(), values);
        }
        finally
        {
            heard = null;
        }
    }

    /// <summary>Returns the value.</summary>
    internal static T Note<T>(string parameter, T value)
        where T : notnull
    {
        heard?.TryAdd(parameter, value);
        return value;
    }
}
