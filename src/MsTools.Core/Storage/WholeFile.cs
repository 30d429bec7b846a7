namespace MsTools.Core.Storage;

/// <summary>Writes a file whole or not at all: into a temporary neighbour first, which then takes its name.</summary>
public sealed class WholeFile : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly string path;
    private readonly string temporary;
    private readonly bool replace;
    private readonly OutputStream file;

    /// <summary>Starts a file that appears on <see cref="Commit"/>. Missing folders are made.</summary>
    public WholeFile(string path, bool replace)
    {
        RequireFree(path, replace);
        this.path = path;
        this.replace = replace;
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.partial");
        var hasPredecessor = File.Exists(path);
        try
        {
            Directory.CreateDirectory(folder);
            file = PartialFiles.Create(temporary, path, isPrivate: hasPredecessor);
        }
        catch (Exception fault) when (fault.IsDiskFault())
        {
            throw WriteFaults.CannotCreate(path, fault);
        }

        if (hasPredecessor)
        {
            Permissions.Copy(path, temporary);
        }

        Stream = new UnclosedStream(new BufferedStream(file, BufferSize));
    }

    public Stream Stream { get; }

    public static void Write(string path, bool replace, Action<Stream> write)
    {
        using var file = new WholeFile(path, replace);
        write(file.Stream);
        file.Commit();
    }

    /// <summary>Refuses a path that is taken. Call it before long work whose result goes there.</summary>
    public static void RequireFree(string path, bool replace)
    {
        OutputNames.RequireValid(path);
        if (Directory.Exists(path))
        {
            throw new MsToolsException(ErrorKind.AlreadyExists, $"'{path}' is a folder. Give the name of a file.");
        }

        if (!replace && File.Exists(path))
        {
            throw new MsToolsException(
                ErrorKind.AlreadyExists,
                $"'{path}' exists already. Add -Force to replace it, or choose another name."
            );
        }
    }

    /// <summary>
    /// Gives the file its name. If that cannot be had, the file is kept under another, and it throws.
    /// </summary>
    public void Commit()
    {
        Stream.Flush();
        file.MakeSafe();
        file.Dispose();
        var isTaken = !replace && Path.Exists(path);
        var patience = isTaken ? TimeSpan.Zero : Retry.Briefly;
        if (Retry.For(patience, () => File.Move(temporary, path, replace)) is { } fault)
        {
            throw KeepBeside(fault);
        }
    }

    public void Dispose()
    {
        file.Dispose();
        PartialFiles.Remove(temporary);
    }

    private MsToolsException KeepBeside(Exception fault)
    {
        var beside = OutputNames.WithNeighbours(path).Skip(1).First(other => !Path.Exists(other));
        if (!Path.Exists(path) || Retry.For(TimeSpan.Zero, () => File.Move(temporary, beside)) is not null)
        {
            return WriteFaults.CannotCreate(path, fault);
        }

        return WriteFaults.Of(
            ErrorKind.FileAccess,
            $"'{path}' was not replaced, because {Obstacle()} The new file has been kept as '{beside}'.",
            fault
        );
    }

    private string Obstacle()
    {
        if (!replace || Directory.Exists(path))
        {
            return "something else took that name in the meantime.";
        }

        return new FileInfo(path).IsReadOnly
            ? "it is read-only. Change that in its properties."
            : "another program has it open, or you may not change it. Close it there.";
    }
}
