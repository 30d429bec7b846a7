using System.IO.Compression;
using System.Text;
using MsTools.Core.Discovery;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Discovery;

public sealed class ProteinSearchTests : IDisposable
{
    // UniProt gives 8,565 Da for this chain, C378 H629 N105 O118 S.
    private const string Ubiquitin = "MQIFVKTLTGKTITLEVEPSDTIENVKAKIQDKEGIPPDQQRLIFAGKQLEDGRTLSDYNIQKESTLHLVLRLRGG";
    private const string Entry =
        $">sp|P1|UBI_HUMAN Protéine, \"small\" OS=Homo sapiens OX=9606 GN=UBB PE=1 SV=1\n{Ubiquitin}\n";

    private static readonly ProteinQuery Narrow = new() { Tolerance = new(0.1, MassUnit.Dalton) };

    private readonly TemporaryFolder folder = new();
    private readonly List<string> warnings = [];

    public static TheoryData<byte[]> Spellings =>
        [
            Encoding.UTF8.GetBytes(Entry.TrimEnd()),
            Encoding.UTF8.GetBytes(Entry.Replace('\n', '\r')),
            Encoding.UTF8.GetBytes($"\uFEFF; a note\r\n\r\n>other\r\nGG\r\n\uFEFF{Entry}"),
            Encoding.UTF8.GetBytes(
                Entry.Replace(
                    Ubiquitin,
                    $"  1 {Ubiquitin[..30].ToLowerInvariant()}\n\n 31 --{Ubiquitin[30..]}* ",
                    StringComparison.Ordinal
                )
            ),
            Encoding.UTF8.GetBytes(Entry.Replace(' ', '\u00A0')),
            Encoding.Latin1.GetBytes(Entry),
            Encoding.Unicode.GetBytes($"\uFEFF{Entry}"),
            Packed(Entry),
            Packed(">other\nGG\n").Concat(Packed(Entry)).ToArray(),
        ];

    public void Dispose() => folder.Dispose();

    [Theory, MemberData(nameof(Spellings))]
    public void Every_spelling_of_a_file_gives_the_same_match(byte[] content)
    {
        var match = Assert.Single(Find(content, Narrow, 8565.85));

        Assert.Equal(
            ("P1", "UBI_HUMAN", "Protéine, \"small\"", "Homo sapiens", "UBB"),
            (match.Accession, match.EntryName, match.Description, match.Organism, match.Gene)
        );
        Assert.Equal(8564.85, match.Mass, 0.01);
    }

    [Theory]
    [InlineData("WP_1.1 protein L34 [[Clostridium] innocuum]", "WP_1.1", "protein L34", "[Clostridium] innocuum")]
    [InlineData("UniRef90_P1 Ubiquitin n=3 Tax=Eukaryota TaxID=2759", "UniRef90_P1", "Ubiquitin", "Eukaryota")]
    [InlineData(
        "tr|A1|A1_ECOLI [Acyl-carrier] ligase OS=Escherichia coli (strain K12)",
        "A1",
        "[Acyl-carrier] ligase",
        "Escherichia coli (strain K12)"
    )]
    [InlineData("mine", "mine", "", null)]
    [InlineData("", "", "", null)]
    public void Other_headers_are_understood(string header, string accession, string description, string? organism)
    {
        var match = FastaHeader.Parse(header);

        Assert.Equal((accession, description, organism), (match.Accession, match.Description, match.Organism));
    }

    [Fact]
    public void Each_residue_has_its_average_mass()
    {
        // The free amino acids, as any table of them gives their weights.
        double[] weights =
        [
            89.09,
            121.16,
            133.10,
            147.13,
            165.19,
            75.07,
            155.16,
            131.17,
            146.19,
            131.17,
            149.21,
            132.12,
            115.13,
            146.15,
            174.20,
            105.09,
            119.12,
            117.15,
            204.23,
            181.19,
            168.05,
            255.32,
        ];
        Assert.All("ACDEFGHIKLMNPQRSTVWYUO".Zip(weights), residue =>
            Assert.Single(
                Find(
                    $">one\n{residue.First}",
                    new() { Tolerance = new(0.011, MassUnit.Dalton), Charges = [0] },
                    residue.Second
                )
            )
        );
    }

    [Theory]
    [InlineData(2, 4283.43)]
    [InlineData(0, 8564.85)]
    [InlineData(-1, 8563.84)]
    public void An_ion_gains_or_loses_a_proton_for_each_charge(int charge, double mz) =>
        Assert.Equal(charge, Assert.Single(Find(Entry, Narrow with { Charges = [1, 2, 0, -1, 2] }, mz)).Charge);

