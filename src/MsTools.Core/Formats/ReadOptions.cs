using System.Text;

namespace MsTools.Core.Formats;

/// <summary>What the user says about a file that the file itself may leave open. Null means "find out".</summary>
public sealed record ReadOptions
{
    public static ReadOptions Default { get; } = new();

    public bool? Centroided { get; init; }

    /// <summary>Whether a library gives the peak lists that its main spectra were made from, in their place.</summary>
    public bool SourcePeakList { get; init; }

    public TableLayout? Layout { get; init; }

    public char? DecimalSeparator { get; init; }

    /// <summary>The encoding of text that is not Unicode.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The options for a decimal mark and an encoding as the user typed them.</summary>
    public static ReadOptions ForText(string? decimalSeparator, string? encoding) =>
        new()
        {
            DecimalSeparator = decimalSeparator?[0],
            Encoding = encoding is null ? null : TextDecoder.Named(encoding),
        };
}
