using System.Xml.Linq;

namespace MsTools.Core.Formats;

/// <summary>
/// The controlled terms of mzML elements: their own, and those of the parameter groups to which they refer.
/// </summary>
internal sealed class MzMLTerms
{
    public const string MzArray = "MS:1000514",
        IntensityArray = "MS:1000515";
    public const string Centroid = "MS:1000127",
        Profile = "MS:1000128",
        MsLevel = "MS:1000511",
        Title = "MS:1000796";
    public const string Float64 = "MS:1000523",
        Zlib = "MS:1000574";

    private readonly Dictionary<string, XElement> byAccession = [];

    public MzMLTerms(IEnumerable<XElement> elements, Dictionary<string, XElement> groups)
    {
        var owners = elements.SelectMany(element =>
            element
                .Elements("referenceableParamGroupRef")
                .Select(reference => groups.GetValueOrDefault(reference.Text("ref") ?? ""))
                .OfType<XElement>()
                .Prepend(element)
        );
        foreach (var term in owners.Distinct().Elements("cvParam"))
        {
            byAccession.TryAdd(term.Text("accession") ?? "", term);
        }
    }

    /// <summary>The value of a term, or null if it is absent.</summary>
    public string? this[string accession] => byAccession.GetValueOrDefault(accession).Text("value");

    /// <summary>
    /// Among the terms of an instrument, its model is the one that has no value, unless that is the generic term.
    /// </summary>
    public string? InstrumentModel =>
        byAccession
            .FirstOrDefault(term => term.Key != "MS:1000031" && string.IsNullOrEmpty(term.Value.Text("value")))
            .Value.Text("name");

    private Func<byte[], double[]>? NumpressScheme =>
        Has("MS:1002312", "MS:1002746") ? Numpress.Linear
        : Has("MS:1002313", "MS:1002747") ? Numpress.PositiveIntegers
        : Has("MS:1002314", "MS:1002748") ? Numpress.ShortLogged
        : null;

    public bool Has(params ReadOnlySpan<string> accessions)
    {
        foreach (var accession in accessions)
        {
            if (byAccession.ContainsKey(accession))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Decodes the array that these terms describe.</summary>
    public double[] Decode(byte[] bytes)
    {
        if (bytes.Length == 0)
        {
            return [];
        }

        var packing = Packing();
        var plain = packing.Inflate(bytes);
        return NumpressScheme is { } decode && plain.Length > 0 ? decode(plain) : packing.ToNumbers(plain);
    }

    /// <summary>The size of an array of so many values, or null if it is compressed.</summary>
    public long? BytesFor(long? count) =>
        NumpressScheme is null && Packing() is { IsZlib: false } packing ? count * packing.BytesPerValue : null;

    private BinaryArray Packing()
    {
        RequireKnownCompression();
        var type =
            Has("MS:1000521") ? NumberType.Float32
            : Has("MS:1000519", "IMS:1000141") ? NumberType.Int32
            : Has("MS:1000522", "IMS:1000142") ? NumberType.Int64
            : Has(Float64) || NumpressScheme is not null ? NumberType.Float64
            : throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                "An array is not of 32-bit or 64-bit numbers, or does not say. Convert the file again."
            );
        return new(type, IsZlib: Has(Zlib, "MS:1002746", "MS:1002747", "MS:1002748"));
    }

    private void RequireKnownCompression()
    {
        foreach (var (accession, term) in byAccession)
        {
            var name = term.Text("name") ?? "";
            var isKnown =
                accession
                is Zlib
                    or "MS:1000576"
                    or "MS:1002312"
                    or "MS:1002313"
                    or "MS:1002314"
                    or "MS:1002746"
                    or "MS:1002747"
                    or "MS:1002748";
            var isListed =
                accession is "MS:1003088" or "MS:1003089" or "MS:1003090" or "MS:1003826"
                || (
                    accession.Length == 10
                    && accession.StartsWith("MS:100378", StringComparison.Ordinal)
                    && accession[^1] <= '5'
                );

            // The name gives away a scheme that is newer than this list, whose bytes would otherwise be taken for plain
            // numbers.
            if (
                isListed
                || (
                    !isKnown
                    && (
                        name.Contains("compression", StringComparison.OrdinalIgnoreCase)
                        || name.Contains("encoding", StringComparison.OrdinalIgnoreCase)
                    )
                    && name != "no compression"
                )
            )
            {
                throw BinaryArray.UnsupportedCompression($"{FileFaults.Quote(name, 80)} ({accession})");
            }
        }
    }
}
