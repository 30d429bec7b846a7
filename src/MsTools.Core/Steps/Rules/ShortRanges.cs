namespace MsTools.Core.Steps;

/// <summary>Finds the spectra that were measured over much less than the others.</summary>
public static class ShortRanges
{
    public const string Kind = "Some spectra cover much less than the others";

    // Of the usual range. Calibration and the instrument's settings move the ends by far less.
    private const double NotableLoss = 0.05;

    /// <summary>Those that lack a notable part of the range which a quarter or more of the set have.</summary>
    public static T[] Among<T>(IReadOnlyList<T> set, Func<T, MassRange?> rangeOf)
    {
        if (Usual(set, rangeOf) is not { } usual)
        {
            return [];
        }

        var slack = NotableLoss * (usual.Maximum - usual.Minimum);
        return
        [
            .. set.Where(one =>
                rangeOf(one) is { } range
                && (range.Minimum > usual.Minimum + slack || range.Maximum < usual.Maximum - slack)
            ),
        ];
    }

    public static void Warn<T>(
        IReadOnlyList<T> set,
        Func<T, MassRange?> rangeOf,
        Func<T, string> nameOf,
        WorkContext work
    )
    {
        var few = Among(set, rangeOf);
        if (few.Length > 0)
        {
            work.Warn(
                Kind,
                $"{Kind}: {DisplayText.Some(few.Select(nameOf))}. The first has m/z {rangeOf(few[0])}, where others "
                    + $"have {Usual(set, rangeOf)}. "
                    + "Leave them out, or cut all spectra to a range of your choice with Limit-SpectrumRange."
            );
        }
    }

    private static MassRange? Usual<T>(IReadOnlyList<T> set, Func<T, MassRange?> rangeOf)
    {
        MassRange[] widestFirst =
        [
            .. set.Select(rangeOf).OfType<MassRange>().OrderByDescending(range => range.Maximum - range.Minimum),
        ];
        return widestFirst.Length == 0 ? null : widestFirst[widestFirst.Length / 4];
    }
}
