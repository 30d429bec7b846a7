using MsTools.Core.Features;
using MsTools.Core.Numerics;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>The mean spectrum of a class, and for profiles the standard deviation at each of its points.</summary>
internal sealed record ClassMean(string? Class, Spectrum Mean, double[]? Deviation)
{
    public static ClassMean[] Of(IReadOnlyList<Spectrum> spectra, Groups groups, WorkContext work)
    {
        var classes = spectra
            .GroupBy(spectrum => groups.IndexOf(spectrum.Class))
            .OrderBy(members => members.Key)
            .Select(members => members.ToArray())
            .ToArray();
        return work.Map("Averaging spectra", classes.Length, index =>
            Of(classes[index], groups.Names[index], work.Nested())
        );
    }

    /// <summary>A pale band from one standard deviation below a mean to one above.</summary>
    public static Area Band(Series mz, Series mean, IReadOnlyList<double> deviation, PlotOptions options, int curves)
    {
        var shown = Curves.Shown(mz, options);
        Line Edge(int side) =>
            Thinning.Of(
                mz.AsSpan()[shown],
                mean.Zip(deviation, (centre, spread) => centre + side * spread).ToArray().AsSpan()[shown],
                options.PointsInEachOf(curves)
            );
        return Area.Between(Edge(-1), Edge(1)) with { Opacity = 0.2 };
    }

    private static ClassMean Of(Spectrum[] members, string name, WorkContext work)
    {
        if (members.DistinctBy(member => member.IsCentroided).Count() > 1)
        {
            throw new MsToolsException(
                $"The class '{name}' has both profiles and peak lists, which have no common mean. Pipe in one sort."
            );
        }

        return members[0].IsCentroided
            ? new(members[0].Class, OfPeakLists(members, name, work), null)
            : OfProfiles(members, name);
    }

    private static ClassMean OfProfiles(Spectrum[] members, string name)
    {
        var common = MassRange.Common(members.Select(member => member.MassRange).OfType<MassRange>())
            ?? throw new MsToolsException(
                $"The spectra of the class '{name}' have no stretch of m/z in common, so they have no mean. "
                    + "Draw a Stack or a Gel."
            );
        members = Array.FindAll(members, member => member.PointCount > 0);
        var axis = members[0].Mz.AsSpan()[Profile.Between(members[0].Mz.AsSpan(), common.Minimum, common.Maximum)];
        var (mean, squares) = (new double[axis.Length], new double[axis.Length]);
        foreach (var (index, member) in members.Index())
        {
            var values = FeatureTables.PointsOf(member, axis).AsSpan();
            for (var i = 0; i < mean.Length; i++)
            {
                var step = values[i] - mean[i];
                mean[i] += step / (index + 1);
                squares[i] += step * (values[i] - mean[i]);
            }
        }

        var deviation =
            members.Length > 1 ? Array.ConvertAll(squares, sum => Math.Sqrt(sum / (members.Length - 1))) : null;
        return new(
            members[0].Class,
            new Spectrum(name, axis.ToArray(), mean) with
            {
                Recipe = members[0].Recipe,
            },
            deviation
        );
    }

    /// <summary>Peaks within the mass accuracy count as one, and a missing peak as zero.</summary>
    private static Spectrum OfPeakLists(Spectrum[] members, string name, WorkContext work)
    {
        Peak[] peaks =
        [
            .. members.SelectMany(member => member.Peaks).Where(peak => peak.Mz > 0).OrderBy(peak => peak.Mz),
        ];
        var starts =
            peaks.Length == 0
                ? []
                : NeighbourClusters.Starts(
                    new MassAccuracy(members).Positions(Array.ConvertAll(peaks, peak => peak.Mz)),
                    1,
                    work
                );
        Peak[][] runs = [.. starts.Zip(starts.Skip(1), (start, end) => peaks[start..end])];
        return new(
            name,
            runs.Select(run => run.Average(peak => peak.Mz)),
            runs.Select(run => run.Sum(peak => peak.Intensity) / members.Length),
            isCentroided: true
        );
    }
}
