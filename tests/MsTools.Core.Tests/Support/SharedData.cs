namespace MsTools.Core.Tests.Support;

/// <summary>The public data, which the project does not contain.</summary>
public static class SharedData
{
    public static string? Folder { get; } =
        Environment.GetEnvironmentVariable("MSTOOLS_SHARED") is { Length: > 0 } folder ? folder : null;

    public static string? SkipReason => Folder is null ? "MSTOOLS_SHARED is not set." : null;

    public static string PathOf(string relative) => Path.Combine(Folder!, relative);
}

public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = SharedData.SkipReason;
}

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = SharedData.SkipReason;
}
