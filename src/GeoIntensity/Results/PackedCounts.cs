namespace GeoIntensity.Results;

/// <summary>Each place's counts in about a byte apiece, and in none where all are zero. Immutable.</summary>
internal sealed class PackedCounts
{
    // A byte holds seven bits of a count, the lowest first. Its eighth says that more follow.
    private const int Bits = 7;
    private const int More = 1 << Bits;

    private readonly int periods;
    private readonly bool[] known;
    private readonly int[] starts;
    private readonly byte[] bytes;

    /// <param name="histories">By place, all of one length; null where unobserved.</param>
    public PackedCounts(int[]?[] histories)
    {
        known = new bool[histories.Length];
        starts = new int[histories.Length + 1];
        for (int place = 0; place < histories.Length; place++)
        {
            known[place] = histories[place] is not null;
            periods = histories[place]?.Length ?? periods;
            starts[place + 1] = checked(starts[place] + Pack(histories[place], into: []));
        }

        bytes = new byte[starts[^1]];
        for (int place = 0; place < histories.Length; place++)
        {
            Pack(histories[place], bytes.AsSpan(starts[place], starts[place + 1] - starts[place]));
        }
    }

    /// <summary>A new array on each access.</summary>
    public int[]? this[int place]
    {
        get
        {
            var history = known[place] ? new int[periods] : null;
            for (int at = starts[place], period = 0, shift = 0; at < starts[place + 1]; at++)
            {
                history![period] |= (bytes[at] & (More - 1)) << shift;
                bool isLast = bytes[at] < More;
                period += isLast ? 1 : 0;
                shift = isLast ? 0 : shift + Bits;
            }

            return history;
        }
    }

    /// <summary>Returns the number of bytes, and stores as many as there is room for. Zeros at the end need none.</summary>
    private static int Pack(ReadOnlySpan<int> history, Span<byte> into)
    {
        int length = 0;
        foreach (int count in history[..(history.LastIndexOfAnyExcept(0) + 1)])
        {
            int rest = count;
            do
            {
                if (length < into.Length)
                {
                    into[length] = (byte)(rest < More ? rest : rest | More);
                }

                length++;
                rest >>>= Bits;
            }
            while (rest > 0);
        }

        return length;
    }
}
