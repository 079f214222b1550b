using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics.Bases;

/// <summary>
/// Puts cells into slots so that each block of eight slots, and each aligned run of 2ⁿ blocks, is a compact patch.
/// A local basis function then fills a few whole blocks.
/// </summary>
internal sealed class CellLayout
{
    /// <summary>A longer run is only parted at its cut. Sorting it would take most of a large layout's time.</summary>
    private const int LongestSorted = 4096;

    private readonly Lazy<PointTree> tree;
    private readonly Block[] coordinates;
    private readonly BlockTree blockTree;

    public CellLayout(PointSet centers, double[] widths)
    {
        Centers = centers;
        Widths = widths;
        CellAt = [.. Enumerable.Range(0, centers.Count)];
        Split(0, Cells, new double[Cells]);
        SlotOf = new int[Cells];
        coordinates = new Block[Blocks * centers.Dimension];

        // The last block's spare lanes lie infinitely far away, where every function is zero.
        coordinates.Values().Fill(double.PositiveInfinity);
        for (int slot = 0; slot < Cells; slot++)
        {
            SlotOf[CellAt[slot]] = slot;
            for (int axis = 0; axis < centers.Dimension; axis++)
            {
                int block = (slot / Lanes.Count * centers.Dimension) + axis;
                coordinates.Values()[(block * Lanes.Count) + (slot % Lanes.Count)] = centers[CellAt[slot]][axis];
            }
        }

        blockTree = new BlockTree(centers, CellAt);
        tree = new Lazy<PointTree>(() => new PointTree(centers));
    }

    public PointSet Centers { get; }

    public double[] Widths { get; }

    public PointTree Tree => tree.Value;

    public int[] CellAt { get; }

    public int[] SlotOf { get; }

    public int Cells => CellAt.Length;

    public int Blocks => Lanes.BlocksFor(Cells);

    /// <summary>Where a run of more than one block is cut in two.</summary>
    public static int CutOf(int start, int end)
    {
        // The cut falls on a multiple of the largest power of two that leaves the halves roughly even.
        const int FewestUnits = 3;
        int unit = Lanes.Count;
        while (2 * unit * FewestUnits <= end - start)
        {
            unit *= 2;
        }

        return start + (unit * Math.Max(1, (int)Math.Round((end - start) / 2.0 / unit)));
    }

    /// <summary>The slots of one of the runs of <paramref name="blocksPerTile"/> blocks.</summary>
    public (int Start, int End) Tile(int tile, int blocksPerTile) =>
        (tile * blocksPerTile * Lanes.Count, Math.Min(Cells, (tile + 1) * blocksPerTile * Lanes.Count));

    public int Tiles(int blocksPerTile) => (Blocks + blocksPerTile - 1) / blocksPerTile;

    /// <summary>Values by slot, with zeros in the last block's spare lanes.</summary>
    public Block[] Arrange(Func<int, double> valueOfCell)
    {
        var blocks = new Block[Blocks];
        var values = blocks.Values();
        for (int slot = 0; slot < Cells; slot++)
        {
            values[slot] = valueOfCell(CellAt[slot]);
        }

        return blocks;
    }

    /// <summary>One coordinate of a block's centres.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Block CoordinatesOf(int block, int axis) => ref coordinates[(block * Centers.Dimension) + axis];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block SquaredDistances(ReadOnlySpan<double> center, int block)
    {
        var sum = Block.Zero;
        for (int axis = 0; axis < center.Length; axis++)
        {
            var offset = Vector512.Create(center[axis]) - CoordinatesOf(block, axis);
            sum += offset * offset;
        }

        return sum;
    }

    /// <summary>Replaces a list's contents with the blocks, in order, that have a centre at most a radius away.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void BlocksWithin(ReadOnlySpan<double> center, double radius, List<int> found)
    {
        blockTree.Near(center, radius, found);
        var limit = Vector512.Create(radius * radius);
        int kept = 0;
        for (int i = 0; i < found.Count; i++)
        {
            if (Vector512.LessThanOrEqualAny(SquaredDistances(center, found[i]), limit))
            {
                found[kept++] = found[i];
            }
        }

        found.RemoveRange(kept, found.Count - kept);
    }

    [MethodImpl(Lanes.Kernel)]
    private void Split(int start, int end, double[] keys)
    {
        if (end - start <= Lanes.Count)
        {
            return;
        }

        int axis = WidestAxis(start, end);
        for (int slot = start; slot < end; slot++)
        {
            keys[slot] = Centers[CellAt[slot]][axis];
        }

        int cut = CutOf(start, end);
        if (end - start > LongestSorted)
        {
            Quickselect.PartAt(keys.AsSpan(start..end), CellAt.AsSpan(start..end), cut - start);
        }
        else
        {
            Array.Sort(keys, CellAt, start, end - start);
        }

        Split(start, cut, keys);
        Split(cut, end, keys);
    }

    [MethodImpl(Lanes.Kernel)]
    private int WidestAxis(int start, int end)
    {
        int widest = 0;
        double widestSpan = -1;
        for (int axis = 0; axis < Centers.Dimension; axis++)
        {
            var (least, most) = Centers.ExtentOf(CellAt.AsSpan(start..end), axis);
            if (most - least > widestSpan)
            {
                widest = axis;
                widestSpan = most - least;
            }
        }

        return widest;
    }
}
