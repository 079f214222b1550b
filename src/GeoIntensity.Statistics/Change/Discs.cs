namespace GeoIntensity.Statistics.Change;

/// <summary>The counts of each cell alone, with its neighbours, and with theirs too.</summary>
internal sealed class Discs
{
    public const int Sizes = 3;

    /// <summary>In cell widths. Among hexagons these hold 1, 7 and 19 cells.</summary>
    private static readonly double[] Radii = [0, 1.5, 2.3];

    private static readonly double[] TypicalCells = [1, 7, 19];

    /// <summary>Cells are handed to the threads in runs, as one cell is too little work.</summary>
    private const int CellsPerStep = 1024;

    private readonly CountTable table;
    private readonly SpanSums[][] spanSums;
    private readonly PlaceNoise[] noise;

    public Discs(CountTable table, Comparison comparison, MapTotals map, int threads, CancellationToken cancellation)
    {
        this.table = table;
        int blocks = map.Blocks;
        var counts = new float[(long)table.Cells * blocks];
        for (int cell = 0; cell < table.Cells; cell++)
        {
            comparison.Sum(table.CountsOf(cell), counts.AsSpan(cell * blocks, blocks));
        }

        spanSums = [.. Radii.Select(_ => new SpanSums[table.Cells])];
        void SumAround(int center, List<int> near, List<double> distances, float[] sums)
        {
            Array.Clear(sums);
            table.Neighbors.Window(center, Radii[^1], near, distances);
            for (int i = 0; i < near.Count; i++)
            {
                int cell = near[i];
                int ring = RingOf(center, cell, distances[i]) * blocks;
                for (int block = 0; block < blocks; block++)
                {
                    sums[ring + block] += counts[(cell * blocks) + block];
                }
            }

            for (int i = blocks; i < sums.Length; i++)
            {
                sums[i] += sums[i - blocks];
            }

            for (int size = 0; size < Sizes; size++)
            {
                spanSums[size][center] = map.SumsOf(sums.AsSpan(size * blocks, blocks));
            }
        }

        void SumRun(int step)
        {
            var near = new List<int>();
            var distances = new List<double>();
            var sums = new float[Sizes * blocks];
            for (int cell = step * CellsPerStep; cell < Math.Min(table.Cells, (step + 1) * CellsPerStep); cell++)
            {
                if (table.Observed[cell])
                {
                    SumAround(cell, near, distances, sums);
                }
            }
        }

        Workers.ForEach((table.Cells + CellsPerStep - 1) / CellsPerStep, threads, SumRun, cancellation);
        PlaceNoise NoiseOf(int size) => new(map, spanSums[size], TypicalCells[size]);
        noise = Workers.Map(Sizes, threads, NoiseOf, cancellation);
    }

    public int Cells => table.Cells;

    public SpanSums SumsOf(int center, int size) => spanSums[size][center];

    public Contrast ContrastOf(int center, int size) => noise[size].ContrastOf(spanSums[size][center]);

    /// <summary>A part of a disc, which is taken to swing as much for each event as the whole does.</summary>
    public Contrast ContrastOf(int center, int size, IEnumerable<int> part)
    {
        var whole = spanSums[size][center];
        var sum = part.Aggregate(default(SpanSums), (total, cell) => total + spanSums[0][cell]);
        float squares = (float)(whole.Squares * sum.Events / Math.Max(1, whole.Events));
        return noise[size].ContrastOf(sum with { Squares = squares });
    }

    /// <summary>The observed cells of a disc.</summary>
    public List<int> CellsOf(int center, int size)
    {
        if (size == 0)
        {
            return [center];
        }

        var near = new List<int>();
        table.Neighbors.Window(center, Radii[size], near);
        near.RemoveAll(cell => !table.Observed[cell]);
        return near;
    }

    private int RingOf(int center, int cell, double distance)
    {
        if (cell == center)
        {
            return 0;
        }

        return distance <= Radii[1] * table.Neighbors.SpacingAt(center) ? 1 : 2;
    }
}
