using Twin.Kernel;

namespace Twin.Inputs.Tables.Files;

/// <summary>A file's bytes, to be read once: its head tells its kind, and the rest may be too much to hold.</summary>
internal sealed class FileBytes
{
    private const int HeadBytes = 16 << 20;
    private const int BlockBytes = 256 << 10;

    private readonly string _file;
    private readonly IEnumerator<ReadOnlyMemory<byte>>? _rest;

    public FileBytes(string file, byte[] whole)
    {
        _file = file;
        Head = whole;
    }

    /// <param name="blocks">Each is valid only until the next is asked for.</param>
    public FileBytes(string file, IEnumerable<ReadOnlyMemory<byte>> blocks)
    {
        _file = file;
        var rest = blocks.GetEnumerator();
        using var head = new MemoryStream();
        while (head.Length <= HeadBytes && rest.MoveNext())
        {
            head.Write(rest.Current.Span);
        }

        Head = head.ToArray();
        _rest = Head.Length > HeadBytes ? rest : null;
    }

    /// <summary>The whole file, or at least its first megabytes.</summary>
    public byte[] Head { get; }

    public bool IsAllInHead => _rest is null;

    public static IEnumerable<ReadOnlyMemory<byte>> BlocksOf(Stream stream)
    {
        var block = new byte[BlockBytes];
        int length;
        while ((length = stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false)) > 0)
        {
            yield return block.AsMemory(0, length);
        }
    }

    /// <summary>Each is valid only until the next is asked for.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Blocks()
    {
        for (var start = 0; start < Head.Length; start += BlockBytes)
        {
            yield return Head.AsMemory(start, Math.Min(BlockBytes, Head.Length - start));
        }

        while (_rest?.MoveNext() == true)
        {
            yield return _rest.Current;
        }
    }

    public byte[] Whole()
    {
        if (IsAllInHead)
        {
            return Head.Length <= Limits.Bytes ? Head : throw TooLarge();
        }

        using var whole = new MemoryStream();
        foreach (var block in Blocks())
        {
            whole.Write(whole.Length + block.Length <= Limits.Bytes ? block.Span : throw TooLarge());
        }

        return whole.ToArray();
    }

    private BadInputException TooLarge() =>
        new(
            $"{_file}: it is over the limit of {Limits.Bytes >> 20} MB. "
                + "Cut it to the period and columns you need, or save it as CSV, "
                + $"which may have {Limits.TextBytes >> 30} GB."
        );
}
