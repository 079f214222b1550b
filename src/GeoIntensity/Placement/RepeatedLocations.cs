using System.Runtime.CompilerServices;

namespace GeoIntensity.Placement;

/// <summary>
/// Finds the locations that hold a large share of the rows, in fixed memory. Locations are hashed into buckets, whose
/// totals do not depend on row order. A bucket far above the rest is nearly all one location, which Boyer and Moore's
/// majority vote names.
/// </summary>
internal sealed class RepeatedLocations
{
    private const int BucketBits = 12;

    private readonly Bucket[] buckets = new Bucket[1 << BucketBits];

    /// <summary>Each bucket's rows and likeliest location, the busiest first.</summary>
    public static Spot[] Ranked(IEnumerable<RepeatedLocations> parts)
    {
        var all = new Bucket[1 << BucketBits];
        foreach (var part in parts)
        {
            for (int i = 0; i < all.Length; i++)
            {
                all[i] = Join(all[i], part.buckets[i]);
            }
        }

        var spots = new List<Spot>();
        foreach (var bucket in all)
        {
            if (bucket.Rows > 0)
            {
                double x = BitConverter.Int64BitsToDouble(bucket.X);
                spots.Add(new Spot(x, BitConverter.Int64BitsToDouble(bucket.Y), bucket.Rows));
            }
        }

        return [.. spots.OrderByDescending(spot => spot.Rows)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong hash, double x, double y)
    {
        ref var bucket = ref buckets[hash >> (64 - BucketBits)];
        long xBits = BitConverter.DoubleToInt64Bits(x);
        long yBits = BitConverter.DoubleToInt64Bits(y);

        // Masks in place of branches, which would be mispredicted for every other row.
        long vacant = (bucket.Votes - 1) >> 63;
        bucket.X ^= (bucket.X ^ xBits) & vacant;
        bucket.Y ^= (bucket.Y ^ yBits) & vacant;
        long difference = (bucket.X ^ xBits) | (bucket.Y ^ yBits);
        bucket.Votes += ((difference | -difference) >> 63) | 1;
        bucket.Rows++;
    }

    private static Bucket Join(Bucket a, Bucket b)
    {
        var joined = a.Votes >= b.Votes ? a : b;
        joined.Votes = a.X == b.X && a.Y == b.Y ? a.Votes + b.Votes : Math.Abs(a.Votes - b.Votes);
        joined.Rows = a.Rows + b.Rows;
        return joined;
    }

    private struct Bucket
    {
        public long X;
        public long Y;
        public long Votes;
        public long Rows;
    }
}
