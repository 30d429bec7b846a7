using System.Globalization;

namespace MsTools;

public enum MassUnit
{
    Percent,
    Ppm,
    Dalton,
}

/// <summary>How far two masses may lie apart and still be the same: <c>0.1%</c>, <c>500ppm</c> or <c>2Da</c>.</summary>
public sealed record MassTolerance
{
    private const string Hint = "Write it with a unit, such as '0.1%', '500ppm' or '2Da'.";

    private static readonly (string Suffix, MassUnit Unit)[] Units =
    [
        ("%", MassUnit.Percent),
        ("ppm", MassUnit.Ppm),
        ("Da", MassUnit.Dalton),
    ];

    public MassTolerance(double value, MassUnit unit)
    {
        Value = value;
        Unit = unit;
        if (!double.IsFinite(value) || value <= 0 || !Enum.IsDefined(unit) || (IsRelative && At(1) >= 1))
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"A mass tolerance must be above zero and below 100%, which {DisplayText.Of(value)} {unit} is not. "
                    + Hint
            );
        }
    }

    public double Value { get; }

    public MassUnit Unit { get; }

    /// <summary>Whether the tolerance grows with the mass.</summary>
    public bool IsRelative => Unit != MassUnit.Dalton;

    // Without this, PowerShell would refuse a bare number with a message that gives no hint.
    public static explicit operator MassTolerance(double bareNumber) =>
        Parse(bareNumber.ToString(CultureInfo.InvariantCulture));

    public static explicit operator MassTolerance(int bareNumber) => (MassTolerance)(double)bareNumber;

    public static MassTolerance Parse(string text)
    {
        var trimmed = text.AsSpan().Trim();
        foreach (var (suffix, unit) in Units)
        {
            if (
                trimmed.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
                && double.TryParse(
                    trimmed[..^suffix.Length],
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out var value
                )
            )
            {
                return new(value, unit);
            }
        }

        throw new MsToolsException(ErrorKind.InvalidArgument, $"'{text}' is not a mass tolerance. {Hint}");
    }

    /// <summary>The tolerance in daltons at this m/z.</summary>
    public double At(double mz) =>
        Unit switch
        {
            MassUnit.Percent => Math.Abs(mz) * Value / 100,
            MassUnit.Ppm => Math.Abs(mz) * Value / 1e6,
            _ => Value,
        };

    public override string ToString() =>
        Value.ToString(CultureInfo.InvariantCulture) + Array.Find(Units, entry => entry.Unit == Unit).Suffix;
}
