using System.Text.RegularExpressions;

namespace MsTools.Core.Validating;

/// <summary>
/// Decides which class counts as the finding, and so which figure is the sensitivity and which the specificity.
/// </summary>
internal static partial class PositiveClass
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>
    /// Without a given one: of two classes the later, unless that is named like a control. Of more, null.
    /// </summary>
    public static string? Of(ValueList<string> classes, string? given)
    {
        if (given is null)
        {
            return classes is [var first, var second] ? (IsControl(second, first) ? first : second) : null;
        }

        return new NamedValues<string>(classes, classes).GetValueOrDefault(given)
            ?? throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"-PositiveClass is '{given}', which is not one of the classes. "
                    + $"Choose from {DisplayText.Some(classes, most: 12)}."
            );
    }

    /// <summary>A negation turns a name round: non-cancer is a control, and non-susceptible is not.</summary>
    private static bool IsControl(string name, string other)
    {
        var plain = name.Equals($"un{other}", StringComparison.OrdinalIgnoreCase)
            ? other
            : Negation().Replace(name, "");
        return ControlName().IsMatch(plain) == (plain == name);
    }

    [GeneratedRegex(@"^(non[\W_]?|not?[\W_])", AnyCase)]
    private static partial Regex Negation();

    // The shortest count only as the whole name: the S of S. aureus does not mean susceptible.
    [GeneratedRegex(
        @"^(s|no|false|others?)$|-$|"
            + @"(?<!\p{L})(controls?|ctrl|ctl|healthy|normal|neg|negative|benign|susceptible|sensitive"
            + @"|mssa|vse|wt|wild[\W_]?type"
            + @"|sham|mock|vehicle|placebo|saline|pbs|dmso|untreated|uninfected|naive|parental|baseline|blank)(?!\p{L})",
        AnyCase
    )]
    private static partial Regex ControlName();
}
