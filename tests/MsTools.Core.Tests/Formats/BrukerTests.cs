namespace MsTools.Core.Tests.Formats;

public sealed class BrukerTests : IDisposable
{
    private const string Folder = "0.0001/0_G2/1/1SLin";

    private readonly Disk disk = new();

    public void Dispose() => disk.Dispose();

    [Fact]
    public void A_spectrum_has_its_counts_masses_and_acquisition()
    {
        var spectrum = Read().Only;
        Assert.Equal([1.0, 2, -3, 4, 5], spectrum.Intensity);
        Assert.Equal(226.7619139535781, spectrum.Mz[0], 1e-7);
        Assert.Equal(
            ["G2", "2014-05-06", "FLEX-PC", "Quadratic"],
            new[] { "Spot", "Date", "Instrument", "Calibration" }.Select(key => spectrum.Metadata[key])
        );
    }

    [Fact]
    public void A_square_term_of_zero_and_decimal_commas_are_fine() =>
        Assert.Equal(9720.0 * 9720 * 2.4e-6, Read("##$ML3= 0,0\n##$DW= 20,0").Only.Mz[0], 1e-9);

    [Fact]
    public void Big_endian_counts_are_turned() => Assert.Equal(1 << 24, Read("##$BYTORDA= 1").Only.Intensity[0]);

    [Fact]
    public void The_high_precision_correction_acts_between_its_limits_and_only_if_it_has_an_order()
    {
        const string hpc =
            "##$HPClUse= yes\n##$HPClBLo= 227\n##$HPClBHi= 229\n##$HPCStr= <V1.0CHPCData Order 1 vCoeff V1.0VectorDouble 2 0.01 0.0001 c2 9 c0 9>";
        var (plain, corrected) = (Read(hpc + "\n##$HPClOrd= 0").Only, Read(hpc + "\n##$HPClOrd= 1").Only);
        Assert.Equal(plain.Mz.Select(mz => mz is >= 227 and <= 229 ? mz - (0.01 + 0.0001 * mz) : mz), corrected.Mz);
        Assert.Equal(
            ("Quadratic", "Quadratic with HPC"),
            (plain.Metadata["Calibration"], corrected.Metadata["Calibration"])
        );
    }

    [Fact]
    public void The_cubic_calibration_uses_its_first_block()
    {
        var spectrum = Read(
            "##$TD= 10\n##$DELAY= 5048\n##$DW= 5000\n##$NTBCal= <V1.0CTOF2CalibrationConstants 1 1 3884.868239229128 1164156.9998801197\n"
                + "6.1682474689786355 -0.063083671657452864 -34.362308485323794 1 V1.0CTOF2CalibrationConstants 0 0 0 0 0 0 0 0>",
            new int[10]
        ).Only;
        Assert.Equal(35.91181743485328, spectrum.Mz[0], 1e-8);
        Assert.Equal(458.8945049059283, spectrum.Mz[4], 1e-7);
        Assert.Equal(1877.192825616357, spectrum.Mz[9], 1e-6);
        Assert.Equal("Cubic", spectrum.Metadata["Calibration"]);
    }

    [Theory]
    [InlineData(Folder, "0.0001_G2_1", "0.0001")]
    [InlineData("run/E1/0_R00X012Y034/2/1SRef", "E1_R00X012Y034_2", "E1")]
    [InlineData("old/0_A1_1SLin", "old_A1_1", "old")]
    [InlineData("class/E. coli 12/3/1SLin", "E. coli 12_3", "E. coli 12")]
    [InlineData("flat", "flat", "flat")]
    public void The_folders_give_name_and_sample(string folder, string name, string sample)
    {
        disk.Write([
            .. Sample.Bruker(folder),
            ($"{folder}/sptype", Pack.Utf8("tof")),
            ($"{folder}/pdata/1/1r", [1, 0, 0, 0]),
        ]);
        var spectrum = Imported.From(disk.Root).Only;
        Assert.Equal((name, sample), (spectrum.Name, spectrum.Sample));
    }

    [Fact]
    public void A_short_fid_is_read_with_a_warning()
    {
        var read = Read("", 1, 2, 3);
        Assert.Equal(3, Assert.Single(read.Spectra).PointCount);
        Assert.Contains("fewer than the 5", Assert.Single(read.Warnings));
    }

    [Theory]
    [InlineData("##$SPType= 2", "LIFT")]
    [InlineData("##$TLift= 5", "LIFT")]
    [InlineData("##$Lift1= 19\n##$Lift2= 3", "LIFT")]
    [InlineData("##$ML1= ", "has no ML1")]
    [InlineData("##$ML1= 0", "no ascending axis")]
    public void A_spectrum_without_known_masses_is_refused(string entries, string cause) =>
        Assert.Contains(cause, Read(entries).Refusal);

    [Theory]
    [InlineData("fid")]
    [InlineData("analysis.tdf")]
    public void A_d_folder_is_refused_by_name(string file)
    {
        disk.Write($"run.d/{file}", [1, 2, 3, 4]);
        Assert.Contains("Bruker .d folder", Imported.From(disk.PathOf("run.d")).Refusal);
    }

    [Theory]
    [InlineData(0, "no acqu or acqus")]
    [InlineData(1, "fid file that belongs beside it is missing")]
    public void Half_a_spectrum_is_an_error(int kept, string cause)
    {
        disk.Write([Sample.Bruker(Folder)[kept]]);
        Assert.Contains(cause, Imported.From(disk.Root).Refusal);
    }

    private Imported Read(string entries = "", params int[] counts) =>
        Imported.From(disk.Write(Sample.Bruker(Folder, entries, counts)));
}
