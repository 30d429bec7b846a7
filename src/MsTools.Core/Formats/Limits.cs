using System.Globalization;

namespace MsTools.Core.Formats;

/// <summary>
/// What a file may hold at most. Each limit lies well above real files, and keeps a damaged one from taking the
/// machine.
/// </summary>
internal static class Limits
{
    public const int Points = 20_000_000;
    public const int LineLength = 1 << 24;
    public const int TableCells = 500_000_000;
    public const int SheetCells = 50_000_000;
    public const int Parameters = 1000;
    public const int XmlDepth = 100;
    public const int PackingDepth = 5;
    public const int ArchiveEntries = 1_000_000;
    public const int FolderDepth = 100;

    /// <summary>Packed data may grow to this size, or by <see cref="PackingRatio"/> if that is more.</summary>
    public const long UnpackedBytes = 1L << 28;
    public const int PackingRatio = 200;

    public static void RequirePoints(long count)
    {
        if (count > Points)
        {
            throw Exceeded("A spectrum has", Points, "points");
        }
    }

    public static MsToolsException Exceeded(
        string subject,
        long limit,
        string unit,
        string cure = "Check that the file is not damaged."
    ) =>
        new(
            ErrorKind.LimitExceeded,
            string.Create(CultureInfo.InvariantCulture, $"{subject} more than the limit of {limit:N0} {unit}. {cure}")
        );
}
