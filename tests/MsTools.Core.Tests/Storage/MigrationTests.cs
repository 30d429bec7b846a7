using MsTools.Core.Storage;

namespace MsTools.Core.Tests.Storage;

public class MigrationTests
{
    private static readonly SavedFile Newest = new("note", 3, HasChecksum: true)
    {
        Migrations =
        [
            new(ToVersion: 2, note => note["text"] = $"{note["text"]}, second"),
            new(ToVersion: 3, note => note["text"] = $"{note["text"]}, third"),
        ],
    };

    [Theory]
    [InlineData(1, "saved, second, third")]
    [InlineData(2, "saved, third")]
    [InlineData(3, "saved")]
    public void A_file_gets_the_migrations_of_the_later_versions_in_order(int version, string expected)
    {
        using var stream = new MemoryStream();
        (Newest with { Version = version }).Write(new Dictionary<string, string> { ["text"] = "saved" }, stream);
        stream.Position = 0;

        Assert.Equal(expected, Newest.Read(stream, note => note.GetProperty("text").GetString()));
    }
}
