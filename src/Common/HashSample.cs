using System.Runtime.CompilerServices;

namespace GeoIntensity;

/// <summary>
/// The items whose hash lies under a limit, which halves whenever they outgrow the capacity. Items with one hash stay
/// or go together, and the outcome does not depend on their order or on how threads shared them. For one thread.
/// </summary>
internal sealed class HashSample<T>(int capacity)
{
    private readonly List<T> items = [];
    private readonly List<ulong> hashes = [];
    private ulong limit = ulong.MaxValue;

    /// <summary>The share of all hashes that is kept.</summary>
    public double Rate => (double)limit / ulong.MaxValue;

    /// <summary>In no fixed order.</summary>
    public IReadOnlyList<T> Items => items;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Wants(ulong hash) => hash < limit;

    public void Add(ulong hash, T item)
    {
        if (Wants(hash))
        {
            hashes.Add(hash);
            items.Add(item);
        }

        while (items.Count > capacity)
        {
            LowerTo(limit / 2);
        }
    }

    public void Absorb(HashSample<T> other)
    {
        LowerTo(Math.Min(limit, other.limit));
        for (int index = 0; index < other.items.Count; index++)
        {
            Add(other.hashes[index], other.items[index]);
        }
    }

    private void LowerTo(ulong lower)
    {
        limit = lower;
        int kept = 0;
        for (int index = 0; index < items.Count; index++)
        {
            if (Wants(hashes[index]))
            {
                hashes[kept] = hashes[index];
                items[kept++] = items[index];
            }
        }

        hashes.RemoveRange(kept, hashes.Count - kept);
        items.RemoveRange(kept, items.Count - kept);
    }
}

/// <summary>Hashes of 64 bits that are the same in every run, unlike those of .NET.</summary>
internal static class StableHash
{
    /// <summary>The last bits of a coordinate, under a billionth of it, differ between exports of one table.</summary>
    private const int NoiseBits = 20;

    /// <summary>Folds a value into a hash, with the finalizer of SplitMix64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong hash, long value)
    {
        hash = (hash ^ (ulong)value) + 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9;
        hash = (hash ^ (hash >> 27)) * 0x94D049BB133111EB;
        return hash ^ (hash >> 31);
    }

    public static ulong Mix(ulong hash, ReadOnlySpan<char> text)
    {
        foreach (char letter in text)
        {
            hash = Mix(hash, letter);
        }

        return hash;
    }

    /// <summary>Of a point, or of the cell that a row names in its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfPlace(double x, double y, string? cell) =>
        cell is null ? Mix((ulong)Rounded(x) * 0xD1B54A32D192ED03, Rounded(y)) : Mix(0, cell);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Rounded(double coordinate) =>
        (BitConverter.DoubleToInt64Bits(coordinate) + (1 << (NoiseBits - 1))) >> NoiseBits;
}
