using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics.Bases;

/// <summary>
/// Puts cells into slots so that each block of eight slots, and each aligned run of 2ⁿ blocks, is a compact patch.
/// A local basis function then fills a few whole blocks.
/// </summary>
internal sealed class CellLayout
{
    public CellLayout(PointSet centers, double[] widths)
    {
        (Centers, Widths) = (centers, widths);
        CellAt = [.. Enumerable.Range(0, centers.Count)];
        Split(0, CellAt.Length, new double[CellAt.Length]);
        SlotOf = new int[CellAt.Length];
        for (int slot = 0; slot < CellAt.Length; slot++)
        {
            SlotOf[CellAt[slot]] = slot;
        }

        Tree = new PointTree(centers);
    }

    public PointSet Centers { get; }

    public double[] Widths { get; }

    public PointTree Tree { get; }

    public int[] CellAt { get; }

    public int[] SlotOf { get; }

    public int Cells => CellAt.Length;

    public int Blocks => Lanes.BlocksFor(Cells);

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

    private void Split(int start, int end, double[] keys)
    {
        if (end - start <= Lanes.Count)
        {
            return;
        }

        int widest = 0;
        double widestSpan = -1;
        for (int axis = 0; axis < Centers.Dimension; axis++)
        {
            var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
            for (int slot = start; slot < end; slot++)
            {
                double coordinate = Centers[CellAt[slot]][axis];
                (least, most) = (Math.Min(least, coordinate), Math.Max(most, coordinate));
            }

            (widest, widestSpan) = most - least > widestSpan ? (axis, most - least) : (widest, widestSpan);
        }

        for (int slot = start; slot < end; slot++)
        {
            keys[slot] = Centers[CellAt[slot]][widest];
        }

        Array.Sort(keys, CellAt, start, end - start);

        // The cut falls on a multiple of the largest power of two that leaves the halves roughly even.
        int unit = Lanes.Count;
        while (unit * 6 <= end - start)
        {
            unit *= 2;
        }

        int middle = start + (unit * Math.Max(1, (int)Math.Round((end - start) / 2.0 / unit)));
        Split(start, middle, keys);
        Split(middle, end, keys);
    }
}
