namespace MsTools.Commands;

/// <summary>A cmdlet that reads files, named by path, by wildcard or through <c>Get-ChildItem</c>.</summary>
public abstract class ImportCommand : ParallelCommand
{
    /// <summary>What to read. Wildcards are allowed.</summary>
    [
        Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path)),
        SupportsWildcards
    ]
    public string[] Path { get; set; } = [];

    /// <summary>What to read, exactly as written. The output of Get-ChildItem binds to this.</summary>
    [
        Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath)),
        Alias("PSPath")
    ]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>Reads one file or folder, which exists. A fault in it is reported, and the others go on.</summary>
    protected abstract void Import(string fullPath);

    protected override void Process() => ForEachPath(Path, LiteralPath, (fullPath, _) => Import(fullPath));
}
