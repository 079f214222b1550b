using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics.Bases;

/// <summary>
/// The bounding boxes of a <see cref="CellLayout"/>'s runs, from all cells down to single blocks. Nodes lie in
/// depth-first order, so a query needs no stack and finds blocks in order. Safe for concurrent queries.
/// </summary>
internal sealed class BlockTree
{
    private readonly int dimension;

    /// <summary>By node and axis.</summary>
    private readonly (double Least, double Most)[] extents;

    /// <summary>By node: the number of blocks under it.</summary>
    private readonly int[] sizes;

    public BlockTree(PointSet centers, int[] cellAt)
    {
        dimension = centers.Dimension;
        sizes = new int[(2 * Lanes.BlocksFor(cellAt.Length)) - 1];
        extents = new (double, double)[sizes.Length * dimension];
        Build(0, 0, cellAt.Length, centers, cellAt);
    }

    /// <summary>Replaces a list's contents with the blocks whose boxes are at most a radius away.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Near(ReadOnlySpan<double> center, double radius, List<int> found)
    {
        found.Clear();
        for (int node = 0, block = 0; node < sizes.Length;)
        {
            if (SquaredGap(center, node) > radius * radius)
            {
                block += sizes[node];
                node += (2 * sizes[node]) - 1;
            }
            else if (sizes[node++] == 1)
            {
                found.Add(block++);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredGap(ReadOnlySpan<double> center, int node)
    {
        double sum = 0;
        for (int axis = 0; axis < center.Length; axis++)
        {
            var (least, most) = extents[(node * dimension) + axis];
            double gap = double.MaxNative(0, double.MaxNative(least - center[axis], center[axis] - most));
            sum += gap * gap;
        }

        return sum;
    }

    private void Build(int node, int start, int end, PointSet centers, int[] cellAt)
    {
        sizes[node] = Lanes.BlocksFor(end - start);
        var own = extents.AsSpan(node * dimension, dimension);
        if (sizes[node] == 1)
        {
            for (int axis = 0; axis < dimension; axis++)
            {
                own[axis] = centers.ExtentOf(cellAt.AsSpan(start..end), axis);
            }

            return;
        }

        int cut = CellLayout.CutOf(start, end);
        int first = node + 1;
        int second = node + (2 * Lanes.BlocksFor(cut - start));
        Build(first, start, cut, centers, cellAt);
        Build(second, cut, end, centers, cellAt);
        for (int axis = 0; axis < dimension; axis++)
        {
            var a = extents[(first * dimension) + axis];
            var b = extents[(second * dimension) + axis];
            own[axis] = (Math.Min(a.Least, b.Least), Math.Max(a.Most, b.Most));
        }
    }
}
