namespace GeoIntensity.Statistics.Interventions;

/// <summary>Blocks from one column and row up to, but not including, another.</summary>
internal readonly record struct BlockWindow(int Left, int Bottom, int Right, int Top)
{
    public BlockWindow Grown() => new(Left - 1, Bottom - 1, Right + 1, Top + 1);

    public bool Holds((int Column, int Row) block) =>
        block.Column >= Left && block.Column < Right && block.Row >= Bottom && block.Row < Top;
}

/// <summary>The comparison's events in a coarse lattice, summed so that any rectangle and span takes constant time.</summary>
internal sealed class BlockSeries
{
    public const int Side = 16;

    public static readonly BlockWindow Whole = new(0, 0, Side, Side);

    private readonly double[] columnEdges;
    private readonly double[] rowEdges;

    /// <summary>At [column, row, period], the events in all lower columns, rows and periods.</summary>
    private readonly double[,,] sums;

    /// <param name="record">The spots.</param>
    /// <param name="compared">Those to count; at least one.</param>
    public BlockSeries(SchemeRecord record, EventSpot[] compared)
    {
        Periods = record.Periods;
        columnEdges = Edges(compared.Select(spot => spot.X));
        rowEdges = Edges(compared.Select(spot => spot.Y));
        sums = new double[Side + 1, Side + 1, Periods + 1];
        foreach (var spot in compared)
        {
            var (column, row) = BlockOf(spot);
            foreach (var (period, events) in spot.Counts)
            {
                sums[column + 1, row + 1, period + 1] += events;
            }
        }

        for (int column = 1; column <= Side; column++)
        {
            for (int row = 1; row <= Side; row++)
            {
                double inBlock = 0;
                for (int period = 1; period <= Periods; period++)
                {
                    inBlock += sums[column, row, period];
                    double lower = sums[column - 1, row, period] + sums[column, row - 1, period];
                    sums[column, row, period] = inBlock + lower - sums[column - 1, row - 1, period];
                }
            }
        }
    }

    public int Periods { get; }

    public (int Column, int Row) BlockOf(EventSpot spot) => (Rank(columnEdges, spot.X), Rank(rowEdges, spot.Y));

    /// <summary>A window's events in the first so many periods.</summary>
    public double Until(BlockWindow window, int end) =>
        sums[window.Right, window.Top, end] - sums[window.Left, window.Top, end]
        - sums[window.Right, window.Bottom, end] + sums[window.Left, window.Bottom, end];

    public double In(BlockWindow window, int start, int end) => Until(window, end) - Until(window, start);

    /// <summary>Quantiles, so that blocks are small where the events are.</summary>
    private static double[] Edges(IEnumerable<double> positions)
    {
        double[] sorted = [.. positions];
        Array.Sort(sorted);
        return [.. Enumerable.Range(1, Side - 1).Select(edge => sorted[(int)((long)edge * sorted.Length / Side)])];
    }

    private static int Rank(double[] edges, double position)
    {
        int rank = 0;
        while (rank < edges.Length && edges[rank] <= position)
        {
            rank++;
        }

        return rank;
    }
}
