using System.Net;
using System.Text.Json;

namespace MsTools.Reports.Workbench;

/// <summary>A form, by name, with what the user typed into it.</summary>
/// <param name="IsOn">False for a step that is kept but passed over.</param>
internal sealed record FilledForm(string Form, Dictionary<string, string?> Values, bool IsOn = true);

/// <summary>
/// All that the user has set on the page, right or wrong. Each request carries it whole, and a reloaded page gets it
/// back.
/// </summary>
internal sealed record Draft(FilledForm[] Steps)
{
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerOptions.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The places of the spectra to draw. The notes on the steps are about the first.</summary>
    public int[] Shown { get; init; } = [0];

    /// <summary>The step whose input and output to draw. Null for the whole recipe.</summary>
    public int? Selected { get; init; }

    /// <summary>The two ends of the m/z axis, if it is zoomed.</summary>
    public double[]? Zoom { get; init; }

    /// <summary>How wide the figure is on the screen.</summary>
    public int Pixels { get; init; }

    public FilledForm? Learner { get; init; }

    public FilledForm? Scheme { get; init; }

    public FilledForm? Clustering { get; init; }

    /// <summary>Names the tab that sent it.</summary>
    public string? Tab { get; init; }

    /// <summary>How many changes the settings had had when that tab was loaded.</summary>
    public int Revision { get; init; }

    public static Draft Parse(byte[] json, int spectra)
    {
        try
        {
            return JsonSerializer.Deserialize<Draft>(json, Strict) is { } draft && draft.Fits(spectra)
                ? draft
                : throw new JsonException();
        }
        catch (JsonException)
        {
            throw new RefusalException(
                HttpStatusCode.BadRequest,
                "These are not the settings of this workbench. Reload the page."
            );
        }
    }

    /// <summary>Whether it has other settings than an earlier one. What is shown or zoomed does not count.</summary>
    public bool Changes(Draft earlier)
    {
        static bool Differ(object? before, object? after) =>
            before is not null && JsonSerializer.Serialize(before) != JsonSerializer.Serialize(after);
        return Differ(earlier.Steps, Steps)
            || Differ(earlier.Learner, Learner)
            || Differ(earlier.Scheme, Scheme)
            || Differ(earlier.Clustering, Clustering);
    }

    private bool Fits(int spectra) =>
        Array.TrueForAll(Steps, step => step is not null)
        && Shown.Length > 0
        && Array.TrueForAll(Shown, place => place >= 0 && place < spectra)
        && (Selected is null || (Selected >= 0 && Selected < Steps.Length))
        && (Zoom is null || (Zoom is [var from, var to] && from < to));
}
