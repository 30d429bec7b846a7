namespace MsTools.Core.Formats;

/// <summary>A file to read, on the disk or inside another. It can be opened any number of times.</summary>
/// <param name="path">Where it is. An archive counts as a folder.</param>
/// <param name="neighbour">Finds a file in the same folder by its name, in any case. Each "../" goes up.</param>
internal sealed class InputFile(string path, Func<Stream> open, Func<string, InputFile?> neighbour)
{
    private UnpackBudget? budget;
    private FileHead? head;

    public string Path => path;

    /// <summary>How many layers of packing lie around it.</summary>
    public int Depth { get; private init; }

    public UnpackBudget Budget => budget ??= new(new FileInfo(path).Length);

    /// <summary>The file's name, without a final .gz.</summary>
    public string Name => WithoutGzip(System.IO.Path.GetFileName(path));

    /// <summary>
    /// The name without its extension. A dot that starts none, as in <c>0.0001</c> or <c>E. coli</c>, stays.
    /// </summary>
    public string BaseName =>
        System.IO.Path.GetExtension(Name) is { Length: > 1 and <= 7 } extension
        && extension.Length < Name.Length
        && extension.Skip(1).All(char.IsAsciiLetterOrDigit)
        && char.IsAsciiLetter(extension[1])
            ? Name[..^extension.Length]
            : Name;

    public FileHead Head => head ??= FileHead.Of(this);

    /// <summary>The name of the root element, if this is XML.</summary>
    public string? XmlRoot => Head.IsMarkup ? field ??= XmlInput.RootOf(this) : null;

    /// <summary>
    /// Whether the file is bare numbers, whose first bytes may by chance look like those of an archive.
    /// </summary>
    public bool IsHeaderless => BrukerLayout.IsFid(path) || HasExtension(".ibd");

    public static InputFile OnDisk(string path) =>
        new(path, () => OpenOnDisk(path), name => NeighbourOnDisk(path, name));

    public static string WithoutGzip(string name) =>
        name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;

    public Stream Open() => open();

    /// <summary>
    /// Call this once the file is read. The list of files outlives the reading, and the heads would add up.
    /// </summary>
    public void ForgetHead() => head = null;

    /// <summary>Opens the file for jumping about in, through a temporary copy if it is packed.</summary>
    public Stream OpenSeekable()
    {
        var stream = open();
        if (stream.CanSeek)
        {
            return new BufferedStream(stream);
        }

        using (stream)
        {
            var copy = Streams.Temporary();
            if (FileFaults.Catch(() => stream.CopyTo(copy)) is { } fault)
            {
                copy.Dispose();
                throw fault;
            }

            copy.Position = 0;
            return copy;
        }
    }

    /// <summary>The file itself, or its content if it is packed with gzip.</summary>
    public InputFile Unpacked()
    {
        if (IsHeaderless)
        {
            return WithoutGzip(path) == path ? this : Gzip.Unpack(this);
        }

        FileFaults.RequireContent(Head.Bytes);
        return Head.IsGzip ? Gzip.Unpack(this).Unpacked() : this;
    }

    /// <summary>A file that is packed in this one.</summary>
    public InputFile Inner(string innerPath, Func<Stream> openInner, Func<string, InputFile?> innerNeighbour) =>
        Depth < Limits.PackingDepth
            ? new(innerPath, openInner, innerNeighbour) { Depth = Depth + 1, budget = Budget }
            : throw Limits.Exceeded("It is packed in", Limits.PackingDepth, "layers", "Unpack it yourself first.");

    public InputFile? Neighbour(string name) => neighbour(name) ?? neighbour(name + ".gz");

    /// <summary>The file of exactly this name in the folder so many levels up, if there is one.</summary>
    public InputFile? Above(int levels, string name) =>
        neighbour(string.Concat(Enumerable.Repeat("../", levels)) + name);

    public bool HasExtension(params ReadOnlySpan<string> extensions) =>
        extensions.Contains(System.IO.Path.GetExtension(Name).ToLowerInvariant());

    private static Stream OpenOnDisk(string path)
    {
        // Opening a named pipe would wait for ever. It has no length, like an empty file.
        var file = new FileInfo(path);
        var target =
            file.Attributes.HasFlag(FileAttributes.ReparsePoint)
            && file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo linked
                ? linked
                : file;

        // Excel keeps a sheet open for writing while the user looks at it.
        return target.Length == 0
            ? Stream.Null
            : new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
    }

    private static InputFile? NeighbourOnDisk(string path, string name)
    {
        var folder = System.IO.Path.GetDirectoryName(path)!;
        var exact = System.IO.Path.GetFullPath(name, folder);
        if (File.Exists(exact))
        {
            return OnDisk(exact);
        }

        var found =
            name.Contains('/') || !Directory.Exists(folder)
                ? null
                : Directory
                    .EnumerateFiles(folder)
                    .FirstOrDefault(other => other.Equals(exact, StringComparison.OrdinalIgnoreCase));
        return found is null ? null : OnDisk(found);
    }
}
