using MsTools.Core.Numerics;
using MsTools.Core.Recipes;
using MsTools.Core.Simulation;
using MsTools.Core.Steps;
using MsTools.Reports.Figures;
using MsTools.Reports.Html;
using MsTools.Reports.Pages;
using MsTools.Reports.Plots;

namespace MsTools.Core.Tests.Figures;

public class PlotTests
{
    private static readonly Spectrum Raw = new Simulator(new() { PointCount = 3000 }).Make(0);

    public static TheoryData<PlotKind> KindsOfSpectra =>
        [.. Enum.GetValues<PlotKind>().Where(kind => kind <= PlotKind.ValleyDepth)];

    [Theory]
    [MemberData(nameof(KindsOfSpectra))]
    public void Odd_spectra_are_drawn_with_finite_numbers_or_refused_in_words(PlotKind kind)
    {
        Spectrum[] odd =
        [
            Make.Profile(),
            Make.Profile(5),
            Make.Profile(0, 0, 0, 0),
            Make.Profile(-3, -1, -2, -5),
            Make.Profile(1e-300, 3e-300, 0, 2e-300, 0),
            Make.Profile(1e300, -1e300, 5e299, 0),
            Make.PeakList(),
            Make.PeakList((1000, 1)),
            new("twice", [7, 7, 7], [1, 3, 2]),
            Raw,
        ];
        var drawn = 0;
        foreach (var pair in odd.SelectMany(one => new[] { new object[] { one }, [one, one], [one, odd[3]] }))
        {
            Figure figure = null;
            if (Record.Exception(() => figure = Drawn.Of(kind, pair)) is { } fault)
            {
                Assert.True(fault is MsToolsException, fault.ToString());
                continue;
            }

            drawn++;
            Assert.DoesNotMatch("NaN|Infinity", $"{figure.Svg()}");
            Assert.All(figure.Panels, panel =>
                Assert.True(panel.YRange.Length > 0 && figure.XRangeOf(panel).Length > 0)
            );
            Assert.NotEmpty(FigureJson.Of(figure));
        }

        Assert.True(drawn > 0);
    }

    [Fact]
    public void The_baseline_that_is_drawn_is_what_the_step_took_away()
    {
        var flat = After(Raw, new SnipBaseline());

        var figure = Drawn.Of(null, Raw, After(flat, new Normalization()));

        Assert.Equal(
            ["As measured", "After Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum"],
            figure.Panels.Select(panel => panel.Title)
        );
        Assert.Equal(
            Raw.Intensity.Zip(flat.Intensity, (whole, rest) => whole - rest),
            figure.Marks<Line>().Single(line => line.Legend == "Baseline").Y
        );
    }

    [Fact]
    public void The_kept_signal_and_its_cutoff_are_those_of_denoising()
    {
        var denoised = After(Raw, new Standardization(), new NoiseThreshold());

        var lines = Drawn.Of(PlotKind.KeptSignal, Raw).Marks<Line>().ToArray();

        Assert.Equal(denoised.Intensity, lines.Single(line => line.Legend == "Kept signal").Y);
        Assert.Equal(6 * denoised.Noise.Value, lines.Single(line => line.Dash == Dash.Dashed).Y[0]);
    }

    [Fact]
    public void Normal_noise_follows_the_line_of_the_qq_plot()
    {
        var random = new SeededRandom(1);
        var figure = Drawn.Of(
            PlotKind.QQ,
            Make.Profile([.. Enumerable.Range(0, 20_000).Select(_ => 100 + 5 * random.NextGaussian())])
        );

        // The interquartile range of a normal distribution is 1.349 standard deviations.
        var (dots, line) = (figure.Marks<Dots>().First(), figure.Marks<Line>().First());
        Assert.Equal(1 / 1.349, line.Y[1] / line.X[1], 0.02);
        Assert.All(dots.X.Zip(dots.Y).Where(dot => Math.Abs(dot.First) < 2), dot =>
            Assert.Equal(dot.First / 1.349, dot.Second, 0.06)
        );
    }

    [Fact]
    public void The_bars_of_valley_depths_count_each_peak_and_show_the_threshold()
    {
        var searched = After(Raw, new ValleyPeaks(ValleyDepth: 100));

        var figure = Drawn.Of(PlotKind.ValleyDepth, searched);

        Assert.NotEmpty(searched.Peaks);
        Assert.Equal(searched.Peaks.Count, figure.Marks<Area>().Last().Y.Where(double.IsFinite).Sum() / 2);
        Assert.Equal([2, 2], figure.Marks<Line>().Single().X);
    }

