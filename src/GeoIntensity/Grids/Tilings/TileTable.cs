namespace GeoIntensity.Grids.Tilings;

/// <summary>Maps tile keys to their positions: by an array where the keys are dense, and by hashing where they are scattered.</summary>
internal sealed class TileTable
{
    private readonly int[] dense = [];
    private readonly Dictionary<long, int>? scattered;

    public TileTable(long[] keys)
    {
        long largest = keys.Max();
        if (largest < (16L * keys.Length) + 65_536)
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
    public int IndexOf(long key) => (ulong)key < (ulong)dense.Length ? dense[key] : scattered is not null && scattered.TryGetValue(key, out int index) ? index : -1;
}
