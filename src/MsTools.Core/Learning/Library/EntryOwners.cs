using System.Runtime.CompilerServices;

namespace MsTools.Core.Learning;

/// <summary>
/// Knows the library of each entry, whose recipe and settings a new library of those entries needs. A member of the
/// entry would be saved with it, and compared.
/// </summary>
public static class EntryOwners
{
    private static readonly ConditionalWeakTable<LibraryEntry, SpectrumLibrary> Owners = [];

    public static SpectrumLibrary Noting(SpectrumLibrary library)
    {
        foreach (var entry in library.Entries)
        {
            Owners.TryAdd(entry, library);
        }

        return library;
    }

    public static SpectrumLibrary Of(LibraryEntry entry) =>
        Owners.GetValue(entry, _ => throw new InvalidOperationException($"The entry '{entry}' has no library."));
}
