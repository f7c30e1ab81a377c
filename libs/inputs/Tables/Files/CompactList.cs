namespace Twin.Inputs.Tables.Files;

/// <summary>
/// A list of whole numbers that only grows. It is never copied, and neighbours that lie close take two bytes each.
/// </summary>
internal sealed class CompactList
{
    private const int BlockBits = 12;
    private const int BlockSize = 1 << BlockBits;

    private readonly List<Block> _full = [];
    private int[] _latest = new int[16];

    public int Count { get; private set; }

    public int this[int index]
    {
        get
        {
            var place = index & (BlockSize - 1);
            if (index >> BlockBits == _full.Count)
            {
                return _latest[place];
            }

            var block = _full[index >> BlockBits];
            return block.AboveLeast is { } above ? block.Least + above[place] : block.Whole![place];
        }
    }

    public void Add(int value)
    {
        var place = Count & (BlockSize - 1);
        if (place == _latest.Length)
        {
            Array.Resize(ref _latest, 2 * place);
        }

        _latest[place] = value;
        Count++;
        if (place == BlockSize - 1)
        {
            _full.Add(Pack(_latest));
        }
    }

    private static Block Pack(int[] values)
    {
        var least = values.Min();
        if ((long)values.Max() - least > ushort.MaxValue)
        {
            return new(0, null, [.. values]);
        }

        var above = new ushort[values.Length];
        for (var place = 0; place < above.Length; place++)
        {
            above[place] = (ushort)(values[place] - least);
        }

        return new(least, above, null);
    }

    private readonly record struct Block(int Least, ushort[]? AboveLeast, int[]? Whole);
}