    [Theory]
    [InlineData(MethionineLoss.Either, "MAK -MAK MKA -MKA KAM")]
    [InlineData(MethionineLoss.Predicted, "-MAK MKA KAM")]
    [InlineData(MethionineLoss.Never, "MAK MKA KAM")]
    [InlineData(MethionineLoss.Always, "-MAK -MKA KAM")]
    public void The_first_methionine_is_lost_as_asked(MethionineLoss loss, string forms)
    {
        var matches = Find(">MAK\nMAK\n>MKA\nMKA\n>KAM\nKAM", Narrow with { MethionineLoss = loss }, 349.47, 218.27);

        Assert.Equal(
            forms.Split(' ').Order(),
            matches.Select(match => (match.LosesMethionine ? "-" : "") + match.Accession).Order()
        );
    }

    [Fact]
    public void The_matches_of_each_mass_come_in_the_order_given_and_the_closest_first()
    {
        var matches = Find(">GG\nGG\n>GA\nGA\n>AA\nAA", new() { Charges = [0] }, 158, 131, 158, 9000);

        Assert.Equal(["158: AA", "158: GA", "131: GG"], matches.Select(match => match.ToString()));
        Assert.Equal([2, 2, 1], matches.Select(match => match.MatchCount));
        Assert.Contains("'9000'", Assert.Single(warnings));
    }

    [Fact]
    public void Arbitrary_masses_match_as_often_as_chance_is_said_to_give()
    {
        var random = new SeededRandom(1);
        var proteome = string.Concat(
            Enumerable
                .Range(0, 5000)
                .Select(index =>
                    $">p{index}\nM{string.Concat(Enumerable.Range(0, 20 + random.Next(200)).Select(_ => "ACDEFGHIKLMNPQRSTVWY"[random.Next(20)]))}\n"
                )
        );

        var byMass = Find(
                proteome,
                new() { Charges = [1, 2] },
                [.. Enumerable.Range(0, 200).Select(index => 4000.0 + 61 * index)]
            )
            .DistinctBy(match => match.Mz)
            .ToList();

        Assert.Equal(1, byMass.Sum(match => match.MatchCount) / byMass.Sum(match => match.ExpectedByChance), 0.05);
    }

    [Fact]
    public void Proteins_of_unknown_mass_are_left_out_with_a_warning()
    {
        Assert.Single(
            Find($">x\n{Ubiquitin}X\n>empty\n>stopped\n{Ubiquitin[..9]}*{Ubiquitin[9..]}\n{Entry}", new(), 8565)
        );
        Assert.Contains("3 of the 4 proteins were left out, the first being 'x'", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("", "no sequence")]
    [InlineData("Entry\tSequence\nP1\tMAK", "line 1: 'Entry?Sequence' stands where a header")]
    [InlineData(">a\nMAK>b\nMKA", "line 2: '>' in 'MAK>b' is not an amino acid")]
    [InlineData("<?xml version='1.0'?><uniprot/>", "XML or HTML, not a FASTA file")]
    [InlineData(">gene\nATGCAGATTTTCGTGAAGACCCTGACCGGCAAGACC", "DNA or RNA")]
    public void What_is_no_file_of_proteins_is_refused_by_name(string content, string reason)
    {
        var message = Assert.Throws<MsToolsException>(() => Find(content, Narrow, 1000)).Message;

        Assert.Contains("proteins.fasta", message);
        Assert.Contains(reason, message);
    }

    [Fact]
    public void A_download_that_broke_off_is_refused()
    {
        var whole = Packed(string.Concat(Enumerable.Range(0, 2000).Select(index => $">p{index}\n{Ubiquitin}\n")));

        Assert.Contains(
            "cut short",
            Assert.Throws<MsToolsException>(() => Find(whole[..(whole.Length / 2)], Narrow, 1000)).Message
        );
    }

    private static byte[] Packed(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    private ProteinMatch[] Find(string content, ProteinQuery query, params double[] mz) =>
        Find(Encoding.UTF8.GetBytes(content), query, mz);

    private ProteinMatch[] Find(byte[] content, ProteinQuery query, params double[] mz)
    {
        File.WriteAllBytes(folder.PathOf("proteins.fasta"), content);
        return ProteinSearch.Find(
            mz,
            [folder.PathOf("proteins.fasta")],
            query,
            new() { OnWarning = warning => warnings.Add(warning.Text) }
        );
    }
}
