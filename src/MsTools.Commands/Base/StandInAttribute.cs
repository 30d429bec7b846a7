using System.Collections;
using System.Runtime.CompilerServices;

namespace MsTools.Commands;

/// <summary>
/// Lets a table, a row, a library or an entry through a parameter whose released type is that of spectra. It binds an
/// empty stand-in, which <see cref="StandsFor"/> turns back.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class StandInAttribute : ArgumentTransformationAttribute
{
    private static readonly ConditionalWeakTable<Spectrum, object> Originals = [];

    /// <summary>What was given, or null for a real spectrum.</summary>
    public static object? StandsFor(Spectrum spectrum) => Originals.TryGetValue(spectrum, out var item) ? item : null;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var given = inputData is null ? null : Inputs.Unwrap(inputData);

        // Only lists are opened: enumerating anything else could consume it.
        object?[] items = given is IList list ? [.. list.OfType<object>().Select(Inputs.Unwrap)] : [given];
        return items.Any(NeedsOne)
            ? Array.ConvertAll(items, item => NeedsOne(item) ? StandInFor(item!) : item)
            : inputData;
    }

    private static bool NeedsOne(object? item) => item is FeatureTable or FeatureRow or SpectrumLibrary or LibraryEntry;

    private static Spectrum StandInFor(object item)
    {
        var standIn = new Spectrum($"{item}", [], []);
        Originals.Add(standIn, item);
        return standIn;
    }
}
