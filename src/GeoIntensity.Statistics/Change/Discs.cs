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
    private readonly Tally[][] tallies;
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

        tallies = [.. Radii.Select(_ => new Tally[table.Cells])];
        void TallyAround(int center, List<int> near, float[] sums)
        {
            Array.Clear(sums);
            table.Tree.Within(table.Centers[center], Radii[^1] * table.Widths[center], near);
            foreach (int cell in near)
            {
                int ring = RingOf(center, cell) * blocks;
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
                tallies[size][center] = map.TallyOf(sums.AsSpan(size * blocks, blocks));
            }
        }

        void TallyRun(int step)
        {
            var near = new List<int>();
            var sums = new float[Sizes * blocks];
            for (int cell = step * CellsPerStep; cell < Math.Min(table.Cells, (step + 1) * CellsPerStep); cell++)
            {
                if (table.Observed[cell])
                {
                    TallyAround(cell, near, sums);
                }
            }
        }

        Workers.ForEach((table.Cells + CellsPerStep - 1) / CellsPerStep, threads, TallyRun, cancellation);
        PlaceNoise NoiseOf(int size) => new(map, tallies[size], TypicalCells[size]);
        noise = Workers.Map(Sizes, threads, NoiseOf, cancellation);
    }

    public int Cells => table.Cells;

    public Tally TallyOf(int center, int size) => tallies[size][center];

    public Contrast ContrastOf(int center, int size) => noise[size].ContrastOf(tallies[size][center]);

    /// <summary>A part of a disc, which is taken to swing as much for each event as the whole does.</summary>
    public Contrast ContrastOf(int center, int size, IEnumerable<int> part)
    {
        var whole = tallies[size][center];
        var sum = part.Aggregate(default(Tally), (total, cell) => total + tallies[0][cell]);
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
        table.Tree.Within(table.Centers[center], Radii[size] * table.Widths[center], near);
        near.RemoveAll(cell => !table.Observed[cell]);
        return near;
    }

    private int RingOf(int center, int cell)
    {
        if (cell == center)
        {
            return 0;
        }

        return table.Centers.Distance(center, cell) <= Radii[1] * table.Widths[center] ? 1 : 2;
    }
}
