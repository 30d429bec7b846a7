using System.Formats.Tar;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace MsTools.Core.Formats;

/// <summary>
/// A zip or tar file, seen as a folder. Nothing is extracted under an entry's name. One thread at a time may read it.
/// </summary>
internal sealed class Archive : IDisposable
{
    private readonly InputFile file;
    private readonly Stream stream;
    private readonly List<InputFile> entries = [];
    private readonly Dictionary<string, InputFile> byPath = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="encoding">The code page of names that are not Unicode, if the user has named one.</param>
    public Archive(InputFile file, Encoding? encoding = null)
    {
        this.file = file;
        stream = file.OpenSeekable();
        try
        {
            if (file.Head.IsZip)
            {
                ListZip(encoding);
            }
            else
            {
                ListTar();
            }
        }
        catch (Exception fault)
        {
            stream.Dispose();

            // The framework answers a damaged header with exceptions of several types.
            throw fault.IsFileFault() ? fault : new InvalidDataException(fault.Message, fault);
        }
    }

    public IReadOnlyList<InputFile> Entries => entries;

    public string? Warning { get; private set; }

    public static bool Recognizes(InputFile file) =>
        !file.IsHeaderless
        && (
            file.Head.IsTar || (file.Head.IsZip && !Workbook.Recognizes(file) && !BiotyperLibraryReader.IsLibrary(file))
        );

    /// <summary>
    /// Refuses a zip file that unpacks to too much. An entry's stream ends at its stated length, so the lengths can be
    /// trusted.
    /// </summary>
    public static void Admit(ZipArchive zip, InputFile file)
    {
        RequireFewEntries(zip.Entries.Count);
        foreach (var entry in zip.Entries)
        {
            file.Budget.Spend(entry.Length);
        }
    }

    public void Dispose() => stream.Dispose();

    private static void RequireFewEntries(int count)
    {
        if (count > Limits.ArchiveEntries)
        {
            throw Limits.Exceeded("The archive has", Limits.ArchiveEntries, "entries", "Unpack it yourself first.");
        }
    }

    internal static ObservedStream OpenChecked(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw new MsToolsException(
                ErrorKind.UnsupportedFormat,
                "It has a password. Unpack the archive yourself first."
            );
        }

        // ZipArchive does not compare the checksum.
        var checksum = new Crc32();
        return new(entry.Open(), piece =>
        {
            checksum.Append(piece);
            if (piece.IsEmpty && checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw new InvalidDataException("They do not match the archive's checksum.");
            }
        });
    }

    private void ListZip(Encoding? encoding)
    {
        var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true, Encoding.Latin1);
        if ((zip.GetEntry("[Content_Types].xml") ?? zip.GetEntry("mimetype")) is not null)
        {
            throw FileFaults.NotASpectrum("an office document other than an Excel workbook");
        }

        Admit(zip, file);
        using var asUtf8 = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var names = new ZipNames(stream, encoding);
        foreach (var (entry, twin) in zip.Entries.Zip(asUtf8.Entries))
        {
            Add(names.Of(entry, twin.FullName), () => OpenChecked(entry));
        }

        Warning = names.Guessed is { } example
            ? "The archive does not say how its names are encoded, so they were read in code page "
                + $"{TextDecoder.Oem.CodePage}, "
                + $"which gives {FileFaults.Quote(example)}. If that is wrong, give -Encoding, such as shift_jis, gbk "
                + "or 866."
            : null;
    }

    private void ListTar()
    {
        using var tar = new TarReader(stream, leaveOpen: true);
        while (tar.GetNextEntry() is { } entry)
        {
            RequireFewEntries(entries.Count);
            if (
                entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile
            )
            {
                var start = entry.DataOffset;
                var length = entry.Length;
                Add(entry.Name, () => new SliceStream(stream, start, length));
            }
            else if (entry.EntryType is TarEntryType.HardLink or TarEntryType.SymbolicLink)
            {
                // tar stores the second of two identical files as a hard link. No link is followed out of the archive.
                var target =
                    entry.EntryType == TarEntryType.HardLink
                        ? byPath.GetValueOrDefault(PathOf(Parts(entry.LinkName)))
                        : null;
                Add(entry.Name, () => target?.Open() ?? throw FileFaults.NotASpectrum("a link"));
            }
        }
    }

    private static string[] Parts(string name) =>
        [.. name.Replace('\0', '?').Split('/', '\\').Where(part => part is not ("" or "." or ".."))];

    private string PathOf(string[] parts) => Path.Join([file.Path, .. parts]);

    private InputFile? Find(string[] folders, string relative)
    {
        var steps = relative.Split('/');
        var up = steps.Length - 1;
        return up <= folders.Length ? byPath.GetValueOrDefault(PathOf([.. folders[..^up], steps[^1]])) : null;
    }

    private void Add(string name, Func<Stream> open)
    {
        var parts = Parts(name);
        if (parts.Length > 0 && name[^1] is not ('/' or '\\') && !parts.Any(FileSearch.IsClutter))
        {
            var entry = file.Inner(PathOf(parts), open, neighbour => Find(parts[..^1], neighbour));
            entries.Add(entry);
            byPath[entry.Path] = entry;
        }
    }
}
