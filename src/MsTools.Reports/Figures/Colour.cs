namespace MsTools.Reports.Figures;

public readonly record struct Colour(int Rgb)
{
    public static Colour Ink { get; } = new(0x222222);

    public static Colour Grey { get; } = new(0x999999);

    public static Colour White { get; } = new(0xFFFFFF);

    public static Colour Blue { get; } = new(0x0072B2);

    public static Colour Vermilion { get; } = new(0xD55E00);

    /// <summary>
    /// Okabe and Ito's colours, which readers with any colour blindness tell apart, without the yellow that fades on
    /// white.
    /// </summary>
    public static IReadOnlyList<Colour> Palette { get; } =
    [Blue, Vermilion, new(0x009E73), Ink, new(0xE69F00), new(0x56B4E9), new(0xCC79A7)];

    public byte Red => (byte)(Rgb >> 16);

    public byte Green => (byte)(Rgb >> 8);

    public byte BluePart => (byte)Rgb;

    /// <summary>
    /// The colour of the group with this index. They repeat, so more groups need another sign as well.
    /// </summary>
    public static Colour Of(int index) => Palette[index % Palette.Count];

    /// <summary>White at 0, and this colour at 1.</summary>
    public Colour Shade(double strength)
    {
        int Mix(byte part) => (int)Math.Round(255 + strength * (part - 255));
        return new(Mix(Red) << 16 | Mix(Green) << 8 | Mix(BluePart));
    }

    public override string ToString() => $"#{Rgb:x6}";
}
