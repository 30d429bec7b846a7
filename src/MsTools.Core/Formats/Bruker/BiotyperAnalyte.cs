using System.Text;
using System.Text.Json;

namespace MsTools.Core.Formats;

/// <summary>
/// What a Biotyper notes of a sample, whose folder it names by a GUID: in the file <c>info</c> in that folder, and in
/// <c>runInfo.json</c> beside it. A copy may lack either.
/// </summary>
internal sealed class BiotyperAnalyte
{
    private const int LargestFile = 1 << 24;

    // In order of trust. Where the two disagree, labs keep their records by the name in the run's list.
    private readonly JsonElement[] sources;
    private readonly string folder;

    private BiotyperAnalyte(JsonElement[] sources, string folder)
    {
        this.sources = sources;
        this.folder = folder;
    }

    public string? Name => Names.FirstOrDefault();

    public IEnumerable<string> Names => Values("AnalyteId").Distinct();

    /// <summary>It is written A1:0.</summary>
    public string? Spot => Values("Spot").FirstOrDefault()?.Split(':')[0];

    /// <summary>Null if neither file knows the sample's folder.</summary>
    public static BiotyperAnalyte? Of(InputFile file, BrukerLayout layout)
    {
        var info = Parse(file.Above(layout.Depth, "info"));
        var id = TextOf(info, "AnalyteUid") ?? layout.Sample;
        var run = Guid.TryParse(id, out _) ? Parse(file.Above(layout.Depth + 1, "runInfo.json")) : default;
        var listed = Analytes(run)
            .FirstOrDefault(analyte => id.Equals(TextOf(analyte, "AnalyteUid"), StringComparison.OrdinalIgnoreCase));
        var found = new BiotyperAnalyte([listed, info, run], id);
        return found.Name is null ? null : found;
    }

    /// <summary>Whether the file is one in which a Biotyper keeps its notes.</summary>
    public static bool IsNotes(InputFile file) =>
        file.Name is "runInfo.json" or "statusInfo.json"
        || (
            file.Head.Description == "JSON"
            && (
                file.Head.Text.Contains("\"AnalyteUid\"", StringComparison.Ordinal)
                || file.Head.Text.Contains("\"ProjectUid\"", StringComparison.Ordinal)
            )
        );

    public void Describe(RawSpectrum spectrum)
    {
        spectrum.Note("Run", Values("ProjectName").FirstOrDefault());
        spectrum.Note("Plate", Values("TargetId").FirstOrDefault());
        spectrum.Note("TargetId", Values("TargetId").FirstOrDefault());
        spectrum.Note("AnalyteUid", folder);
        spectrum.Note("AnalyteType", Values("AnalyteType").FirstOrDefault());
        spectrum.Note("OtherName", Names.Skip(1).FirstOrDefault());
    }

    private static JsonElement Parse(InputFile? file)
    {
        using var stream = file?.Unpacked().Open();
        if (stream?.ReadAtMost(LargestFile) is not { } bytes)
        {
            return default;
        }

        var encoding = TextDecoder.Unicode(bytes)
            ?? (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : TextDecoder.Western);
        try
        {
            return JsonElement.Parse(encoding.GetString(bytes).TrimStart('\uFEFF'));
        }
        catch (JsonException)
        {
            // The other file may still tell. If not, the reader warns of a sample that is named by a GUID.
            return default;
        }
    }

    private static JsonElement[] Analytes(JsonElement run) =>
        Member(run, "Analytes") is { ValueKind: JsonValueKind.Array } analytes ? [.. analytes.EnumerateArray()] : [];

    private static JsonElement Member(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) ? member : default;

    private static string? TextOf(JsonElement owner, string name)
    {
        try
        {
            return Member(owner, name) is { ValueKind: JsonValueKind.String or JsonValueKind.Number } value
                ? LabelText.Clean(value.ToString().Trim())
                : null;
        }
        catch (InvalidOperationException)
        {
            // Its escapes make no valid text.
            return null;
        }
    }

    private IEnumerable<string> Values(string name) => sources.Select(source => TextOf(source, name)).OfType<string>();
}
