using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>
/// Gives each class its colour, symbol and name, in ordinal order, so that they are the same in every figure.
/// </summary>
internal sealed class Groups
{
    public const string NoClass = "(no class)";

    private static readonly int Symbols = Enum.GetValues<Symbol>().Length;

    private readonly Dictionary<string, int> indexes;
    private readonly string[] shortNames;

    public Groups(IEnumerable<string?> labels, bool keepOrder = false)
    {
        var distinct = labels.Distinct();
        Names =
        [
            .. (
                keepOrder
                    ? distinct
                    : distinct.OrderBy(label => label is null).ThenBy(label => label, StringComparer.Ordinal)
            )
                .Select(label => label ?? NoClass)
                .Distinct(),
        ];
        indexes = Names.Index().ToDictionary(name => name.Item, name => name.Index);
        shortNames = Words.Short(Names);
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>Whether each group has a colour of its own.</summary>
    public bool FitColours => Names.Count <= Colour.Palette.Count;

    /// <summary>
    /// Whether each group has a pair of colour and symbol of its own. The two counts share no factor.
    /// </summary>
    public bool FitSymbols => Names.Count <= Colour.Palette.Count * Symbols;

    public int IndexOf(string? label) => indexes[label ?? NoClass];

    public string ShortName(string? label) => shortNames[IndexOf(label)];

    public Colour ColourOf(string? label) => FitColours ? Colour.Of(IndexOf(label)) : Colour.Blue;

    /// <summary>The mark in its group's colour and under its name, if colours can tell the groups apart.</summary>
    public Mark Style(Mark mark, string? label) =>
        mark with
        {
            Colour = ColourOf(label),
            Legend = FitColours ? ShortName(label) : null,
        };

    /// <summary>One set of dots for each group.</summary>
    /// <param name="repeatsSigns">Whether too many groups take turns at the signs, or all look alike.</param>
    public IEnumerable<Dots> Scatter<T>(
        IEnumerable<T> items,
        Func<T, string?> label,
        Func<T, (double X, double Y)> place,
        Func<T, string> name,
        bool repeatsSigns = false
    )
    {
        var isTold = FitSymbols || repeatsSigns;
        return items
            .GroupBy(item => IndexOf(label(item)))
            .OrderBy(group => group.Key)
            .Select(group =>
                Dots.At(group.Select(place)) with
                {
                    Colour = isTold ? Colour.Of(group.Key) : Colour.Blue,
                    Symbol = isTold ? (Symbol)(group.Key % Symbols) : Symbol.Circle,
                    Legend = FitSymbols ? shortNames[group.Key] : null,
                    Opacity = 0.8,
                    Names = [.. group.Select(name)],
                }
            );
    }
}
