using System.Text.RegularExpressions;

namespace MsTools.Core.Discovery;

/// <summary>
/// Takes apart UniProt's <c>sp|accession|entry description OS=organism GN=gene</c>, and NCBI's <c>accession description
/// [organism]</c>.
/// </summary>
internal static partial class FastaHeader
{
    public static ProteinMatch Parse(string header)
    {
        // Text that was copied from a web page has no-break spaces, which would hide the name of an organism.
        var words = header.Replace('\u00A0', ' ').Split((char[]?)null, 2, StringSplitOptions.TrimEntries);
        var (accession, entry) = words[0].Split('|') is ["sp" or "tr", var number, var name]
            ? (number, name)
            : (words[0], null);

        // The description, then a key and its value in turn.
        var parts = Key().Split(words.Length > 1 ? words[1] : "");
        string? Field(string key) => parts.Skip(1).Chunk(2).FirstOrDefault(pair => pair[0] == key)?[1].Trim();
        var bracketed = parts.Length == 1 ? Bracketed().Match(parts[0]) : Match.Empty;
        return new()
        {
            Accession = accession,
            EntryName = entry,
            Description = (bracketed.Success ? parts[0][..bracketed.Index] : parts[0]).Trim(),
            Organism = bracketed.Success ? bracketed.Groups[1].Value : Field("OS") ?? Field("Tax"),
            Gene = Field("GN"),
        };
    }

    [GeneratedRegex(@"(?<!\S)(OS|OX|GN|PE|SV|n|Tax|TaxID|RepID)=")]
    private static partial Regex Key();

    // An organism's name can hold brackets of its own, as [Clostridium] innocuum does.
    [GeneratedRegex(@"\[((?:[^\[\]]|\[[^\[\]]*\])+)\]$")]
    private static partial Regex Bracketed();
}
