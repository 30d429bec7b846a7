using System.Text;
using System.Xml.Linq;
using MsTools.Core.Recipes;

namespace MsTools.Core.Formats;

/// <summary>
/// What our mzML keeps of a spectrum beyond its points, as JSON in a user parameter: all that a model needs to carry on
/// from it.
/// </summary>
/// <param name="Peaks">Null until peaks were looked for, and for a peak list whose peaks are just its points.</param>
internal sealed record MzMLState(
    int Version,
    string Name,
    string? Class,
    string? Sample,
    Dictionary<string, string> Metadata,
    double? Noise,
    MzMLState.SavedPeak[]? Peaks,
    SpectrumOrigin Origin
)
{
    private const int NewestVersion = 1;
    private const string SpectrumParameter = "MsTools spectrum";
    private const string RecipeParameter = "MsTools recipe";

    public static XElement ParameterFor(Spectrum spectrum)
    {
        var hasOwnPeaks =
            spectrum.HasPeakList
            && !(spectrum.IsCentroided && spectrum.Peaks.Equals(new Points(spectrum.Mz, spectrum.Intensity).AsPeaks()));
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
                    spectrum.Origin
                )
            )
        );
    }

    public static XElement ParameterFor(string recipeJson) => Parameter(RecipeParameter, recipeJson);

    /// <summary>What puts the saved state back on a spectrum, or null if another program wrote it.</summary>
    public static Func<Spectrum, Spectrum>? Restorer(XElement spectrum, Recipes recipes) =>
        ValueOf(spectrum, SpectrumParameter) is { } json
            ? read =>
                SavedJson.Parse<MzMLState>(Encoding.UTF8.GetBytes(json)).Apply(read) with
                {
                    Recipe = recipes.Find(spectrum.Text("dataProcessingRef")),
                }
            : null;

    private static XElement Parameter(string name, string json) =>
        new(
            "userParam",
            new XAttribute("name", name),
            new XAttribute("type", "xsd:string"),
            new XAttribute("value", json)
        );

    private static string? ValueOf(XElement element, string name) =>
        element.Descendants("userParam").FirstOrDefault(parameter => parameter.Text("name") == name).Text("value");

    private Spectrum Apply(Spectrum read)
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

        var labelled = read.WithClass(Class).WithSample(Sample) with
        {
            Name = Name,
            Metadata = new(Metadata),
            Noise = Noise,
            Origin = Origin,
        };
        return Peaks is null
            ? labelled
            : labelled with
            {
                Peaks = [.. Peaks.Select(peak => peak.ToPeak()).OrderBy(peak => peak.Mz)],
                HasPeakList = true,
            };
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

        public void Add(XElement processing)
        {
            if (ValueOf(processing, RecipeParameter) is { } json)
            {
                byId[processing.Text("id") ?? ""] = new(() => SavedJson.Parse<Recipe>(Encoding.UTF8.GetBytes(json)));
            }
        }

        // Taking a processed spectrum for a raw one would have a model process it twice.
        public Recipe Find(string? id) =>
            byId.GetValueOrDefault(id ?? "")?.Value ?? throw SavedJson.Damaged("Its recipe is missing.");
    }
}
