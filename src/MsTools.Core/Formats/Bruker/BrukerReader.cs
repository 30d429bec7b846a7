namespace MsTools.Core.Formats;

/// <summary>
/// Reads a Bruker flex spectrum: counts in <c>fid</c>, and their calibration in <c>acqu</c> beside it.
/// </summary>
internal sealed class BrukerReader : ISpectrumReader
{
    private static readonly (string Name, string Key)[] Facts =
    [
        ("Instrument", "INSTRUM"),
        ("InstrumentId", "InstrID"),
        ("Plate", "TgIDS"),
        ("PlateSerial", "TgSer"),
        ("Shots", "NoSHOTS"),
        ("Id", "ID_raw"),
    ];

    public string Format => "Bruker flex folders";

    /// <summary>The counts have no header, so only the name tells.</summary>
    public bool Recognizes(InputFile file) =>
        BrukerLayout.IsFid(file.Path) || BrukerLayout.IsParameters(file.Path) || IsOtherBrukerData(file.Path);

    public IEnumerable<RawSpectrum> Read(InputFile file, ReadOptions options)
    {
        var acqu = ParametersOf(file);
        var expected = acqu.Required("TD");
        var counts = ReadCounts(file);
        var found = counts.Length / sizeof(int);
        if (found == 0 || expected < 1)
        {
            throw new MsToolsException(
                "The spectrum is empty: its fid holds no points, or its acqu announces none. "
                    + "Measure it again, or remove its folder."
            );
        }

        var calibration = BrukerCalibration.Of(acqu);
        var points = Decode(counts, (int)Math.Min(found, expected), acqu, calibration);
        var spectrum = RawSpectrum.Of(points);
        spectrum.IsCentroided = false;
        spectrum.Warning =
            found < expected
                ? $"The fid holds {found} points, fewer than the {expected} that acqu announces. "
                    + "The spectrum ends early."
            : found > expected
                ? $"The fid holds {found} points, more than the {expected} that acqu announces. "
                    + "The surplus was left out."
            : null;
        NoteZeroedCounts(spectrum, points);
        Describe(spectrum, file, acqu);
        if (acqu["NoSHOTS"] == "0" && !counts.AsSpan().ContainsAnyExcept((byte)0))
        {
            spectrum.Remark = "No laser shot went into these spectra, so they are all zeros";
        }
        else if (
            Guid.TryParse(spectrum.Sample, out _) && file.Above(BrukerLayout.Of(file.Path).Depth, "info") is not null
        )
        {
            spectrum.Remark =
                "The file 'info' of these spectra is damaged, so their folders name them. Copy the run again";
        }

        spectrum.Note("Calibration", calibration.Name);
        return [spectrum];
    }

    /// <summary>Whether the file is the main one of a <c>.d</c> folder, which other Bruker instruments write.</summary>
    public static bool IsOtherBrukerData(string path) =>
        Path.GetDirectoryName(path.AsSpan()).EndsWith(".d", StringComparison.OrdinalIgnoreCase)
        && Path.GetFileName(path).ToLowerInvariant()
            is "fid"
                or "ser"
                or "analysis.baf"
                or "analysis.tdf"
                or "analysis.tsf"
                or "analysis.yep";

    private static BrukerParameters ParametersOf(InputFile file)
    {
        if (IsOtherBrukerData(file.Path))
        {
            throw Unsupported("This is a Bruker .d folder (FT-ICR, timsTOF or Q-TOF), not a flex spectrum.");
        }

        if (!BrukerLayout.IsFid(file.Path))
        {
            throw new MsToolsException(
                "The fid file that belongs beside it is missing. Copy the spectrum's whole folder."
            );
        }

        var acqu = BrukerParameters.Read(
            file.Neighbour("acqu")
                ?? file.Neighbour("acqus")
                ?? throw new MsToolsException(
                    "There is no acqu or acqus file beside it, so the masses are unknown. "
                        + "Copy the spectrum's whole folder."
                )
        );
        if (
            acqu.Optional("SPType") == 2
            || acqu.Optional("TLift") != 0
            || (acqu.Optional("Lift1") != 0 && acqu.Optional("Lift2") != 0)
        )
        {
            throw Unsupported("This is a LIFT (MS/MS) spectrum, whose calibration is not public.");
        }

        return acqu["ML1"].Length == 0 && acqu["NUC1"].Length > 0
            ? throw FileFaults.NotASpectrum("Bruker NMR data")
            : acqu;
    }

    private static void NoteZeroedCounts(RawSpectrum spectrum, Points points)
    {
        if (ZeroedCounts.Start(points.Intensity.AsSpan()) is { } start)
        {
            var mz = points.Mz[start];
            spectrum.Restore = read => read with { Origin = read.Origin with { CutOffMz = mz } };
            spectrum.Warning =
                $"The fid turns to zeros at m/z {DisplayText.Mz(mz)}, as after an interrupted copy. "
                + "The spectrum is not usable: copy it again.";
        }
    }

    private static MsToolsException Unsupported(string what) =>
        new(ErrorKind.UnsupportedFormat, $"{what} Export it as mzML with the instrument's software.");

    private static byte[] ReadCounts(InputFile file)
    {
        using var stream = file.Open();
        var bytes = stream.ReadAtMost((long)Limits.Points * sizeof(int))
            ?? throw Limits.Exceeded("The fid has", Limits.Points, "points");
        FileFaults.RequireContent(bytes);
        return bytes;
    }

    private static Points Decode(byte[] bytes, int count, BrukerParameters acqu, BrukerCalibration calibration)
    {
        var intensity = new BinaryArray(NumberType.Int32, IsBigEndian: acqu.Optional("BYTORDA") == 1).ToNumbers(
            bytes.AsSpan(0, count * sizeof(int))
        );
        return Points.Checked(
            calibration.Axis(count, calibration.Exact(acqu.Required("DELAY")), acqu.Required("DW")),
            intensity
        );
    }

    private static void Describe(RawSpectrum spectrum, InputFile file, BrukerParameters acqu)
    {
        // Each later note replaces an earlier one.
        spectrum.Note("Spot", acqu["PATCHNO"]);
        BrukerLayout.Of(file.Path).Describe(spectrum, file);
        spectrum.Note("Spot", acqu["SPOTNO"]);
        spectrum.NoteTime(acqu["AQ_DATE"]);
        foreach (var (name, key) in Facts)
        {
            spectrum.Note(name, acqu[key]);
        }

        spectrum.Note(
            "Mode",
            acqu["AQOP_m"] switch
            {
                "0" => "Linear",
                "1" => "Reflector",
                _ => null,
            }
        );
        spectrum.Note(
            "Polarity",
            acqu["POLARI"] switch
            {
                "0" => "Negative",
                "1" => "Positive",
                _ => null,
            }
        );
        spectrum.Note("Comment", string.Join(' ', acqu["CMT1"], acqu["CMT2"], acqu["CMT3"], acqu["CMT4"]));
    }
}
