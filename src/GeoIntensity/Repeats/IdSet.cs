namespace GeoIntensity.Repeats;

/// <summary>
/// Hashes of ids, each with a byte of its own, in 8 bytes a slot. A hash's top byte picks one of many small tables, so the
/// slot need not hold it, and growing never copies more than a sliver of the whole. For one thread.
/// </summary>
internal sealed class IdSet
{
    private const int TagBits = 8;
    private const int Tables = 1 << TagBits;
    private const int FirstSlots = 16;

    /// <summary>
    /// Linear probing slows down beyond this. A table is half as full after it grows: 11 to 21 bytes an id.
    /// </summary>
    private const double MostLoad = 0.75;

    private readonly ulong[][] tables = [.. Enumerable.Range(0, Tables).Select(_ => new ulong[FirstSlots])];
    private readonly int[] filled = new int[Tables];

    /// <summary>The tag that the hash was added with; null if it is not there.</summary>
    public byte? TagOf(ulong hash) => SlotOf(tables[TableOf(hash)], KeyOf(hash)) is not 0 and var slot ? (byte)slot : null;

    /// <summary>Adds a hash that is not there.</summary>
    public void Add(ulong hash, byte tag)
    {
        int table = TableOf(hash);
        ulong key = KeyOf(hash);
        SlotOf(tables[table], key) = (key << TagBits) | tag;
        if (++filled[table] > MostLoad * tables[table].Length)
        {
            tables[table] = Doubled(tables[table]);
        }
    }

    private static int TableOf(ulong hash) => (int)(hash >> (64 - TagBits));

    /// <summary>Never 0, which marks an empty slot.</summary>
    private static ulong KeyOf(ulong hash) => Math.Max(1, hash & (ulong.MaxValue >> TagBits));

    private static ref ulong SlotOf(ulong[] slots, ulong key)
    {
        int mask = slots.Length - 1;
        int at = (int)key & mask;
        while (slots[at] != 0 && slots[at] >> TagBits != key)
        {
            at = (at + 1) & mask;
        }

        return ref slots[at];
    }

    private static ulong[] Doubled(ulong[] slots)
    {
        var larger = new ulong[2 * slots.Length];
        foreach (ulong slot in slots)
        {
            if (slot != 0)
            {
                SlotOf(larger, slot >> TagBits) = slot;
            }
        }

        return larger;
    }
}
