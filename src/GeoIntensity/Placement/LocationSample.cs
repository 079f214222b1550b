using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoIntensity.Placement;

/// <summary>A location, and the rows that have it.</summary>
internal sealed record Spot(double X, double Y, long Rows);

/// <summary>
/// The distinct locations whose hashes lie below a bar, which is halved whenever there are too many. That is a random
/// sample with exact counts, and it depends neither on the order of the rows nor on how threads shared them.
/// </summary>
internal sealed class LocationSample
{
    /// <summary>Half of this is left after the bar drops: enough to tell a share to about 1%.</summary>
    private const int MostLocations = 8192;

    private readonly Dictionary<ulong, SampledLocation> entries = [];
    private ulong bar = ulong.MaxValue;

    /// <summary>Whether it holds every location.</summary>
    public bool IsComplete => bar == ulong.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(double x, double y)
    {
        ulong mixed = BitConverter.DoubleToUInt64Bits(x) * 0x9E3779B97F4A7C15;
        mixed += ulong.RotateLeft(BitConverter.DoubleToUInt64Bits(y), 29);
        mixed = (mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93;
        return (mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93;
    }

    public static LocationSample Merge(IEnumerable<LocationSample> parts)
    {
        var all = new LocationSample();
        foreach (var part in parts)
        {
            all.Lower(Math.Min(all.bar, part.bar));
            foreach (var (hash, entry) in part.entries)
            {
                all.Add(hash, entry.X, entry.Y, entry.Rows);
            }
        }

        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Takes(ulong hash) => hash <= bar;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong hash, double x, double y, long rows = 1)
    {
        if (Takes(hash))
        {
            Keep(hash, x, y, rows);
        }
    }

    /// <summary>In the order of their hashes, so that the first so many are a random sample too.</summary>
    public Spot[] Spots()
    {
        ulong[] hashes = [.. entries.Keys];
        Array.Sort(hashes);
        var spots = new Spot[hashes.Length];
        for (int i = 0; i < spots.Length; i++)
        {
            var entry = entries[hashes[i]];
            spots[i] = new Spot(entry.X, entry.Y, entry.Rows);
        }

        return spots;
    }

    private void Keep(ulong hash, double x, double y, long rows)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(entries, hash, out _);
        entry = new SampledLocation(x, y, entry.Rows + rows);
        while (entries.Count > MostLocations)
        {
            Lower(bar >> 1);
        }
    }

    private void Lower(ulong newBar)
    {
        bar = newBar;
        foreach (ulong hash in entries.Keys)
        {
            if (hash > bar)
            {
                entries.Remove(hash);
            }
        }
    }

    private readonly record struct SampledLocation(double X, double Y, long Rows);
}
