namespace MsTools.Core.Learning;

/// <summary>A training row in a tree, with the number of times that it was drawn, which is never near 1,000.</summary>
/// <remarks>Growing a tree is largely moving these about, so each is one machine word.</remarks>
internal readonly struct Draw
{
    private const int LabelBits = 22;

    private readonly ulong bits;

    public Draw(int row, int label, int weight)
        : this((uint)row | ((ulong)(uint)label << 32) | ((ulong)(uint)weight << (32 + LabelBits))) { }

    private Draw(ulong bits) => this.bits = bits;

    public int Row => (int)bits;

    public int Label => (int)(bits >> 32) & ((1 << LabelBits) - 1);

    public int Weight => (int)(bits >> (32 + LabelBits));

    public Draw WithRow(int row) => new((bits & ~(ulong)uint.MaxValue) | (uint)row);
}
