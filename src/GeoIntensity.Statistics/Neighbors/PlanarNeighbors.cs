namespace GeoIntensity.Statistics.Neighbors;

/// <summary>Neighbours by the straight distance between centres, in any dimension.</summary>
/// <param name="centers">By cell.</param>
/// <param name="widths">By cell: the spacing of the cells there.</param>
internal sealed class PlanarNeighbors(PointSet centers, double[] widths) : UnitNeighbors
{
    /// <summary>In cell widths: beyond the adjoining cells of a lattice, and short of the next ones.</summary>
    private const double AdjoiningReach = 1.3;

    /// <summary>How far a cell with too few adjoining ones looks for more, as among irregular districts.</summary>
    private const double FarthestReach = 3;

    private const int CellsPerStep = 2048;

    private readonly Lazy<PointTree> tree = new(() => new PointTree(centers));

    public override UnitLinks Adjoining(int threads, CancellationToken cancellation)
    {
        int steps = (centers.Count + CellsPerStep - 1) / CellsPerStep;
        var runs = Workers.Map(steps, threads, LinkRun, cancellation);
        return new UnitLinks(runs.SelectMany(run => run.Lengths), [.. runs.SelectMany(run => run.Links)]);
    }

    public override void Within(int unit, double distance, List<int> found, List<double>? distances = null)
    {
        tree.Value.Within(centers[unit], distance, found);
        distances?.Clear();
        for (int i = 0; distances is not null && i < found.Count; i++)
        {
            distances.Add(centers.Distance(unit, found[i]));
        }
    }

    public override double SpacingAt(int unit) => widths[unit];

    /// <summary>The distance to the nearest cell that is admitted; infinite where there is none.</summary>
    public double NearestDistance(int cell, Predicate<int> admit) => tree.Value.NearestDistance(centers[cell], admit);

    private (int[] Links, int[] Lengths) LinkRun(int step)
    {
        int start = step * CellsPerStep;
        var lengths = new int[Math.Min(CellsPerStep, centers.Count - start)];
        var links = new List<int>();
        var near = new List<int>();
        int enough = centers.Dimension + 1;
        for (int i = 0; i < lengths.Length; i++)
        {
            near.Clear();
            for (double reach = AdjoiningReach; near.Count < enough && reach < FarthestReach; reach *= AdjoiningReach)
            {
                Window(start + i, reach, near);
            }

            links.AddRange(near);
            lengths[i] = near.Count;
        }

        return ([.. links], lengths);
    }
}
