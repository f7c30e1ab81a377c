using System.Runtime.CompilerServices;
using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Tables;

/// <summary>What a sheet's texts read as. A text that many cells share is parsed once. Threads may share it.</summary>
internal sealed class ParsedCells(TextPool texts)
{
    public Memo<Stamp?> Stamps { get; } = new(texts, text => Stamp.TryParse(text, out var stamp) ? stamp : null);

    public Memo<Stamp?> Clocks { get; } = new(texts, Stamp.ClockOf);

    public Memo<Numeral> Numerals { get; } = new(texts, Numeral.Of);

    public Memo<Label> Labels { get; } = new(texts, text => new(text.ToString()));

    internal sealed class Memo<T>(TextPool texts, Func<ReadOnlySpan<char>, T> parse)
    {
        // Two threads may parse the same text, or each make the array. Either result will do.
        private StrongBox<T>?[]? _known;

        public T this[int code]
        {
            get
            {
                if (code < 0)
                {
                    return parse(texts[code]);
                }

                var known = _known ??= new StrongBox<T>?[texts.SharedCount];
                return (known[code] ??= new(parse(texts[code]))).Value!;
            }
        }
    }
}
