using System.Runtime.CompilerServices;

namespace MsTools.Commands;

/// <summary>
/// Lets a table or a row through a parameter whose released type is that of spectra. It binds an empty stand-in, which
/// <see cref="StandsFor"/> turns back.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class TableInSpectraAttribute : ArgumentTransformationAttribute
{
    private static readonly ConditionalWeakTable<Spectrum, object> Originals = [];

    /// <summary>The table or row that was given, or null for a real spectrum.</summary>
    public static object? StandsFor(Spectrum spectrum) => Originals.TryGetValue(spectrum, out var item) ? item : null;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (inputData is null || Inputs.TableParts(inputData) is not { } parts)
        {
            return inputData;
        }

        return Array.ConvertAll(parts, part =>
        {
            var standIn = new Spectrum($"{part}", [], []);
            Originals.Add(standIn, part);
            return standIn;
        });
    }
}
