using System.Runtime.CompilerServices;
using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

public class ImportMemoryTests
{
    [Fact]
    public void The_list_of_files_keeps_nothing_of_a_file_that_has_been_read()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.PathOf("a.csv"), "1000,1\n1001,2\n1002,1\n");
        var found = new FileSearch().Find(folder.PathOf("a.csv")).Single();

        var leftovers = Read(found);
        GC.Collect();

        Assert.All(leftovers, leftover => Assert.False(leftover.IsAlive));
        GC.KeepAlive(found);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference[] Read(FoundFile found) =>
        [
            new(found.File.Head),
            new(new SpectrumImport(ReadOptions.Default, new(), Shard.All).Read(found).Single().Spectrum.Intensity),
        ];
}
