using System.Text.RegularExpressions;

namespace MsTools.Core.Formats;

/// <summary>Knows what people and programs call the columns of a table.</summary>
internal static partial class ColumnNames
{
    public static bool IsMz(string name) => Mz().IsMatch(Letters(WithoutUnit(name)));

    /// <summary>Whether m/z or mass is one of the words in the name, as in "A1 m/z".</summary>
    public static bool MentionsMz(string name) => MzWord().IsMatch(name);

    public static bool IsIntensity(string name) => Intensity().IsMatch(Letters(WithoutUnit(name)));

    /// <summary>
    /// The columns named like an intensity. After H or AH, the names I and AI only go on with the alphabet.
    /// </summary>
    public static int[] Intensities(TableRow header) =>
        [
            .. Enumerable
                .Range(0, header.Cells.Length)
                .Where(column =>
                    IsIntensity(header[column])
                    && (header[column - 1].ToUpperInvariant(), header[column].ToUpperInvariant())
                        is not (("H", "I") or ("AH", "AI"))
                ),
        ];

    /// <summary>Whether the intensities are shares of the highest.</summary>
    public static bool IsRelative(string name) =>
        name.Contains('%')
        || name.StartsWith("rel", StringComparison.OrdinalIgnoreCase)
        || name.Contains("(rel", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Whether the column holds something else about each point or peak, and so is not a spectrum of its own.
    /// </summary>
    public static bool IsPeakDetail(string name) => PeakDetail().IsMatch(Letters(WithoutUnit(name)));

    public static bool IsOfPoints(string name) => IsMz(name) || IsIntensity(name) || IsPeakDetail(name);

    public static bool IsPath(string name) => Letters(name) is "path" or "file" or "filename" or "filepath";

    public static bool IsName(string name) => Letters(name) is "name" or "spectrumname";

    /// <summary>Whether the column tells the spectra of a table apart, by a number or a name.</summary>
    public static bool IsId(string name) =>
        Letters(name)
            is "id"
                or "spectrum"
                or "spectrumid"
                or "spectrumtag"
                or "sampleid"
                or "samplename"
                or "unnamed0";

    /// <summary>Whether the column has no name, or the one that pandas or R gives to such a column.</summary>
    public static bool IsUnnamed(string name) =>
        name is "" or "...1" || name.StartsWith("Unnamed:", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the name says nothing of what the column holds, as x, V1 and "Column 2" do.</summary>
    public static bool IsGeneric(string name) =>
        IsUnnamed(name) || Stem(name) is "" or "x" or "y" or "v" or "var" or "col" or "column";

    /// <summary>Whether only a list of peaks has such a column.</summary>
    public static bool MarksPeaks(string name) => PeakMark().IsMatch(Letters(WithoutUnit(name)));

    /// <summary>Whether the column tells something of a peak that cannot stand in for its height.</summary>
    public static bool IsNoHeight(string name) =>
        IsPeakDetail(name)
        && !IsArea(name)
        && Letters(WithoutUnit(name)) is not ("sn" or "snr" or "signaltonoise" or "signalnoise" or "total");

    /// <summary>Whether the column numbers or dates things that were measured, as "isolate_no" and "Year" do.</summary>
    public static bool NumbersThings(string name) => IsId(name) || IsLabel(name) || Thing().IsMatch(name);

    /// <summary>Whether a row of this name sums up the others.</summary>
    public static bool IsSummary(string name) =>
        Letters(name) is "total" or "totals" or "grandtotal" or "sum" or "summe" or "gesamt";

    /// <summary>Whether the column tells apart spectra that have the same name or sample.</summary>
    public static bool IsRepeat(string name) =>
        Letters(name) is "replicate" or "rep" or "spot" or "scan" or "scannumber" or "run";

    public static bool IsProcessed(string name) => Letters(name) is "processed";

    public static bool IsArea(string name) => Letters(name) is "area" or "peakarea";

    /// <summary>The name without what tells it from its like, as in "Intensity 2" or "Intensity (A1)".</summary>
    public static string Stem(string name) => string.Concat(Letters(WithoutUnit(name)).Where(char.IsLetter));

    public static bool IsCentroided(string name) => Letters(name) is "centroided";

    public static bool IsClass(string name) => Letters(name) is "class";

    public static bool IsSample(string name) =>
        Letters(name)
            is "sample"
                or "sampleid"
                or "samplename"
                or "sampleno"
                or "samplenr"
                or "samplenumber"
                or "samplecode"
                or "sampleidentifier"
                or "specimenid";

    /// <summary>Whether a row that begins so labels the spectra that stand in the columns.</summary>
    public static bool NamesLabelRow(string name) => IsLabel(name) || Letters(name) is "label" or "group";

    /// <summary>Whether the column describes a spectrum, as opposed to holding its numbers.</summary>
    public static bool IsLabel(string name) => IsPath(name) || IsName(name) || IsClass(name) || IsSample(name);

    /// <summary>Whether the row names two kinds of label, as hardly any row but a header does.</summary>
    public static bool NamesLabels(TableRow row) => row.Cells.Where(IsLabel).DistinctBy(Letters).Count() >= 2;

    /// <summary>The first column with such a name, or -1.</summary>
    public static int Find(this TableRow header, Predicate<string> isWanted) => header.Cells.FindIndex(isWanted);

    /// <summary>The column of the classes: "class", or else "label". It is -1 if there is none.</summary>
    public static int FindClass(this TableRow header)
    {
        var column = header.Find(IsClass);
        return column >= 0 ? column : header.Find(name => Letters(name) is "label");
    }

    /// <summary>The column of the samples: "sample", or else another spelling. It is -1 if there is none.</summary>
    public static int FindSample(this TableRow header)
    {
        var column = header.Find(name => Letters(name) is "sample");
        return column >= 0 ? column : header.Find(IsSample);
    }

    /// <summary>The column that the user names, in any case of letters.</summary>
    /// <param name="parameter">For the error, if there is no such column.</param>
    public static int Named(this TableRow header, string name, string parameter)
    {
        var column = header.Find(cell => cell == name);
        if (column < 0)
        {
            column = Enumerable
                .Range(0, header.Cells.Length)
                .FirstOrDefault(other => LabelText.Likeness(header.NameOf(other)) == LabelText.Likeness(name), -1);
        }

        return column >= 0
            ? column
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"There is no column '{name}' for -{parameter}. {header.Listing()}"
            );
    }

    /// <summary>A sentence that names the columns.</summary>
    public static string Listing(this TableRow header)
    {
        const int Most = 20;
        var last = header.Cells.Length > Most ? $", the last being '{header.Cells[^1]}'" : "";
        return "The columns are "
            + $"{DisplayText.Some(Enumerable.Range(0, header.Cells.Length).Select(header.NameOf), Most)}{last}.";
    }

    public static string NameOf(this TableRow header, int column) => header.Value(column) ?? $"Column{column + 1}";

    /// <summary>
    /// The mass that each name stands for, as in 2030.5, "m/z 2030.5", or X2030.5 from R. Names that only count, such
    /// as X1, stand for none.
    /// </summary>
    public static double?[] Masses(IEnumerable<string> names)
    {
        (string Number, bool Counts)[] parts = [.. names.Select(NumberIn)];
        var style = StyleOf([.. parts.Select(part => part.Number).Where(number => number.Contains(','))]);
        var counts = Array.Exists(parts, part => part.Counts);
        return Array.ConvertAll(parts, part =>
            !counts && style.TryParse(part.Number, out var mass) ? mass : (double?)null
        );
    }

    /// <summary>The number in the name of a mass, or empty text, and whether the name is the first of a count.</summary>
    private static (string Number, bool Counts) NumberIn(string name)
    {
        if (BareMass().IsMatch(name))
        {
            return (name, name == "0");
        }

        var groups = MassName().Match(name).Groups;
        var number = groups["mass"].Value;
        return (number, groups["letter"].Success && number is "0" or "1");
    }

    // Where both styles can read them, the size tells: 2,030 is a mass in thousands, and 500,125 one with decimals.
    private static NumberStyle StyleOf(string[] withComma) =>
        withComma.Any(mass => NumberStyle.Comma.TryParse(mass, out _) && !NumberStyle.Point.TryParse(mass, out _))
        || (withComma.Length > 0 && withComma.All(mass => mass is [_, _, _, ',', _, _, _]))
            ? NumberStyle.Comma
            : NumberStyle.Point;

    private static string WithoutUnit(string name)
    {
        var start = name.IndexOfAny(['(', '[']);
        return start > 0 && name[^1] is ')' or ']' ? name[..start] : name;
    }

    private static bool IsOnlyFigures(string cell) => !cell.AsSpan().ContainsAnyExceptInRange('\t', ';');

    private static string Letters(string name)
    {
        const int LongestName = 80;

        // Numbers are asked about by the thousand, and name nothing.
        if (name.Length > LongestName || IsOnlyFigures(name))
        {
            return "";
        }

        Span<char> letters = stackalloc char[LongestName];
        var count = 0;
        foreach (var letter in name)
        {
            if (char.IsLetterOrDigit(letter))
            {
                letters[count++] = char.ToLowerInvariant(letter);
            }
        }

        return new(letters[..count]);
    }

    [GeneratedRegex(
        "^(centroid|peak|observed|obs|measured|substance)?"
            + "(mz|mass|masse|masses|masa|massa|masstocharge|masscharge|moverz|k?da)"
            + "(ratio|values?|k?da|daltons?|th|u|amu|mz)?[0-9]{0,2}$"
    )]
    private static partial Regex Mz();

    [GeneratedRegex("(?<![a-z])(m[/._]?z|mass)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MzWord();

    [GeneratedRegex(
        "strain|isolate|patient|specimen|subject|accession|code|(?<![a-z])(id|no|nr|number|year|date)(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Thing();

    [GeneratedRegex(
        "^(i|value)$|^(peak|abs|absolute|rel|relative|raw|tof)?"
            + "(intens(ity|ities|it[äa]e?t|it[éeà]|idad|idade|iteit|itet)?|int|abundance|amplitude|height|apex|counts?|signal|ai)"
            + "(au|arbu|arbunits|cps|mv|counts|abs|raw)?[0-9]*$"
    )]
    private static partial Regex Intensity();

    [GeneratedRegex(
        "^(sn|snr|signaltonoise|signalnoise|noise|baseline|(peak)?area|total|width|fwhm|res|resolution"
            + "|charge|z|time|tof|channel|point|index|no|nr|quality|qualityfac|flags?|comments?|notes?)$"
    )]
    private static partial Regex PeakDetail();

    [GeneratedRegex(
        "^(sn|snr|signaltonoise|signalnoise|(peak)?(area|width)|fwhm|res|resolution|qualityfac|charge"
            + "|(peak|centroid)(mz|mass|height|intensity))$"
    )]
    private static partial Regex PeakMark();

    [GeneratedRegex(
        @"^(?:(?:m[/._]?z|mass|peak(?=[ _=]\d{3}))[ _=.:]?|(?<letter>[XPM])_?)?"
            + @"(?<mass>-?\d[\d.,'\u00A0\u202F ]*(?:e[-+]?\d+)?)(?: ?(?:Da|m/z))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex MassName();

    // The usual case of the above, which needs no groups and so is several times quicker.
    [GeneratedRegex(@"^[0-9][0-9.]*\z")]
    private static partial Regex BareMass();
}
