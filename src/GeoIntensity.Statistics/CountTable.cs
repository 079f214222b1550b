using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics;

/// <summary>Event counts by cell and period. Immutable.</summary>
public sealed class CountTable
{
    private readonly int[] counts;

    /// <summary>Copies and checks the cells.</summary>
    /// <param name="cells">At least one must be observed, and all observed ones over the same periods.</param>
    /// <param name="periodLengths">The length of each period and then of the one to predict, in any unit. Default: all alike.</param>
    /// <exception cref="ArgumentException">A value is out of range, or the cells disagree in dimension or periods.</exception>
    public CountTable(IReadOnlyList<CellCounts> cells, IReadOnlyList<double>? periodLengths = null)
    {
        ArgumentNullException.ThrowIfNull(cells);
        Periods = cells.FirstOrDefault(cell => cell.Counts is not null)?.Counts!.Count ?? 0;
        Require(Periods > 0, "At least one cell must have a count.");
        int dimension = cells[0].Center.Count;
        counts = new int[checked(cells.Count * Periods)];
        var coordinates = new double[cells.Count * dimension];
        for (int i = 0; i < cells.Count; i++)
        {
            var cell = cells[i];
            Require(dimension > 0 && cell.Center.Count == dimension && cell.Center.All(double.IsFinite), "Centres must be finite and of one dimension.");
            Require(IsPositive(cell.Exposure) && IsPositive(cell.Width ?? 1) && IsPositive(cell.Area ?? 1), "Exposures, widths and areas must be positive.");
            Require(cell.Counts is null || (cell.Counts.Count == Periods && cell.Counts.All(count => count >= 0)), "Observed cells need one count per period, none negative.");
            for (int axis = 0; axis < dimension; axis++)
            {
                coordinates[(i * dimension) + axis] = cell.Center[axis];
            }

            for (int period = 0; period < cell.Counts?.Count; period++)
            {
                counts[(i * Periods) + period] = cell.Counts[period];
            }
        }

        PeriodLengths = periodLengths?.ToArray() ?? [.. Enumerable.Repeat(1.0, Periods + 1)];
        Require(PeriodLengths.Length == Periods + 1 && PeriodLengths.All(IsPositive), "Give a positive length for each period, and one for the period to predict.");
        Centers = new PointSet(coordinates, dimension);
        Observed = [.. cells.Select(cell => cell.Counts is not null)];
        Exposure = [.. cells.Select(cell => cell.Exposure)];
        Areas = [.. cells.Select(cell => cell.Area ?? cell.Exposure)];
        var tree = new Lazy<PointTree>(() => new PointTree(Centers));
        Widths = [.. cells.Select((cell, i) => cell.Width ?? SpacingAt(tree.Value, i))];
    }

    private CountTable(CountTable source, int[] counts, bool[] observed, double[] periodLengths)
    {
        (Centers, Exposure, Areas, Widths) = (source.Centers, source.Exposure, source.Areas, source.Widths);
        (this.counts, Observed, PeriodLengths, Periods) = (counts, observed, periodLengths, periodLengths.Length - 1);
    }

    /// <summary>The number of cells, observed or not.</summary>
    public int Cells => Observed.Length;

    /// <summary>The number of recorded periods.</summary>
    public int Periods { get; }

    internal PointSet Centers { get; }

    internal bool[] Observed { get; }

    internal double[] Exposure { get; }

    internal double[] Areas { get; }

    internal double[] Widths { get; }

    /// <summary>One entry per recorded period, then one for the period to predict.</summary>
    internal double[] PeriodLengths { get; }

    /// <summary>Oldest first; zeros for an unobserved cell.</summary>
    internal ReadOnlySpan<int> CountsOf(int cell) => counts.AsSpan(cell * Periods, Periods);

    internal int LargestCount() => counts.Max();

    internal int[] ObservedCells() => [.. Enumerable.Range(0, Cells).Where(cell => Observed[cell])];

    internal double TotalOf(int cell)
    {
        long total = 0;
        foreach (int count in CountsOf(cell))
        {
            total += count;
        }

        return total;
    }

    /// <summary>Each period's events over all observed cells.</summary>
    internal double[] PeriodTotals()
    {
        var totals = new double[Periods];
        for (int i = 0; i < counts.Length; i++)
        {
            totals[i % Periods] += counts[i];
        }

        return totals;
    }

    /// <summary>A run of periods alone; the one after it becomes the period to predict.</summary>
    internal CountTable Slice(int first, int length)
    {
        var kept = new int[Cells * length];
        for (int cell = 0; cell < Cells; cell++)
        {
            CountsOf(cell).Slice(first, length).CopyTo(kept.AsSpan(cell * length));
        }

        return new CountTable(this, kept, Observed, PeriodLengths[first..(first + length + 1)]);
    }

    /// <summary>The same counts, with a period as long as the last one to predict.</summary>
    internal CountTable AimedAtLastPeriod() => new(this, counts, Observed, [.. PeriodLengths[..^1], PeriodLengths[^2]]);

    /// <summary>The table with the given cells unobserved and their counts erased.</summary>
    internal CountTable Hide(IEnumerable<int> cells)
    {
        var (kept, observed) = ((int[])counts.Clone(), (bool[])Observed.Clone());
        foreach (int cell in cells)
        {
            observed[cell] = false;
            Array.Clear(kept, cell * Periods, Periods);
        }

        return new CountTable(this, kept, observed, PeriodLengths);
    }

    /// <summary>Each cell's distance to the nearest observed centre.</summary>
    internal double[] DataDistances()
    {
        var tree = new Lazy<PointTree>(() => new PointTree(Centers, ObservedCells()));
        return [.. Enumerable.Range(0, Cells).Select(cell => Observed[cell] ? 0 : tree.Value.NearestDistance(Centers[cell]))];
    }

    private double SpacingAt(PointTree tree, int cell) =>
        tree.NearestDistance(Centers[cell], other => Centers.Distance(cell, other) > 0) is var distance and < double.PositiveInfinity ? distance : 1;

    private static bool IsPositive(double value) => value > 0 && double.IsFinite(value);

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new ArgumentException(message);
        }
    }
}
