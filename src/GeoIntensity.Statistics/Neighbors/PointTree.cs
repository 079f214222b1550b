namespace GeoIntensity.Statistics.Neighbors;

/// <summary>
/// A k-d tree held as one permutation: each range is split at its middle element. Safe for concurrent queries.
/// </summary>
internal sealed class PointTree
{
    private const int LeafSize = 12;
    private readonly PointSet points;
    private readonly int[] order;

    /// <summary>Indexes the given members of the set, or all of it.</summary>
    public PointTree(PointSet points, IEnumerable<int>? members = null)
    {
        this.points = points;
        order = [.. members ?? Enumerable.Range(0, points.Count)];
        Split(0, order.Length, 0, new double[order.Length]);
    }

    /// <summary>Replaces a list's contents with the members at most a radius away.</summary>
    public void Within(ReadOnlySpan<double> center, double radius, List<int> found)
    {
        found.Clear();
        Collect(center, radius, found, 0, order.Length, 0);
    }

    /// <summary>The distance to the nearest member that is admitted; infinite where there is none.</summary>
    public double NearestDistance(ReadOnlySpan<double> center, Predicate<int>? admit = null)
    {
        double best = double.PositiveInfinity;
        Approach(center, admit, ref best, 0, order.Length, 0);
        return Math.Sqrt(best);
    }

    private int NextAxis(int axis) => axis + 1 == points.Dimension ? 0 : axis + 1;

    private void Split(int start, int end, int axis, double[] keys)
    {
        if (end - start <= LeafSize)
        {
            return;
        }

        for (int i = start; i < end; i++)
        {
            keys[i] = points[order[i]][axis];
        }

        int middle = (start + end) / 2;
        Quickselect.PartAt(keys.AsSpan(start..end), order.AsSpan(start..end), middle - start);
        Split(start, middle, NextAxis(axis), keys);
        Split(middle + 1, end, NextAxis(axis), keys);
    }

    private void Collect(ReadOnlySpan<double> center, double radius, List<int> found, int start, int end, int axis)
    {
        if (end - start <= LeafSize)
        {
            for (int i = start; i < end; i++)
            {
                if (PointSet.SquaredDistance(center, points[order[i]]) <= radius * radius)
                {
                    found.Add(order[i]);
                }
            }

            return;
        }

        int middle = (start + end) / 2;
        double offset = center[axis] - points[order[middle]][axis];
        if (offset <= radius)
        {
            Collect(center, radius, found, start, middle, NextAxis(axis));
        }

        Collect(center, radius, found, middle, middle + 1, axis);
        if (offset >= -radius)
        {
            Collect(center, radius, found, middle + 1, end, NextAxis(axis));
        }
    }

    private void Approach(ReadOnlySpan<double> center, Predicate<int>? admit, ref double best, int start, int end, int axis)
    {
        if (end - start <= LeafSize)
        {
            for (int i = start; i < end; i++)
            {
                double squared = PointSet.SquaredDistance(center, points[order[i]]);
                best = squared < best && (admit?.Invoke(order[i]) ?? true) ? squared : best;
            }

            return;
        }

        int middle = (start + end) / 2;
        double offset = center[axis] - points[order[middle]][axis];
        var lower = (Start: start, End: middle);
        var upper = (Start: middle + 1, End: end);
        var (near, far) = offset < 0 ? (lower, upper) : (upper, lower);
        Approach(center, admit, ref best, middle, middle + 1, axis);
        Approach(center, admit, ref best, near.Start, near.End, NextAxis(axis));
        if (offset * offset < best)
        {
            Approach(center, admit, ref best, far.Start, far.End, NextAxis(axis));
        }
    }
}
