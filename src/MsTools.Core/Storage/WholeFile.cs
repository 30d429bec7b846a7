namespace MsTools.Core.Storage;

/// <summary>Writes a file whole or not at all: into a temporary neighbour first, which then takes its name.</summary>
public sealed class WholeFile : IDisposable
{
    private readonly string path;
    private readonly string temporary;
    private readonly bool replace;

    /// <summary>Starts a file that appears on <see cref="Commit"/>. Missing folders are made.</summary>
    public WholeFile(string path, bool replace)
    {
        RequireFree(path, replace);
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        this.path = path;
        this.replace = replace;
        temporary = Path.Combine(folder.FullName, $".{Path.GetRandomFileName()}.partial");
        Stream = new FileStream(
            temporary,
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.None,
            bufferSize: 1 << 16
        );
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

    public void Commit()
    {
        Stream.Dispose();
        File.Move(temporary, path, replace);
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
