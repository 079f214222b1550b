using GeoIntensity.Counting;
using GeoIntensity.Grids;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Checks.Measures;

/// <summary>A rectangle of blocks.</summary>
internal readonly record struct BlockRectangle(int Left, int Bottom, int Width, int Height)
{
    public static BlockRectangle All => new(0, 0, BlockCounts.Side, BlockCounts.Side);

    public bool Holds(int block) =>
        (uint)((block % BlockCounts.Side) - Left) < Width && (uint)((block / BlockCounts.Side) - Bottom) < Height;
}

/// <summary>The events of the latest periods on a coarse raster, so that any window's sum takes a few look-ups.</summary>
internal sealed class BlockCounts
{
    /// <summary>Blocks along each side of the map: a tenth of it is then about ten blocks wide.</summary>
    public const int Side = 32;

    private const int Stride = Side + 1;

    private readonly CellSet cells;
    private readonly Envelope extent = new();

    /// <summary>For each period, the events before it that lie to the left of and below each corner.</summary>
    private readonly int[][] before;

    /// <param name="eventCounts">Counts whose sums fit into integers.</param>
    /// <param name="cells">Their cells.</param>
    /// <param name="start">The first period to hold, which becomes period 0.</param>
    public BlockCounts(EventCounts eventCounts, CellSet cells, int start)
    {
        this.cells = cells;
        for (int cell = 0; cell < cells.Count; cell++)
        {
            extent.ExpandToInclude(cells[cell].Center.X, cells[cell].Center.Y);
        }

        int[][] sums = CellSums.ByBlock(eventCounts, start, Side * Side, BlockOf);
        before = new int[sums[0].Length + 1][];
        before[0] = new int[Stride * Stride];
        for (int period = 0; period < Periods; period++)
        {
            before[period + 1] = Added(before[period], sums, period);
        }
    }

    public int Periods => before.Length - 1;

    public int BlockOf(int cell)
    {
        static int Line(double offset, double length) => length > 0 ? Math.Min(Side - 1, (int)(Side * offset / length)) : 0;

        var (x, y) = cells[cell].Center;
        return (Side * Line(y - extent.MinY, extent.Height)) + Line(x - extent.MinX, extent.Width);
    }

    /// <summary>The events of a window in a range of periods.</summary>
    public int In(BlockRectangle window, int start, int end) => Sum(before[end], window) - Sum(before[start], window);

    private static int Sum(int[] corners, BlockRectangle window)
    {
        int low = (window.Bottom * Stride) + window.Left;
        int high = low + (window.Height * Stride);
        return corners[high + window.Width] - corners[high] - (corners[low + window.Width] - corners[low]);
    }

    private static int[] Added(int[] earlier, int[][] sums, int period)
    {
        int[] corners = [.. earlier];
        var below = new int[Side];
        for (int row = 0; row < Side; row++)
        {
            int toLeft = 0;
            for (int column = 0; column < Side; column++)
            {
                toLeft += sums[(row * Side) + column][period];
                below[column] += toLeft;
                corners[((row + 1) * Stride) + column + 1] += below[column];
            }
        }

        return corners;
    }
}
