using MsTools.Core.Formats;

namespace MsTools.Core.Discovery;

/// <summary>
/// Looks masses up in FASTA files (Lilien, Farid and Donald 2003), and counts their neighbours to tell what chance
/// would give.
/// </summary>
public sealed class ProteinSearch
{
    private const double Proton = 1.007276;

    // The region that stands for "an arbitrary m/z near this one": narrow enough to follow the density of proteins,
    // wide against the tolerance.
    private const double RegionOfMass = 0.05;
    private const double RegionOfTolerance = 10;

    private readonly ProteinQuery query;
    private readonly int[] charges;
    private readonly double[] masses;
    private readonly MassWindows windows;
    private readonly MassWindows regions;
    private readonly List<ProteinMatch>[] found;
    private long searched;

    private ProteinSearch(IEnumerable<double> mz, ProteinQuery query)
    {
        this.query = query;
        charges = [.. query.Charges.Distinct()];
        masses = [.. mz.Order()];
        windows = new(masses, query.Tolerance.At);
        regions = new(masses, mass => Math.Max(RegionOfMass * mass, RegionOfTolerance * query.Tolerance.At(mass)));
        found = Array.ConvertAll(masses, _ => new List<ProteinMatch>());
    }

    /// <summary>
    /// The matches of each m/z in the order given, the closest first. The files count as one database.
    /// </summary>
    public static ProteinMatch[] Find(
        IEnumerable<double> mz,
        IEnumerable<string> paths,
        ProteinQuery query,
        WorkContext work
    )
    {
        double[] given = [.. mz.Select(Checked).Distinct()];
        var search = new ProteinSearch(given, query);
        foreach (var path in paths)
        {
            FileFaults.Naming(path, () => search.searched += search.Search(path, work));
        }

        return search.searched > 0
            ? search.Results(given, work)
            : throw new MsToolsException(
                ErrorKind.NotFound,
                query.IsOrganism is null
                    ? "No protein with a known mass was found to search. Check the FASTA file."
                    : "No protein of that organism was found to search. "
                        + "Give -Organism a part of the name as the headers spell it, such as 'Homo sapiens'."
            );
    }

    public static double Checked(double mz) =>
        double.IsFinite(mz) && mz > 0
            ? mz
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"{DisplayText.Of(mz)} is not a mass to look up. Give an m/z above zero."
            );

    /// <summary>Returns how many of the file's proteins were searched.</summary>
    private long Search(string path, WorkContext work)
    {
        var known = 0L;
        var unknown = 0L;
        string? firstUnknown = null;
        var hasGene = false;
        var hasProtein = false;
        FastaFile.Read(
            path,
            (header, chain) =>
            {
                hasGene |= chain.LooksLikeGene;
                hasProtein |= !chain.HasOnlyNucleotideLetters;
                if (query.IsOrganism?.Invoke(FastaHeader.Parse(header).Organism ?? header) == false)
                {
                    return;
                }

                if (chain.Mass is { } mass)
                {
                    known++;
                    AddForms(header, chain, mass);
                }
                else
                {
                    unknown++;
                    firstUnknown ??= FastaHeader.Parse(header).Accession;
                }
            },
            work
        );

        if (hasGene && !hasProtein)
        {
            throw new MsToolsException(
                "It holds DNA or RNA, not proteins. Give the translated sequences, such as a .faa file."
            );
        }

        if (firstUnknown is not null)
        {
            work.Warn(
                $"{path}: {unknown} of the {known + unknown} proteins were left out, the first being "
                    + $"{FileFaults.Quote(firstUnknown)}. "
                    + "Their mass is unknown: the sequence is empty, or holds an X or a stop in the middle."
            );
        }

        return known;
    }

    private void AddForms(string header, ResidueChain chain, double mass)
    {
        var loses = query.MethionineLoss switch
        {
            MethionineLoss.Never => false,
            MethionineLoss.Predicted => chain.UsuallyLosesMethionine,
            _ => chain.CanLoseMethionine,
        };
        if (!loses || query.MethionineLoss == MethionineLoss.Either)
        {
            AddIons(header, mass, losesMethionine: false);
        }

        if (loses)
        {
            AddIons(header, mass - ResidueChain.Methionine, losesMethionine: true);
        }
    }

    private void AddIons(string header, double mass, bool losesMethionine)
    {
        foreach (var charge in charges)
        {
            var mz = (mass + charge * Proton) / Math.Max(1, Math.Abs(charge));
            regions.Add(mz);
            var (start, end) = windows.Add(mz);
            ProteinMatch? ion = null;
            for (var window = start; window < end; window++)
            {
                found[window]
                    .Add(
                        ion ??= FastaHeader.Parse(header) with
                        {
                            Mass = mass,
                            Charge = charge,
                            LosesMethionine = losesMethionine,
                            CalculatedMz = mz,
                        }
                    );
            }
        }
    }

    private ProteinMatch[] Results(double[] given, WorkContext work)
    {
        double[] chances = [.. regions.Densities().Select((density, window) => density * windows.Width(window))];
        var order = Array.ConvertAll(given, mz => Array.BinarySearch(masses, mz));
        if (Array.FindAll(order, window => found[window].Count == 0) is { Length: > 0 } unmatched)
        {
            work.Warn(
                $"No protein lies within {query.Tolerance} of m/z "
                    + $"{DisplayText.Some(unmatched.Select(window => DisplayText.Mz(masses[window])), most: 8)}, "
                    + "where chance alone would give "
                    + $"{DisplayText.Of(Math.Round(unmatched.Sum(window => chances[window]), 2))} matches. "
                    + "The protein may be modified or cut, or carry another -Charge."
            );
        }

        return
        [
            .. order.SelectMany(window =>
                found[window]
                    .Select(ion =>
                        ion with
                        {
                            Mz = masses[window],
                            MatchCount = found[window].Count,
                            ExpectedByChance = chances[window],
                        }
                    )
                    .OrderBy(match => Math.Abs(match.ErrorDa))
            ),
        ];
    }
}
