using System.Text.RegularExpressions;

namespace MsTools.Core.Formats;

/// <summary>Knows what people and programs call the columns of a table.</summary>
internal static partial class ColumnNames
{
    public static bool IsMz(string name) => Mz().IsMatch(Letters(name));

    public static bool IsIntensity(string name) => Intensity().IsMatch(Letters(name));

    public static bool IsPath(string name) => Letters(name) is "path" or "file" or "filename" or "filepath";

    public static bool IsName(string name) => Letters(name) is "name" or "spectrumname";

    public static bool IsClass(string name) => Letters(name) is "class";

    public static bool IsSample(string name) => Letters(name) is "sample";

    /// <summary>Whether the column describes a spectrum, as opposed to holding its numbers.</summary>
    public static bool IsLabel(string name) => IsPath(name) || IsName(name) || IsClass(name) || IsSample(name);

    /// <summary>The first column with such a name, or -1.</summary>
    public static int Find(this TableRow header, Predicate<string> isWanted) => Array.FindIndex(header.Cells, isWanted);

    private static string Letters(string name) => name.Length > 80 ? "" : string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex("^(centroid|peak|observed|obs|measured)?(mz|mass|masse|masses|masa|massa|masstocharge|masscharge|moverz|da)(ratio|values?|da|th|u|amu|mz|myspec.*)?$")]
    private static partial Regex Mz();

    [GeneratedRegex("^(peak|abs|absolute|rel|relative|raw|tof)?(intens\\p{L}*|intensitymyspec.*|int|abundance|height|counts?|signal|ai)(au|cps|mv|counts)?$")]
    private static partial Regex Intensity();
}
