using System.Runtime.CompilerServices;

namespace MsTools.Core.Recipes;

/// <summary>
/// Checks that steps and learners share. Records call them in initializers, so values from a file are checked too.
/// </summary>
public static class Require
{
    public static T InRange<T>(
        T value,
        T minimum,
        T maximum,
        [CallerArgumentExpression(nameof(value))] string name = ""
    )
        where T : struct, IComparable<T> =>
        value.CompareTo(minimum) >= 0 && value.CompareTo(maximum) <= 0
            ? value
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"-{name} is {DisplayText.Of(value)}. "
                    + $"Give a value from {DisplayText.Of(minimum)} to {DisplayText.Of(maximum)}."
            );

    public static T? InRange<T>(
        T? value,
        T minimum,
        T maximum,
        [CallerArgumentExpression(nameof(value))] string name = ""
    )
        where T : struct, IComparable<T> => value is { } given ? InRange(given, minimum, maximum, name) : null;

    /// <summary>Refuses a peak list, whose neighbouring points say nothing about each other.</summary>
    /// <param name="activity">What needs the profile, such as "Smoothing".</param>
    public static void Profile(Spectrum spectrum, string activity)
    {
        if (spectrum.IsCentroided)
        {
            throw new MsToolsException(
                $"{activity} needs a profile, and this is a peak list. "
                    + "Leave the step out, or import with -Centroided:$false if it is a profile."
            );
        }
    }

    /// <summary>Refuses a profile in which peaks have not been looked for.</summary>
    public static void Peaks(Spectrum spectrum)
    {
        if (!spectrum.HasPeakList)
        {
            throw new MsToolsException("Its peaks have not been found yet. Put Find-SpectrumPeak before this step.");
        }
    }
}
