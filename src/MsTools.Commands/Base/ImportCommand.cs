namespace MsTools.Commands;

/// <summary>A cmdlet that reads files, named by path, by wildcard or through <c>Get-ChildItem</c>.</summary>
public abstract class ImportCommand : ParallelCommand
{
    /// <summary>What to read. Wildcards are allowed.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path)), SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>What to read, exactly as written. The output of Get-ChildItem binds to this.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath)), Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>Reads one file or folder, which exists. A fault in it is reported, and the others go on.</summary>
    protected abstract void Import(string fullPath);

    /// <summary>The folder in which the wildcard of the path being read begins, or null if it has none.</summary>
    protected string? WildcardRoot { get; private set; }

    protected override void Process()
    {
        var literal = ParameterSetName == nameof(LiteralPath);
        foreach (var given in literal ? LiteralPath : Path)
        {
            IReadOnlyList<string> paths = [];
            ForItem(given, () => (paths, WildcardRoot) = (this.ExistingPaths(given, literal), RootOf(this.FullPath(given))));
            foreach (var path in paths)
            {
                ForItem(path, () => Import(path));
            }
        }
    }

    private static string? RootOf(string pattern)
    {
        string? root = null;
        for (var path = pattern; path is not null && !System.IO.Path.Exists(path); path = root)
        {
            root = System.IO.Path.GetDirectoryName(path);
        }

        return root;
    }
}
