using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public sealed class WatchStateTests : IDisposable
{
    private static readonly FileVersion A = new("a.csv", "1");
    private static readonly FileVersion B = new("b.csv", "2");

    private readonly TemporaryFolder folder = new();

    private string StatePath => folder.PathOf("watch.state");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_later_watch_gets_the_records_in_order()
    {
        using (var state = new WatchState(StatePath))
        {
            state.Record([A]);
            state.Record([B]);
        }

        Assert.Equal([A, B], Recorded());
    }

    [Fact]
    public void A_peek_neither_starts_a_file_nor_mends_a_torn_one()
    {
        Assert.Empty(WatchState.Peek(StatePath));
        Assert.False(File.Exists(StatePath));
        using (var state = new WatchState(StatePath))
        {
            state.Record([A]);
        }

        File.AppendAllText(StatePath, "{\"pa");
        var before = File.ReadAllBytes(StatePath);

        Assert.Equal([A], WatchState.Peek(StatePath));
        Assert.Equal(before, File.ReadAllBytes(StatePath));
    }

    private IReadOnlyList<FileVersion> Recorded()
    {
        using var state = new WatchState(StatePath);
        return state.Done;
    }
}
