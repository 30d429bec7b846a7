using static MsTools.Core.Tests.Formats.Pack;

namespace MsTools.Core.Tests.Formats;

/// <summary>The same three points in every format.</summary>
public static class Sample
{
    public const string Csv = "m/z,Intensity\n2000.5,13\n2001.25,1400\n2002,7.5\n";

    public const string Bits32 = "MS:1000521",
        Bits64 = "MS:1000523",
        ZlibTerm = "MS:1000574",
        MzTerm = "MS:1000514",
        IntensityTerm = "MS:1000515";

    private const string Uuid = "00112233445566778899aabbccddeeff";

    public static double[] Mz { get; } = [2000.5, 2001.25, 2002];

    public static double[] Intensity { get; } = [13, 1400, 7.5];

    public static string Arrays { get; } =
        Array(Floats(Mz), MzTerm, Bits64) + Array(Zlib(Floats(Intensity, 32)), IntensityTerm, Bits32, ZlibTerm);

    /// <summary>The files of each format. The first is the one to import.</summary>
    public static Dictionary<string, (string Name, byte[] Bytes)[]> Files { get; } =
        new()
        {
            ["csv"] = [("a.csv", Utf8(Csv))],
            ["dressed text"] =
            [
                (
                    "a.txt",
                    Utf8(
                        "Plate 3\r\n\r\n\"Intens.\";\"Masse\";S/N\r\n13;2.000,5;1\r\n1.400;2.001,25;2\r\n7,5;2.002;3\r\n"
                    )
                ),
            ],
            ["by column"] = [("a.tsv", Utf8("m/z\ta\tb\n2000.5\t13\t1\n2001.25\t1400\t\n2002\t7.5\t3\n"))],
            ["by row"] = [("a.csv", Utf8("name,class,2000.5,2001.25,2002\na,x,13,1400,7.5\nb,y,1,2,3\n"))],
            ["stacked"] =
            [
                ("a.csv", Utf8("sample,mz,intensity\na,2000.5,13\na,2001.25,1400\na,2002,7.5\nb,1,2\nb,2,3\n")),
            ],
            ["mzML"] = [("a.mzML", Utf8(MzML(Spectrum(Arrays), Spectrum(Arrays))))],
            ["mzML with Numpress"] =
            [
                (
                    "a.mzML",
                    Utf8(
                        MzML(
                            Spectrum(
                                Array(
                                    [
                                        .. Floats([4], bigEndian: true),
                                        .. BitConverter.GetBytes(8002),
                                        .. BitConverter.GetBytes(8005),
                                        0x80,
                                    ],
                                    MzTerm,
                                    "MS:1002312"
                                ) + Array(Floats(Intensity), IntensityTerm, Bits64)
                            )
                        )
                    )
                ),
            ],
            ["mzXML"] =
            [
                (
                    "a.mzXML",
                    Utf8(
                        MzXml(
                            $"<scan num='1' peaksCount='3'>{Peaks()}<scan num='2' peaksCount='3'>{Peaks()}</scan></scan>"
                        )
                    )
                ),
            ],
            ["mzData"] =
            [
                (
                    "a.xml",
                    Utf8(
                        $"""
                        <mzData version="1.05"><description><admin><sampleName>s</sampleName></admin></description><spectrumList><spectrum id="1">
                        <mzArrayBinary><data precision="64" endian="big" length="3">{Base64(
                            Floats(Mz, bigEndian: true)
                        )}</data></mzArrayBinary>
                        <intenArrayBinary><data precision="32" endian="little" length="3">{Base64([
                            .. Floats(Intensity, 32),
                            0,
                        ])}</data></intenArrayBinary>
                        </spectrum></spectrumList></mzData>
                        """
                    )
                ),
            ],
            ["Ciphergen"] =
            [
                (
                    "a.xml",
                    Utf8(
                        "<spectrum><processedData><processedDataSamples>2000.5,13 2001.25,1400\n2002,7.5</processedDataSamples></processedData></spectrum>"
                    )
                ),
            ],
            ["msd"] =
            [
                (
                    "a.msd",
                    Utf8(
                        $"""
                        <mSD version="2.2"><spectrum points="3"><mzArray precision="64" compression="zlib" endian="little">{Base64(
                            Zlib(Floats(Mz))
                        )}</mzArray>
                        <intArray precision="32" endian="little">{Base64(
                            Floats(Intensity, 32)
                        )}</intArray></spectrum><peaklist><peak mz="1" intensity="2"/></peaklist></mSD>
                        """
                    )
                ),
            ],
            ["imzML"] =
            [
                ("a.imzML", Utf8(ImzML())),
                ("a.IBD", [.. Convert.FromHexString(Uuid), .. Floats(Mz), .. Floats(Intensity, 32)]),
            ],
            ["MGF"] =
            [
                (
                    "a.mgf",
                    Utf8("CHARGE=1+\n# note\nBEGIN IONS\nTITLE=a=1\n2002 7.5\n2000.5\t13 1+\n2001.25 1400\nEND IONS\n")
                ),
            ],
            ["xlsx"] = [("a.xlsx", Xlsx(("one", Csv.Replace(',', '|'))))],
            ["xls"] =
            [
                (
                    "a.xls",
                    File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Formats", "Fixtures", "spectrum.xls"))
                ),
            ],
        };

