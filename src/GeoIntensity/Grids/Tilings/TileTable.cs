namespace GeoIntensity.Grids.Tilings;

/// <summary>Maps tile keys to their positions: by an array where the keys are dense, and else by hashing.</summary>
internal sealed class TileTable
{
    // An array may have this many entries a key, and so many more, before it is larger than a dictionary is slow.
    private const long EntriesPerKey = 16;
    private const long SpareEntries = 65_536;

    private readonly int[] dense = [];
    private readonly Dictionary<long, int>? scattered;

    public TileTable(long[] keys)
    {
        long largest = keys.Max();
        if (largest < (EntriesPerKey * keys.Length) + SpareEntries)
        {
            dense = new int[largest + 1];
            Array.Fill(dense, -1);
            for (int i = 0; i < keys.Length; i++)
            {
                dense[keys[i]] = i;
            }
        }
        else
        {
            scattered = Enumerable.Range(0, keys.Length).ToDictionary(i => keys[i]);
        }
    }

    /// <summary>−1 for any other key.</summary>
    public int IndexOf(long key)
    {
        if ((ulong)key < (ulong)dense.Length)
        {
            return dense[key];
        }

        return scattered is not null && scattered.TryGetValue(key, out int index) ? index : -1;
    }
}
