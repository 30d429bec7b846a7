using MsTools.Core.Formats;
using MsTools.Core.Numerics;
using MsTools.Core.Presets;
using MsTools.Core.Recipes;
using MsTools.Core.Simulation;
using static MsTools.Core.Tests.Formats.Pack;

namespace MsTools.Core.Tests.Formats;

/// <summary>A damaged file gives a result or one of our own errors.</summary>
public sealed class ReaderMutationTests : IDisposable
{
    private const int Cases = 100;

    private static readonly Dictionary<string, (string Name, byte[] Bytes)[]> Files = new(Sample.Files)
    {
        ["Ciphergen counts"] = [("a.xml", Utf8(Sample.CiphergenCounts))],
        ["Bruker"] = Sample.Bruker(
            "s/0_A1/1/1SLin",
            "##$HPClUse= yes\n##$HPClOrd= 1\n##$HPClBLo= 227\n##$HPClBHi= 229\n##$HPCStr= <V1.0VectorDouble 2 0.01 0.0001>"
        ),
        ["Bruker cubic"] = Sample.Bruker(
            "s",
            "##$NTBCal= <V1.0CTOF2CalibrationConstants 1 1 3884.8 1164156.9 6.16 -0.063 -34.36 1>"
        ),
        ["gzip"] = [("a.csv.gz", Gzip(Utf8(Sample.Csv)))],
        ["zip"] = [("a.zip", Zip([.. Sample.Bruker("s"), .. Sample.Files["csv"]]))],
        ["tar"] = [("a.tar", Tar(Sample.Files["imzML"]))],
        ["own mzML"] = [("a.mzML", Exported(SpectrumFormat.MzML))],
        ["own csv"] = [("a.csv", Exported(SpectrumFormat.Csv))],
    };

    private readonly Disk disk = new();

    public static TheoryData<string> Formats => [.. Files.Keys];

    public void Dispose() => disk.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public Task Spectra(string format) => Mutation.Survives(Cases, random =>
        {
            var options = new ReadOptions { Layout = random.Next(4) == 0 ? (TableLayout)random.Next(3) : null };
            AssertSound(Imported.From(disk.Write(WithOneDamaged(Files[format], random)), options));
        });

    [Fact]
    public Task The_parts_of_a_workbook() =>
        Mutation.Survives(Cases, random =>
            AssertSound(
                Imported.From(
                    disk.Write("a.xlsx", Zip(WithOneDamaged(XlsxParts(("one", "m/z|a|b\n1|2|3\n2|3|4")), random)))
                )
            )
        );

    [Theory]
    [InlineData("Name,Class,Sample,2030.5,4410\na,\"E. coli\",s,1.5,2\nb,R,s,3,4\n")]
    [InlineData(FeatureTableFileTests.Arff)]
    public Task Feature_tables(string text) => Mutation.Survives(Cases, random =>
        {
            var table = new FeatureTableReader().Read(
                disk.Write("t.csv", Mutation.Of(Utf8(text), random)),
                WorkContext.Default
            );
            Assert.All(table.Rows, row => Assert.Equal(table.Columns.Count, row.Values.Count(double.IsFinite)));
        });

    [Fact]
    public Task Sample_sheets() => Mutation.Survives(Cases, random =>
        {
            disk.Write(Sample.Files["csv"]);
            var path = disk.Write(
                "sheet.csv",
                Mutation.Of(Utf8("path,name,class,day\n./a.csv,a,\"E. coli\",3\n,b,x,4\n"), random)
            );
            AssertSound(
                Imported.From(
                    disk.Root,
                    labels: new() { Sheet = SampleSheet.Read(path, ReadOptions.Default, WorkContext.Default) }
                )
            );
        });

    private static IEnumerable<(string Name, byte[] Bytes)> WithOneDamaged(
        (string Name, byte[] Bytes)[] files,
        SeededRandom random
    )
    {
        var damaged = random.Next(files.Length);
        return files.Select((file, index) => index == damaged ? (file.Name, Mutation.Of(file.Bytes, random)) : file);
    }

    private static void AssertSound(Imported read)
    {
        Assert.NotEqual(0, read.Spectra.Length + read.Faults.Length + read.Warnings.Length);
        Assert.All(read.Spectra, spectrum =>
        {
            Assert.Equal(spectrum.Mz.Where(double.IsFinite).Order(), spectrum.Mz);
            Assert.Equal(spectrum.PointCount, spectrum.Intensity.Count(double.IsFinite));
        });
    }

    private static byte[] Exported(SpectrumFormat format)
    {
        using var stream = new MemoryStream();
        using var sink = ISpectrumSink.For(format, stream);
        var raw = new Simulator(new() { PointCount = 200, SampleCount = 1 }).All();
        foreach (
            var spectrum in RecipeRunner
                .Run(BuiltInRecipes.Find("MaldiQuant").Recipe.Steps, raw, WorkContext.Default)
                .Passed()
        )
        {
            sink.Add(
                spectrum.WithPoints(spectrum.Mz.Take(5), spectrum.Intensity.Take(5)).WithPeaks([new(spectrum.Mz[1], 2)])
            );
        }

        sink.Finish();
        return stream.ToArray();
    }
}
