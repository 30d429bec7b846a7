using CsCheck;
using MsTools.Core.Discovery;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Discovery;

public class PatternTests
{
    private static readonly Gen<FeatureTable> SmallTables = Gen.Select(
        Gen.Int[2, 70],
        Gen.Int[1, 7],
        Gen.Int[0, 9999],
        (rows, columns, seed) => Random(rows, columns, seed)
    );

    [Fact]
    public void The_search_lists_the_sets_that_trying_every_subset_finds() =>
        Gen.Select(SmallTables, Property.OneOf(0, 0.125, 0.5))
            .Holds(test =>
            {
                var (table, support) = test;
                var found = new PatternSearch(support).Find(table, WorkContext.Default);

                Assert.Equal(
                    Closed(table, support).Select(set => (set.Name, set.Rows.Length)).Order(),
                    found.Select(pattern => (NameOf(pattern), pattern.SpectrumCount)).Order()
                );
                Assert.Equal(found.OrderByDescending(pattern => pattern.Support), found);
            });

    [Fact]
    public void Of_the_confident_sets_on_the_same_spectra_of_a_class_the_largest_is_listed() =>
        SmallTables.Holds(table =>
        {
            int Count(IEnumerable<FeatureRow> rows, string label) => rows.Count(row => row.Class == label);
            var expected =
                from label in new[] { "c0", "c1" }
                from set in Closed(table, 0)
                where
                    (double)Count(set.Rows, label) / set.Rows.Length >= 0.7
                    && Count(set.Rows, label) * table.Rows.Count > set.Rows.Length * Count(table.Rows, label)
                group set.Name by string.Join(',', set.Rows.Where(row => row.Class == label)) into alike
                select alike.MaxBy(name => name.Length);

            Assert.Equal(
                expected.Order(),
                new PatternSearch(0, MinimumConfidence: 0.7).Find(table, WorkContext.Default).Select(NameOf).Order()
            );
        });

    [Fact]
    public void Confidence_and_lift_follow_a_worked_example()
    {
        var table = Tables.Of([
            ("a", [1, 1]),
            ("a", [1, 1]),
            ("b", [1, 1]),
            ("b", [1, 0]),
            ("b", [0, 0]),
            ("b", [0, 0]),
        ]);

        var pair = new PatternSearch(MinimumPeakCount: 2).Find(table, WorkContext.Default).Single();

        Assert.Equal(
            (0.5, "a", 2.0 / 3, 2, 0.5, 0.25),
            (pair.Support, pair.BestClass, pair.Confidence["a"], pair.Lift["a"], pair.Lift["b"], pair.ClassSupport["b"])
        );
    }

    [Fact]
    public void The_bound_keeps_the_most_frequent_and_warns_only_when_it_is_hit()
    {
        var table = Random(40, 7, seed: 1);
        var all = new PatternSearch().Find(table, WorkContext.Default);

        Assert.Empty(Warnings(new(MaximumCount: all.Length), table));
        Assert.Contains("bound of 5 patterns", Warnings(new(MaximumCount: 5), table).Single());
        Assert.Equal(
            all[..5].Select(one => one.Support),
            new PatternSearch(MaximumCount: 5).Find(table, WorkContext.Default).Select(one => one.Support)
        );
    }

    [Fact]
    public void A_search_without_end_stops_and_says_so() =>
        Assert.Contains(
            "bound of 1000 sets",
            Warnings(new(MinimumPeakCount: 150) { MostWaiting = 1000 }, Random(200, 200, seed: 1)).Single()
        );

    private static List<string> Warnings(PatternSearch search, FeatureTable table)
    {
        List<string> warnings = [];
        search.Find(table, new() { OnWarning = warning => warnings.Add(warning.Text) });
        return warnings;
    }

    private static IEnumerable<(string Name, FeatureRow[] Rows)> Closed(FeatureTable table, double support) =>
        from bits in Enumerable.Range(1, (1 << table.Columns.Count) - 1)
        let columns = Enumerable.Range(0, table.Columns.Count).ToLookup(column => ((bits >> column) & 1) == 1)
        let rows = table.Rows.Where(row => columns[true].All(column => row.Values[column] > 0)).ToArray()
        where
            rows.Length >= Math.Max(1, support * table.Rows.Count)
            && !columns[false].Any(column => rows.All(row => row.Values[column] > 0))
        select (string.Join('+', columns[true].Select(column => table.Columns[column].Name)), rows);

    private static string NameOf(PeakPattern pattern) => string.Join('+', pattern.Peaks.Select(peak => peak.Name));

    private static FeatureTable Random(int rows, int columns, int seed)
    {
        var random = new SeededRandom(seed);
        return Tables.Of(
            Enumerable
                .Range(0, rows)
                .Select(row =>
                    ($"c{row % 2}", Enumerable.Range(0, columns).Select(_ => (double)random.Next(3)).ToArray())
                )
        );
    }
}
