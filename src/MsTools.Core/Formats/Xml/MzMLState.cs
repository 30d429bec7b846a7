using System.Text;
using System.Xml.Linq;
using MsTools.Core.Recipes;

namespace MsTools.Core.Formats;

/// <summary>
/// What our mzML keeps of a spectrum beyond its points, as JSON in a user parameter: all that a model needs to carry on
/// from it.
/// </summary>
/// <param name="Peaks">Null until peaks were looked for, and for a peak list whose peaks are just its points.</param>
/// <param name="Points">Shows whether another program has changed the points. Older files lack it.</param>
internal sealed record MzMLState(
    int Version,
    string Name,
    string? Class,
    string? Sample,
    Dictionary<string, string> Metadata,
    double? Noise,
    MzMLState.SavedPeak[]? Peaks,
    SpectrumOrigin Origin,
    long? SampleParent = null,
    MzMLState.Outline? Points = null
)
{
    private const int NewestVersion = 1;
    private const string SpectrumParameter = "MsTools spectrum";
    private const string RecipeParameter = "MsTools recipe";

    public static XElement ParameterFor(Spectrum spectrum)
    {
        var hasOwnPeaks =
            spectrum.HasPeakList
            && !(
                spectrum.IsCentroided
                && spectrum.Peaks.Equals(new MsTools.Points(spectrum.Mz, spectrum.Intensity).AsPeaks())
            );
        return Parameter(
            SpectrumParameter,
            SavedJson.Text(
                new MzMLState(
                    NewestVersion,
                    spectrum.Name,
                    spectrum.Class,
                    spectrum.Sample,
                    new(spectrum.Metadata),
                    spectrum.Noise,
                    hasOwnPeaks ? [.. spectrum.Peaks.Select(SavedPeak.From)] : null,
                    spectrum.Origin,
                    spectrum.SampleParent,
                    Outline.Of(spectrum)
                )
            )
        );
    }

    public static XElement ParameterFor(string recipeJson) => Parameter(RecipeParameter, recipeJson);

    /// <summary>What puts the saved state back on a spectrum, or null if another program wrote it.</summary>
    /// <param name="warn">Told why some or all of it was dropped. The points are read all the same.</param>
    public static Func<Spectrum, Spectrum>? Restorer(XElement spectrum, Recipes recipes, Action<string> warn) =>
        ValueOf(spectrum, SpectrumParameter) is { } json
            ? read => Restore(read, json, () => recipes.Find(spectrum.Text("dataProcessingRef")), warn)
            : null;

    private static Spectrum Restore(Spectrum read, string json, Func<Recipe?> findRecipe, Action<string> warn)
    {
        string cause;
        try
        {
            var state = SavedJson.Parse<MzMLState>(Encoding.UTF8.GetBytes(json));
            read = state.Labelled(read);
            var recipe = findRecipe();
            if (recipe is not null && state.Fits(read, recipe))
            {
                return state.Processed(read) with { Recipe = recipe };
            }

            var wasProcessed = state.Origin.WasProcessed || recipe?.Steps.Count > 0;
            read = read with { Origin = read.Origin with { WasProcessed = wasProcessed } };
            cause = recipe is null ? "Its recipe is missing" : "Another program has changed its points";
        }
        catch (MsToolsException fault) when (fault.Kind == ErrorKind.InvalidData)
        {
            cause = "What MsTools saved beside its points is damaged";
        }

        warn(
            $"{cause}, so the saved peaks and recipe were dropped. If the spectra had been processed, a model would "
                + "process them again: give it the raw spectra."
        );
        return read;
    }

    private static XElement Parameter(string name, string json) =>
        new(
            "userParam",
            new XAttribute("name", name),
            new XAttribute("type", "xsd:string"),
            new XAttribute("value", json)
        );

    private static string? ValueOf(XElement element, string name) =>
        element.Descendants("userParam").FirstOrDefault(parameter => parameter.Text("name") == name).Text("value");

    private Spectrum Labelled(Spectrum read)
    {
        if (Version > NewestVersion)
        {
            throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                "It was written by a newer MsTools. Update the module."
            );
        }

        if (
            Metadata.ContainsValue(null!)
            || Noise is not (null or (>= 0 and <= double.MaxValue))
            || Peaks?.Any(peak => peak?.IsFinite != true) == true
        )
        {
            throw SavedJson.Damaged("Its labels, noise or peaks are not valid.");
        }

        return read.WithClass(Class).WithSample(Sample) with
        {
            Name = Name,
            Metadata = new(Metadata),
            SampleParent = SampleParent,
        };
    }

    private bool Fits(Spectrum read, Recipe recipe)
    {
        if (Points is not null)
        {
            return Points.Matches(Outline.Of(read));
        }

        var isRawRange = Origin.Range is { } raw
            ? read.Origin.Range is { } range
                && Outline.AreClose(raw.Minimum, range.Minimum)
                && Outline.AreClose(raw.Maximum, range.Maximum)
            : read.Origin.Range is null;
        var peaksAreInside = read.IsCentroided
            ? Peaks is null || Peaks.Length == read.PointCount
            : Peaks?.All(peak => read.MassRange?.Contains(peak.Mz) == true) != false;
        return peaksAreInside && (isRawRange || recipe.Steps.Count > 0);
    }

    private Spectrum Processed(Spectrum read)
    {
        var measured = read with { Noise = Noise, Origin = Origin };
        return Peaks is null
            ? measured
            : measured with
            {
                Peaks = [.. Peaks.Select(peak => peak.ToPeak()).OrderBy(peak => peak.Mz)],
                HasPeakList = true,
            };
    }

    /// <summary>
    /// A few figures of the points, which survive rounding them to 32 bits or packing them with Numpress.
    /// </summary>
    internal sealed record Outline(int Count, bool IsCentroided, double FirstMz, double LastMz, double MeanSize)
    {
        private const double MassRounding = 1e-6;
        private const double IntensityRounding = 1e-3;

        public static Outline Of(Spectrum spectrum)
        {
            var meanSize = 0.0;
            foreach (var value in spectrum.Intensity.AsSpan())
            {
                meanSize += Math.Min(Math.Abs(value), 1e300) / spectrum.PointCount;
            }

            return new(
                spectrum.PointCount,
                spectrum.IsCentroided,
                spectrum.MassRange?.Minimum ?? 0,
                spectrum.MassRange?.Maximum ?? 0,
                meanSize
            );
        }

        public static bool AreClose(double one, double other, double share = MassRounding) =>
            Math.Abs(one - other) <= share * Math.Max(Math.Abs(one), Math.Abs(other));

        public bool Matches(Outline other) =>
            (Count, IsCentroided) == (other.Count, other.IsCentroided)
            && AreClose(FirstMz, other.FirstMz)
            && AreClose(LastMz, other.LastMz)
            && AreClose(MeanSize, other.MeanSize, IntensityRounding);
    }

    internal sealed record SavedPeak(
        double Mz,
        double Intensity,
        double? SignalToNoise,
        double Area,
        double LowerMz,
        double UpperMz,
        double ValleyDepth
    )
    {
        public bool IsFinite =>
            double.IsFinite(Mz + Intensity + (SignalToNoise ?? 0) + Area + LowerMz + UpperMz + ValleyDepth);

        public static SavedPeak From(Peak peak) =>
            new(peak.Mz, peak.Intensity, peak.SignalToNoise, peak.Area, peak.LowerMz, peak.UpperMz, peak.ValleyDepth);

        public Peak ToPeak() =>
            new(Mz, Intensity)
            {
                SignalToNoise = SignalToNoise,
                Area = Area,
                LowerMz = LowerMz,
                UpperMz = UpperMz,
                ValleyDepth = ValleyDepth,
            };
    }

    /// <summary>The recipes of a file, each in a dataProcessing element and parsed once.</summary>
    internal sealed class Recipes
    {
        private readonly Dictionary<string, Lazy<Recipe>> byId = [];

        public string? DefaultId { get; set; }

        public void Add(XElement processing)
        {
            if (ValueOf(processing, RecipeParameter) is { } json)
            {
                byId[processing.Text("id") ?? ""] = new(() => SavedJson.Parse<Recipe>(Encoding.UTF8.GetBytes(json)));
            }
        }

        /// <summary>
        /// Null if it is lost. Converters move the reference to the list, or point it at their own processing.
        /// </summary>
        public Recipe? Find(string? id) =>
            (byId.GetValueOrDefault(id ?? DefaultId ?? "") ?? (byId.Count == 1 ? byId.Values.First() : null))?.Value;
    }
}
