using MsTools.Core.Numerics;
using MsTools.Core.Sampling;

namespace MsTools.Core.Tests.Sampling;

public class SplitterTests
{
    // Three classes of 10, 5 and 5 samples, each measured three times.
    private static readonly int[] Units = [.. Enumerable.Range(0, 60).Select(row => row / 3)];
    private static readonly int[] Labels = [.. Units.Select(unit => Math.Max(0, unit / 5 - 1))];

    [Fact]
    public void Folds_test_each_row_once_and_keep_units_whole_and_classes_even()
    {
        var folds = new Splitter(Labels, Units).Folds(5, new SeededRandom(3));

        Assert.Equal(Enumerable.Range(0, 60), folds.SelectMany(fold => fold.Test).Order());
        Assert.All(folds, fold =>
            Assert.Empty(fold.Train.Select(row => Units[row]).Intersect(fold.Test.Select(row => Units[row])))
        );
        Assert.All(folds, fold =>
            Assert.Equal([6, 3, 3], fold.Test.CountBy(row => Labels[row]).Select(count => count.Value))
        );
    }

    [Theory]
    [InlineData(0.6, 18, 9)]
    [InlineData(0.01, 3, 3)]
    [InlineData(0.99, 27, 12)]
    public void A_random_split_trains_on_its_share_of_each_class_and_leaves_a_sample_on_each_side(
        double share,
        int large,
        int small
    )
    {
        var split = new Splitter(Labels, Units).Random(share, new SeededRandom(3));

        Assert.Equal([large, small, small], split.Train.CountBy(row => Labels[row]).Select(count => count.Value));
        Assert.Empty(split.Train.Select(row => Units[row]).Intersect(split.Test.Select(row => Units[row])));
    }

    [Fact]
    public void More_folds_than_samples_are_refused() =>
        Assert.Contains(
            "from 2 to 20",
            Assert.Throws<MsToolsException>(() => new Splitter(Labels, Units).Folds(21, new SeededRandom(1))).Message
        );
}
