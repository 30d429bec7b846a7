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
    public void Files_that_a_later_command_holds_are_not_recorded()
    {
        using (var state = new WatchState(StatePath))
        {
            state.NotePassedOn([A]);
            state.RecordDone(isHeldUp: false);
            state.NotePassedOn([B]);
            state.RecordDone(isHeldUp: true);
        }

        Assert.Equal([A], Recorded());
    }

    [Fact]
    public void Held_files_are_recorded_once_when_they_are_let_go()
    {
        using (var state = new WatchState(StatePath))
        {
            state.NotePassedOn([A]);
            state.RecordDone(isHeldUp: true);
            state.NotePassedOn([B]);
            state.RecordDone(isHeldUp: false);
            state.RecordDone(isHeldUp: false);
        }

        Assert.Equal([A, B], Recorded());
    }

    private IReadOnlyList<FileVersion> Recorded()
    {
        using var state = new WatchState(StatePath);
        return state.Done;
    }
}
