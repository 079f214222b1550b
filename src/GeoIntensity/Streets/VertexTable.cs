using NetTopologySuite.Geometries;

namespace GeoIntensity.Streets;

/// <summary>Numbers points on the plane, giving those that nearly coincide one number. For one thread.</summary>
internal sealed class VertexTable
{
    /// <summary>In metres: points this near are one, whatever the rounding of a file or a projection.</summary>
    public const double SamePoint = 0.05;

    /// <summary>In metres. Most searches then look in one bucket.</summary>
    private const double BucketWidth = 4;

    private readonly List<Coordinate> points = [];

    // The vertices of a bucket form a linked list, which starts at its latest one.
    private readonly Dictionary<long, int> latestInBucket = [];
    private readonly List<int> earlierInBucket = [];

    private int lineEnds;

    public int Count => points.Count;

    public Coordinate this[int vertex] => points[vertex];

    /// <summary>Marks every vertex so far as the end of a line.</summary>
    public void MarkAsLineEnds() => lineEnds = Count;

    public bool IsLineEnd(int vertex) => vertex < lineEnds;

    /// <summary>The nearest vertex within the tolerance, or else a new one.</summary>
    public int Add(Coordinate point, double tolerance = SamePoint)
    {
        if (Nearest(point, tolerance) is >= 0 and var known)
        {
            return known;
        }

        long key = KeyOf(BucketOf(point.X), BucketOf(point.Y));
        earlierInBucket.Add(latestInBucket.GetValueOrDefault(key, -1));
        latestInBucket[key] = points.Count;
        points.Add(point);
        return points.Count - 1;
    }

    private static long BucketOf(double coordinate) => (long)Math.Floor(coordinate / BucketWidth);

    /// <summary>A large odd multiplier spreads the buckets of a city evenly over the hash table.</summary>
    private static long KeyOf(long column, long row) => unchecked((column * 0x2545F4914F6CDD1D) + row);

    private int Nearest(Coordinate point, double tolerance)
    {
        int nearest = -1;
        for (long column = BucketOf(point.X - tolerance); column <= BucketOf(point.X + tolerance); column++)
        {
            for (long row = BucketOf(point.Y - tolerance); row <= BucketOf(point.Y + tolerance); row++)
            {
                int vertex = latestInBucket.GetValueOrDefault(KeyOf(column, row), -1);
                for (; vertex >= 0; vertex = earlierInBucket[vertex])
                {
                    if (points[vertex].Distance(point) is var distance && distance <= tolerance)
                    {
                        (nearest, tolerance) = (vertex, distance);
                    }
                }
            }
        }

        return nearest;
    }
}
