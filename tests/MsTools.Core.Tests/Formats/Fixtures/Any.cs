using CsCheck;

namespace MsTools.Core.Tests.Formats;

/// <summary>Labels and numbers that are hard on a writer.</summary>
public static class Any
{
    public static Gen<string> Label { get; } =
        Property
            .OneOf(
                "=",
                "+",
                "-",
                "@",
                "#",
                "%",
                "'",
                "\"",
                ",",
                ";",
                "|",
                "\t",
                " ",
                "\n",
                "\r",
                "\\",
                "/",
                "//",
                "{",
                "}",
                "?",
                "<&>",
                "..",
                "\u0001",
                "é",
                "试",
                "🧫",
                "E1",
                "0.0001",
                "007",
                "NA",
                "m/z",
                "Intensity",
                "class",
                "a(1)[2]"
            )
            .Array[1, 4]
            .Select(parts => string.Concat(parts));

    public static Gen<string> LabelOrNone { get; } =
        Gen.Select(Label, Gen.Int[0, 4], (label, die) => die == 0 ? null : label);

    public static Gen<double> Number { get; } =
        Gen.OneOf(
            Gen.Double[-100, 30_000],
            Gen.Int[0, 999_999].Select(whole => whole / 1000.0),
            Property.OneOf(0, 1, 5e-324, double.MaxValue, -1e-300, 0.1 + 0.2)
        );

    public static Gen<Spectrum> Spectrum { get; } =
        Gen.Select(
            Label,
            LabelOrNone,
            LabelOrNone,
            Gen.Bool,
            Gen.Select(Number, Number).Array[0, 12],
            (name, label, sample, isCentroided, points) =>
                new Spectrum(
                    name,
                    points.Select(point => point.Item1),
                    points.Select(point => point.Item2),
                    isCentroided
                )
                    .WithClass(label)
                    .WithSample(sample)
        );
}
