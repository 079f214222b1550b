using System.Runtime.CompilerServices;
using static GeoIntensity.Messages.Phrases;
using static GeoIntensity.Wording;

namespace GeoIntensity.Placement;

/// <summary>
/// Finds a location that holds a suspicious share of the rows, in fixed memory. Locations are hashed into buckets, whose totals
/// do not depend on row order. A bucket far above the rest is nearly all one location, which Boyer and Moore's majority vote names.
/// </summary>
internal sealed class RepeatedLocations
{
    private const int BucketBits = 12, FewestRows = 20;

    private readonly Bucket[] buckets = new Bucket[1 << BucketBits];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(double x, double y)
    {
        ulong mixed = (BitConverter.DoubleToUInt64Bits(x) * 0x9E3779B97F4A7C15) + ulong.RotateLeft(BitConverter.DoubleToUInt64Bits(y), 29);
        mixed = (mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93;
        return (mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double x, double y)
    {
        ref var bucket = ref buckets[Hash(x, y) >> (64 - BucketBits)];
        long xBits = BitConverter.DoubleToInt64Bits(x), yBits = BitConverter.DoubleToInt64Bits(y);

        // Masks in place of branches, which would be mispredicted for every other row.
        long vacant = (bucket.Votes - 1) >> 63;
        bucket.X ^= (bucket.X ^ xBits) & vacant;
        bucket.Y ^= (bucket.Y ^ yBits) & vacant;
        long difference = (bucket.X ^ xBits) | (bucket.Y ^ yBits);
        bucket.Votes += ((difference | -difference) >> 63) | 1;
        bucket.Rows++;
    }

    public static string? Warning(IEnumerable<RepeatedLocations> parts)
    {
        var all = new Bucket[1 << BucketBits];
        foreach (var part in parts)
        {
            for (int i = 0; i < all.Length; i++)
            {
                var (a, b) = (all[i], part.buckets[i]);
                all[i] = a.Votes >= b.Votes ? a : b;
                all[i].Votes = a.X == b.X && a.Y == b.Y ? a.Votes + b.Votes : Math.Abs(a.Votes - b.Votes);
                all[i].Rows = a.Rows + b.Rows;
            }
        }

        Bucket top = default;
        long runnerUp = 0, total = 0;
        foreach (var bucket in all)
        {
            total += bucket.Rows;
            runnerUp = Math.Max(runnerUp, Math.Min(bucket.Rows, top.Rows));
            top = bucket.Rows > top.Rows ? bucket : top;
        }

        bool suspicious = top.Rows >= FewestRows && (top.Rows >= 0.05 * total || (top.Rows >= 0.01 * total && top.Rows >= 3 * runnerUp));
        return !suspicious ? null : Say(
            $"About {Percent(Math.Round((double)top.Rows / total, 2))} of the rows in the study area share one location ({BitConverter.Int64BitsToDouble(top.X)}, {BitConverter.Int64BitsToDouble(top.Y)}). All of them count; if it is a default address, such as a police station or a town's centre, its hot spot is not real.");
    }

    private struct Bucket
    {
        public long X, Y, Votes, Rows;
    }
}
