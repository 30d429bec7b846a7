using System.Globalization;

namespace MsTools;

/// <summary>Text for the default views, which can call only what is public, and for figures.</summary>
public static class ViewText
{
    /// <summary>
    /// Cuts the middle out of a long name, as the species of a genus and the names of a series differ at their ends.
    /// </summary>
    public static string Fit(string name, int width)
    {
        var text = new StringInfo(name);
        var length = text.LengthInTextElements;
        var head = (width - 1) / 2;
        var tail = width - 1 - head;
        return length <= width
            ? name
            : $"{text.SubstringByTextElements(0, head)}…{text.SubstringByTextElements(length - tail)}";
    }
}
