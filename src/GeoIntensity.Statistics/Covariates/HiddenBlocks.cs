namespace GeoIntensity.Statistics.Covariates;

/// <summary>
/// An observed cell that is hidden with its block, and the cells beyond the block that it is predicted from.
/// </summary>
internal sealed record HiddenCell(int Cell, int Block, int[] Neighbors, float[] Weights);

/// <summary>
/// The observed cells in square blocks, about as wide as the map's own gaps. No block depends on a count.
/// </summary>
internal sealed class HiddenBlocks
{
    // In cell widths.
    private const double LeastWidth = 3;
    private const double MostWidth = 9;
    private const double ReachBeyondBlock = 2;

    /// <summary>A map with few cells gets narrower blocks, so that it has about so many.</summary>
    private const double LeastBlocks = 30;

    /// <summary>
    /// Blocks are sampled down to about so many pairs of a cell and a neighbour, which bounds time and memory.
    /// </summary>
    private const double MostPairs = 1.5e6;

    /// <summary>Neighbours weigh by their distance to this power, with an adjoining one at 1.</summary>
    private const double DistancePower = -3;

    public HiddenBlocks(CountTable table, int[] observed, int seed, CancellationToken cancellation)
    {
        double widths = Math.Min(GapWidth(table), Math.Max(1, Math.Sqrt(observed.Length / LeastBlocks)));
        double side = widths * Median(observed.Select(cell => table.Widths[cell]));
        double reach = widths + ReachBeyondBlock;
        var numbers = new Dictionary<long, int>();
        var blockOf = new int[table.Cells];
        foreach (int cell in observed)
        {
            long key = KeyOf(table.Centers[cell], side);
            numbers.TryAdd(key, numbers.Count);
            blockOf[cell] = numbers[key];
        }

        int[] shuffled = [.. Enumerable.Range(0, numbers.Count)];
        new Random(seed).Shuffle(shuffled);
        double pairs = observed.Length * Math.PI * reach * reach;
        Count = (int)Math.Ceiling(numbers.Count * Math.Min(1, MostPairs / pairs));

        var near = new List<int>();
        HiddenCell Hide(int cell)
        {
            cancellation.ThrowIfCancellationRequested();
            table.OnPlane.Window(cell, reach, near);
            near.RemoveAll(other => !table.Observed[other] || blockOf[other] == blockOf[cell]);
            var weights = new float[near.Count];
            for (int i = 0; i < weights.Length; i++)
            {
                double distance = Math.Max(1, table.Centers.Distance(cell, near[i]) / table.Widths[cell]);
                weights[i] = (float)Math.Pow(distance, DistancePower);
            }

            return new HiddenCell(cell, shuffled[blockOf[cell]], [.. near], weights);
        }

        Cells = [.. observed.Where(cell => shuffled[blockOf[cell]] < Count).Select(Hide)];
    }

    /// <summary>The number of blocks. They are numbered in a random order.</summary>
    public int Count { get; }

    /// <summary>In rising order of their index in the table.</summary>
    public HiddenCell[] Cells { get; }

    /// <summary>In cell widths. Half of a square's cells lie within a sixth of its side from the edge.</summary>
    private static double GapWidth(CountTable table)
    {
        const double SidePerDepth = 3;
        double[] depths = [.. table.DataDistances()
            .Select((distance, cell) => distance / table.Widths[cell])
            .Where(depth => depth > 0)];
        return depths.Length == 0 ? LeastWidth : Math.Clamp(SidePerDepth * Median(depths), LeastWidth, MostWidth);
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted[sorted.Length / 2];
    }

    private static long KeyOf(ReadOnlySpan<double> center, double side)
    {
        const long Prime = 1_000_003;
        long key = 0;
        foreach (double coordinate in center)
        {
            key = unchecked((key * Prime) + (long)Math.Floor(coordinate / side));
        }

        return key;
    }
}
