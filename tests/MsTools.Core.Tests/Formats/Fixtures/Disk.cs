using System.Text;
using MsTools.Core.Formats;

namespace MsTools.Core.Tests.Formats;

/// <summary>A temporary folder to write files into and import from.</summary>
public sealed class Disk : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public string Root => folder.Root;

    public string PathOf(string name) => folder.PathOf(name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    /// <summary>Writes the files, and returns the path of the first.</summary>
    public string Write(IEnumerable<(string Name, byte[] Bytes)> files) =>
        files.Select(file => Write(file.Name, file.Bytes)).ToList()[0];

    public void Dispose() => folder.Dispose();
}

/// <summary>All that an import gave.</summary>
public sealed record Imported(Spectrum[] Spectra, MsToolsException[] Faults, string[] Warnings)
{
    /// <summary>The spectra of an import that had nothing to complain of.</summary>
    public Spectrum[] Clean
    {
        get
        {
            Assert.Empty(Faults.Select(fault => fault.Message).Concat(Warnings));
            return Spectra;
        }
    }

    public Spectrum Only => Assert.Single(Clean);

    /// <summary>The message of the one error of an import that gave no spectrum.</summary>
    public string Refusal
    {
        get
        {
            Assert.Empty(Spectra);
            return Assert.Single(Faults).Message;
        }
    }

    public static Imported From(string path, ReadOptions? options = null, Labeller? labels = null, Shard? shard = null)
    {
        options ??= ReadOptions.Default;
        var files = new FileSearch().Find(path);
        var import = new SpectrumImport(options, (labels ?? new()).KeyedFor(() => files, options), shard ?? Shard.All);
        List<ReadOutcome> outcomes = [.. files.SelectMany(file => import.ReadAhead(file).Outcomes), .. import.Finish()];
        return new(
            [.. outcomes.Select(outcome => outcome.Spectrum).OfType<Spectrum>()],
            [.. outcomes.Select(outcome => outcome.Fault).OfType<MsToolsException>()],
            [.. outcomes.Select(outcome => outcome.Warning).OfType<string>()]
        );
    }
}