    [Fact]
    public void A_class_mean_has_a_band_of_one_standard_deviation()
    {
        var figure = Drawn.Of(PlotKind.ClassMean, Make.Profile(1, 10), Make.Profile(2, 20), Make.Profile(3, 30));

        Assert.Equal([2, 20], figure.Marks<Line>().Single().Y);
        Assert.Equal([1, 10, 30, 3], figure.Marks<Area>().Single().Y);
    }

    [Fact]
    public void The_mean_of_peak_lists_joins_close_peaks_and_counts_a_missing_one_as_zero()
    {
        var stems = Drawn
            .Of(PlotKind.ClassMean, Make.PeakList((5000, 4), (7000, 6)), Make.PeakList((5001, 8)))
            .Marks<Line>()
            .Single();

        Assert.Equal([(5000.5, 6), (7000, 3)], stems.X.Zip(stems.Y).Where(point => point.Second > 0));
    }

    [Fact]
    public void A_gel_of_more_spectra_than_rows_loses_no_band()
    {
        object[] spectra =
        [
            .. Enumerable
                .Range(0, 1500)
                .Select(index => index == 700 ? Make.Profile(0, 0, 0, 1) : Make.Profile(1, 0, 0, 0)),
        ];

        var rows = Drawn.Of(null, spectra).Marks<Raster>().Single().Rows;

        Assert.Equal(500, rows.Count);
        Assert.Equal([700 / 3], rows.Index().Where(row => row.Item[^100] == 255).Select(row => row.Index));
    }

    [Fact]
    public void Features_that_are_not_masses_become_bars()
    {
        object[] features =
        [
            new FeatureImportance(new() { Name = "age" }, 1),
            new FeatureImportance(new() { Name = "ward" }, 3),
        ];

        var figure = Drawn.Of(null, features);

        Assert.Equal(["ward", "age"], figure.Panels[0].Y.Ticks.Select(tick => tick.Text));
        Assert.Equal([0, 3, 1], figure.Marks<Area>().Single().X.Where(double.IsFinite).Distinct());
    }

    [Fact]
    public void A_marker_of_ones_and_zeros_is_drawn_as_the_share_of_ones()
    {
        NamedValues<Series> values = new(["a", "b"], [Series.From([1, 1, 1, 0]), Series.From([0, 0, 0, 0, 1])]);
        var marker = new Biomarker
        {
            Name = "gene",
            Class = "a",
            LazyClassValues = new(values),
        };

        Assert.Equal([75, 20], Drawn.Of(null, marker).Marks<Area>().Select(bar => bar.Y.Max()));
    }

    [Fact]
    public void Values_far_from_a_fixed_end_keep_room_at_the_other()
    {
        var axis = new Axis("Resolution") { Minimum = 0 };

        Assert.Equal(
            new(0, 520),
            axis.RangeOf([
                [499, 500],
            ])
        );
    }

    [Fact]
    public void A_lower_figure_keeps_only_the_names_that_fit()
    {
        var stack = Drawn.Of(PlotKind.Stack, [.. Enumerable.Range(0, 20).Select(_ => Make.Profile(0, 1, 0))]);

        Assert.Equal(20, stack.Panels[0].Y.Ticks.Count);
        Assert.Equal(7, stack.Sized(null, 100).Panels[0].Y.Ticks.Count);
    }

    [Fact]
    public void A_figure_that_cannot_be_drawn_becomes_a_warning_of_the_report()
    {
        var report = ReportCatalog.Of([Make.Profile(1, 2, 1), Make.PeakList((2, 1))], PlotOptions.Zoomable).Single();

        Assert.Single(report.Figures);
        Assert.Contains("ClassMean is left out", report.Warnings.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_table_says_how_many_rows_it_leaves_out()
    {
        object[] predictions =
        [
            .. Enumerable
                .Range(0, Table.MostRows + 1)
                .Select(index => new Prediction
                {
                    Name = $"p{index}",
                    PredictedClass = index < Table.MostRows ? "a" : null,
                }),
        ];

        var table = ReportCatalog.Of(predictions, PlotOptions.Zoomable).Single().Tables[0];

        Assert.Equal("p5000", table.Rows[0].Cells[0].Text);
        Assert.Contains("5,000 of 5,001", table.Note, StringComparison.Ordinal);
    }

    private static Spectrum After(Spectrum spectrum, params IStep[] steps) =>
        RecipeRunner.Apply(StepCatalog.RecipeOf(steps).Steps.AsSpan(), spectrum).Spectrum;
}
