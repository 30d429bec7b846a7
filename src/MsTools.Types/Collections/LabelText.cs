using System.Text;

namespace MsTools;

/// <summary>Makes labels that look the same equal, wherever they were typed or pasted.</summary>
internal static class LabelText
{
    /// <summary>
    /// The label with plain single spaces and hyphens, composed accents and no invisible characters. Null if empty.
    /// </summary>
    public static string? Clean(string? label)
    {
        if (label is null || (Ascii.IsValid(label) && !label.Contains("  ", StringComparison.Ordinal)))
        {
            return string.IsNullOrEmpty(label) ? null : label;
        }

        var plain = new StringBuilder(label.Length);
        foreach (var letter in label.Where(letter => !IsInvisible(letter)).Select(Plain))
        {
            if (letter != ' ' || plain is not [.., ' '])
            {
                plain.Append(letter);
            }
        }

        return plain.Length == 0 ? null : Normalized(plain.ToString(), NormalizationForm.FormC);
    }

    /// <summary>Equal for labels that differ only in case, outer spaces, or the form of a sign such as µ.</summary>
    public static string Likeness(string label) =>
        Normalized(Clean(label) ?? "", NormalizationForm.FormKC).Trim().ToUpperInvariant();

    /// <summary>A warning that names the labels which are probably one, or null if there are none.</summary>
    /// <param name="kind">"classes" or "samples".</param>
    public static string? SpellingWarning(IEnumerable<string?> labels, string kind)
    {
        string[] alike =
        [
            .. labels
                .OfType<string>()
                .Distinct()
                .GroupBy(Likeness)
                .Where(spellings => spellings.Count() > 1)
                .Select(spellings => string.Join("' and '", spellings)),
        ];
        return alike.Length == 0
            ? null
            : $"Some {kind} differ only in case or spacing, and count as different ones: {DisplayText.Some(alike, 5)}. "
                + "If they are the same, correct them in the source or with Set-SpectrumLabel.";
    }

    /// <summary>Whether programs and people write this where they have no label.</summary>
    public static bool LooksMissing(string label) =>
        Likeness(label)
            is "-"
                or "--"
                or "\u2013"
                or "\u2014"
                or "?"
                or "."
                or "NA"
                or "N/A"
                or "#N/A"
                or "<NA>"
                or "N.A."
                or "NAN"
                or "NULL"
                or "ND"
                or "N.D.";

    // Joiners stay, because they change how Persian and Indian scripts look.
    private static bool IsInvisible(char letter) =>
        letter is '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF' or '\u00AD' or (>= '\u202A' and <= '\u202E');

    private static char Plain(char letter) =>
        letter switch
        {
            '\u00A0' or (>= '\u2000' and <= '\u200A') or '\u202F' or '\u205F' or '\u3000' => ' ',
            '\u2010' or '\u2011' => '-',
            _ => letter,
        };

    private static string Normalized(string text, NormalizationForm form)
    {
        try
        {
            return text.Normalize(form);
        }
        catch (ArgumentException)
        {
            // Half of a surrogate pair has no normal form.
            return text;
        }
    }
}
