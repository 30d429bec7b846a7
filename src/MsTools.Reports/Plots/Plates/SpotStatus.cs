using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>What became of a spot, and its sign on a map. Shapes differ as well as colours.</summary>
/// <param name="Rank">Of a spot that was shot several times, the lowest is shown.</param>
internal sealed record SpotStatus(int Rank, string Name, Colour Colour, Symbol Symbol)
{
    private static readonly SpotStatus Conflict = new(0, "Conflict", Colour.Ink, Symbol.Diamond);
    private static readonly SpotStatus Mixture = new(1, "Mixture", Colour.Of(6), Symbol.Diamond);
    private static readonly SpotStatus Identified = new(2, "Identified", Colour.Of(2), Symbol.Circle);
    private static readonly SpotStatus GroupOnly = new(3, "Group only", Colour.Of(5), Symbol.Triangle);
    private static readonly SpotStatus Ambiguous = new(4, "Ambiguous", Colour.Of(4), Symbol.Triangle);
    private static readonly SpotStatus Lacking = new(5, "Not in the library", Colour.Blue, Symbol.Square);
    private static readonly SpotStatus Repeat = new(6, "Shoot again", Colour.Vermilion, Symbol.Cross);

    public static SpotStatus Of(Prediction one) =>
        (one, PredictionFacts.VerdictOf(one)) switch
        {
            ({ NeedsRepeat: true }, _) => Repeat,
            (SamplePrediction { IsConflicting: true }, _) => Conflict,
            (QuantityPrediction { PredictedValue: not null }, _) => Identified with { Name = "Predicted" },
            (_, null) => one.PredictedClass is null
                ? Ambiguous with
                {
                    Name = "Unclassified",
                }
                : Identified with
                {
                    Name = "Classified",
                },
            (_, LibraryVerdict.Identified) => Identified,
            (_, LibraryVerdict.Group) => GroupOnly,
            (_, LibraryVerdict.Mixture) => Mixture,
            (_, LibraryVerdict.Ambiguous) => Ambiguous,
            _ => Lacking,
        };

    public static SpotStatus Of(SpectrumQuality one) =>
        one.IsUsable ? Identified with { Name = "Usable" }
        : one.DuplicateOf is not null ? Ambiguous with { Name = "Duplicate" }
        : Repeat;

    /// <summary>For one spot of an isolate, whose spots may contradict each other.</summary>
    public static SpotStatus Of(Prediction one, Prediction isolate) =>
        isolate is SamplePrediction { IsConflicting: true } && one.PredictedClass is not null ? Conflict : Of(one);
}
