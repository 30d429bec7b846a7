using CsCheck;

namespace MsTools.Core.Tests.Support;

public static class Property
{
    public static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    /// <summary>Checks a property on the same generated cases in every run. CsCheck's own Sample seeds only its first.</summary>
    public static void Holds<T>(this Gen<T> cases, Action<T> check, int count = 100)
    {
        for (var seed = 0u; seed < count; seed++)
        {
            var value = cases.Generate(new PCG(1, 0x9E3779B97F4A7C15 * (seed + 1)), null, out _);
            try
            {
                check(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {seed} failed: {Check.Print(value)}", failure);
            }
        }
    }
}
