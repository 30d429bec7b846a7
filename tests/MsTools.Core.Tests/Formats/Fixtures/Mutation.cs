using System.Globalization;
using System.Text.Json.Nodes;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Formats;

/// <summary>Seeded damage to files.</summary>
public static class Mutation
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly string[] Words =
    [
        "",
        "0",
        "-1",
        "1",
        "2147483647",
        "9223372036854775807",
        "19999999",
        "1e308",
        "1e999",
        "NaN",
        ",",
        ";",
        "\t",
        " ",
        "\n",
        "\"",
        "'",
        "#",
        "{",
        "}",
        "?",
        "<a>",
        "</a>",
        "&",
        "\0",
        "m/z",
        "class",
    ];

    private static readonly string[] JsonValues =
    [
        "null",
        "0",
        "-1",
        "1",
        "2",
        "0.5",
        "2147483647",
        "1e308",
        "-1e308",
        "\"NaN\"",
        "\"Infinity\"",
        "\"\"",
        "[]",
        "[null]",
        "{}",
        "true",
    ];

    /// <summary>The usual number of cases, times the factor that the Fuzz task sets.</summary>
    public static int Cases(int usual) =>
        usual * int.Parse(Environment.GetEnvironmentVariable("MSTOOLS_FUZZ") ?? "1", CultureInfo.InvariantCulture);

    /// <summary>Runs each case, which must give a result or one of our own errors. A failure names the case's seed.</summary>
    public static async Task Survives(int usualCases, Action<SeededRandom> attempt)
    {
        Dictionary<string, string> failures = [];
        for (var seed = 0; seed < Cases(usualCases); seed++)
        {
            try
            {
                await Task.Run(() => attempt(new(seed))).WaitAsync(Patience);
            }
            catch (Exception failure) when (failure is not MsToolsException)
            {
                Assert.False(failure is TimeoutException, $"Case {seed} hangs.");
                failures.TryAdd($"{failure.GetType()} {failure.TargetSite}", $"Case {seed}: {failure}");
            }
            catch (MsToolsException refusal)
            {
                Assert.NotEmpty(refusal.Message);
            }
        }

        Assert.True(failures.Count == 0, string.Join("\n\n", failures.Values));
    }

    /// <summary>A copy that is cut short, or changed in up to three places.</summary>
    public static byte[] Of(byte[] bytes, SeededRandom random) =>
        random.Next(5) == 0
            ? bytes[..random.Next(bytes.Length)]
            : Enumerable
                .Range(0, 1 + random.Next(3))
                .Aggregate(bytes, (changed, _) => changed.Length == 0 ? changed : ChangeOnce(changed, random));

    /// <summary>Removes, repeats or replaces one value. Each step down picks evenly, so that long arrays do not draw all the damage.</summary>
    public static void Change(JsonNode node, SeededRandom random)
    {
        var child = Children(node).ElementAt(random.Next(Children(node).Count()));
        if (Children(child).Any() && random.Next(5) > 0)
        {
            Change(child, random);
            return;
        }

        switch (node, random.Next(4))
        {
            case (JsonObject owner, 0):
                owner.Remove(child.GetPropertyName());
                break;
            case (JsonArray list, 0):
                list.Remove(child);
                break;
            case (JsonArray list, 1):
                list.Add(child.DeepClone());
                break;
            default:
                child.ReplaceWith(JsonNode.Parse(JsonValues[random.Next(JsonValues.Length)]));
                break;
        }
    }

    private static IEnumerable<JsonNode> Children(JsonNode node) =>
        (
            node switch
            {
                JsonObject members => members.Select(member => member.Value),
                JsonArray items => items,
                _ => [],
            }
        ).OfType<JsonNode>();

    private static byte[] ChangeOnce(byte[] bytes, SeededRandom random)
    {
        var at = random.Next(bytes.Length);
        var end = Math.Min(bytes.Length, at + 1 + random.Next(24));
        var word = Pack.Utf8(Words[random.Next(Words.Length)]);
        return random.Next(6) switch
        {
            0 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            1 => [.. bytes[..at], (byte)(bytes[at] ^ (1 << random.Next(8))), .. bytes[(at + 1)..]],
            2 => [.. bytes[..at], .. bytes[end..]],
            3 => [.. bytes[..end], .. bytes[at..]],
            4 => [.. bytes[..at], .. word, .. bytes[at..]],
            _ => ReplaceNumber(bytes, at, word),
        };
    }

    private static byte[] ReplaceNumber(byte[] bytes, int from, byte[] word)
    {
        var start = from + Math.Max(0, bytes.AsSpan(from).IndexOfAnyInRange((byte)'0', (byte)'9'));
        return
        [
            .. bytes[..start],
            .. word,
            .. bytes[start..].SkipWhile(letter => letter is (>= (byte)'0' and <= (byte)'9') or (byte)'.'),
        ];
    }
}
