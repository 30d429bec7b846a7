using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace MsTools.Core.Formats;

/// <summary>
/// One of several shares of a set. A key's share depends on nothing else, so it is the same on every machine and as
/// files are added.
/// </summary>
public sealed record Shard(int Index, int Count)
{
    public static Shard All { get; } = new(0, 1);

    public bool Takes(string key) =>
        Count == 1
        || BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(key))) % (ulong)Count
            == (ulong)Index;
}
