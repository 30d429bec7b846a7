using System.Globalization;
using System.Text;

namespace MsTools.Core.Formats;

/// <summary>The entries of an <c>acqu</c> file.</summary>
internal sealed class BrukerParameters(string text)
{
    private const int LargestFile = 1 << 22;

    // Of its hundreds of entries few are ever asked for, so each is looked up in the text.
    private readonly string text = "\n" + text.ReplaceLineEndings("\n");

    /// <summary>The value of the first entry of this name, or nothing. A value runs on until the next entry.</summary>
    public string this[string key]
    {
        get
        {
            var value = From(key);
            value = Before(Before(value, "\n##"), "\n$$").Trim();
            return (value is ['<', .. var inner, '>'] ? inner.Trim() : value).ToString();
        }
    }

    public static BrukerParameters Read(InputFile file)
    {
        using var stream = file.Unpacked().Open();
        var bytes = stream.ReadAtMost(LargestFile) ?? throw Limits.Exceeded("Its acqu file has", LargestFile, "bytes");
        return new((TextDecoder.Unicode(bytes) ?? Encoding.Latin1).GetString(bytes).TrimStart('\uFEFF'));
    }

    /// <summary>Whether this is a file of parameters under any name, such as the backup acqu.org.</summary>
    public static bool Recognizes(InputFile file) =>
        file.Head.Text.StartsWith("##", StringComparison.Ordinal)
        && file.Head.Text.Contains("##$", StringComparison.Ordinal)
        && !file.HasExtension(".dx", ".jdx", ".jcamp");

    public static double? ToNumber(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value
            : null;

    public double Optional(string key) => ToNumber(this[key]) ?? 0;

    public double Required(string key) =>
        ToNumber(this[key])
        ?? throw Damaged(this[key].Length == 0 ? $"has no {key}" : $"gives {key} as {FileFaults.Quote(this[key])}");

    /// <summary>The words of an entry that follow the first occurrence of a marker, or null if there is none.</summary>
    public string[]? After(string key, string marker) =>
        this[key].Split(marker, 2) is [_, var rest]
            ? rest.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            : null;

    public static MsToolsException Damaged(string cause) =>
        new($"Its acqu file {cause}, so the masses are unknown. Copy the spectrum's folder again.");

    private static ReadOnlySpan<char> Before(ReadOnlySpan<char> text, string mark)
    {
        var end = text.IndexOf(mark);
        return end < 0 ? text : text[..end];
    }

    /// <summary>All that follows the entry's name, which stands behind ## and any dollar signs.</summary>
    private ReadOnlySpan<char> From(string key)
    {
        var name = key + "=";
        for (
            var at = text.IndexOf(name, StringComparison.Ordinal);
            at >= 0;
            at = text.IndexOf(name, at + 1, StringComparison.Ordinal)
        )
        {
            if (text.AsSpan(0, at).TrimEnd('$').EndsWith("\n##"))
            {
                return text.AsSpan(at + name.Length);
            }
        }

        return [];
    }
}