    public static string CiphergenCounts =>
        """
            <spectrum><acquisitionInfo><setting><ionSourceVoltage>20000</ionSourceVoltage><digitizerRate>1e+006</digitizerRate></setting></acquisitionInfo>
            <processingParameters><massCalibration><massCalibrationA>2.5e+008</massCalibrationA><massCalibrationB>0.001</massCalibrationB>
            <massCalibrationT0>1e-006</massCalibrationT0><spotCorrectionFactor>1</spotCorrectionFactor></massCalibration></processingParameters>
            <tofData><tofDataNumSamples>4</tofDataNumSamples><tofDataSamples>7 8
            9 10</tofDataSamples></tofData></spectrum>
            """;

    public static void AssertPoints(Spectrum spectrum)
    {
        Assert.Equal(Mz, spectrum.Mz);
        Assert.Equal(Intensity, spectrum.Intensity);
    }

    public static string Terms(params string[] accessions) =>
        string.Concat(accessions.Select(accession => $"<cvParam accession='{accession}'/>"));

    public static string Array(byte[] bytes, params string[] terms) =>
        $"<binaryDataArray>{Terms(terms)}<binary>{Base64(bytes)}</binary></binaryDataArray>";

    public static string Spectrum(string arrays, long length = 3, string terms = "") =>
        $"<spectrum id='x' defaultArrayLength='{length}'>{terms}<binaryDataArrayList>{arrays}</binaryDataArrayList></spectrum>";

    public static string MzML(params string[] spectra) => MzMLWithHead("", spectra);

    public static string MzMLWithHead(string head, params string[] spectra) =>
        $"<mzML xmlns='http://psi.hupo.org/ms/mzml'>{head}<run><spectrumList>{string.Concat(spectra)}</spectrumList></run></mzML>";

    public static string MzXml(string scans) => $"<mzXML><msRun>{scans}</msRun></mzXML>";

    public static string Peaks() =>
        "<peaks precision='32' byteOrder='network' compressionType='zlib'>"
        + $"{Base64(Zlib(Floats(Mz.Zip(Intensity).SelectMany(point => new[] { point.First, point.Second }), 32, bigEndian: true)))}</peaks>";

    public static string ImzML(long count = 3) =>
        MzMLWithHead(
            $"<fileContent><cvParam accession='IMS:1000080' value='{{{Uuid}}}'/></fileContent>",
            Spectrum(External(16, count, MzTerm, Bits64) + External(40, count, IntensityTerm, Bits32), length: 0)
        );

    /// <summary>A Bruker spectrum of five counts. The entries given come first, and so override the usual ones.</summary>
    public static (string Name, byte[] Bytes)[] Bruker(string folder, string entries = "", params int[] counts) =>
        [
            ($"{folder}/fid", [.. (counts.Length == 0 ? [1, 2, -3, 4, 5] : counts).SelectMany(BitConverter.GetBytes)]),
            (
                $"{folder}/acqu",
                Utf8(
                    $"{entries}\n##$TD= 5\n##$DELAY= 10000\n##$DW= 20\n##$ML1_raw= 1\n##$ML1= 2400000\n##$ML2= 280\n##$ML3= -0.0013\n"
                        + "##$AQ_DATE= <2014-05-06T13:11:26.609+02:00>\n##$INSTRUM= <FLEX-PC>\n##END=\n"
                )
            ),
        ];

    private static string External(int offset, long count, params string[] terms) =>
        $"<binaryDataArray>{Terms(terms)}"
        + $"<cvParam accession='IMS:1000102' value='{offset}'/><cvParam accession='IMS:1000103' value='{count}'/><binary/></binaryDataArray>";
}
