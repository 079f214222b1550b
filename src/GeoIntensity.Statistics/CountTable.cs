using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics;

/// <summary>Event counts by cell and period. Immutable.</summary>
public sealed class CountTable
{
    // A cell's periods lie side by side. A slice shares the array, and starts further into each cell's run.
    private int[] counts;
    private int stride;
    private int offset;

    /// <summary>
    /// Their periods count from the start of <see cref="counts"/>, as slices share them too. Null without weights.
    /// </summary>
    private (WeightedEvents[] InCells, WeightedEvents[] InZones)? weights;

    /// <summary>Copies and checks the cells.</summary>
    /// <param name="cells">At least one must be observed, and all observed ones over the same periods.</param>
    /// <param name="periodLengths">
    /// The length of each period and then of the one to predict, in any unit. Default: all alike.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A value is out of range, or the cells disagree in dimension or periods.
    /// </exception>
    public CountTable(IReadOnlyList<CellCounts> cells, IReadOnlyList<double>? periodLengths = null)
        : this(TableColumns.Of(cells), periodLengths)
    {
        for (int cell = 0; cell < Cells; cell++)
        {
            Widths[cell] = cells[cell].Width ?? SpacingAt(cell);
        }
    }

    private CountTable(TableColumns columns, IReadOnlyList<double>? periodLengths)
    {
        (Centers, counts, Observed, Exposure, Areas, Widths) = columns;
        GivenExposure = Exposure;
        Periods = counts.Length / Cells;
        stride = Periods;
        PeriodLengths = periodLengths?.ToArray() ?? [.. Enumerable.Repeat(1.0, Periods + 1)];
        TableChecks.Lengths(PeriodLengths, Periods);
        OnPlane = new PlanarNeighbors(Centers, Widths);
        Neighbors = OnPlane;
    }

    /// <summary>The number of cells, observed or not.</summary>
    public int Cells => Observed.Length;

    /// <summary>The number of recorded periods.</summary>
    public int Periods { get; private set; }

    internal PointSet Centers { get; }

    /// <summary>Which cells are near each other, observed or not.</summary>
    internal UnitNeighbors Neighbors { get; private set; }

    /// <summary>The same by straight distance, even on streets: for gaps and covariates, which are areas.</summary>
    internal PlanarNeighbors OnPlane { get; }

    internal bool[] Observed { get; private set; }

    internal double[] Exposure { get; private set; }

    /// <summary>Before any that was learnt from the counts.</summary>
    internal double[] GivenExposure { get; }

    internal double[] Areas { get; }

    internal double[] Widths { get; }

    /// <summary>One entry per recorded period, then one for the next. Only a dated period's can be 0.</summary>
    internal double[] PeriodLengths { get; private set; }

    /// <summary>The recorded periods, then at least one ahead; null for undated counts.</summary>
    internal DatedPeriod[]? Dates { get; private set; }

    /// <summary>Whether the period to predict is the last recorded one, whose total in the observed cells is known.</summary>
    internal bool IsAimedAtLast { get; private set; }

    /// <summary>By cell; null where the cells are not streets. With them, <see cref="Neighbors"/> follows the network.</summary>
    internal StreetCell[]? Streets { get; private set; }

    internal bool HasWeights => weights is not null;

    internal IReadOnlyList<ZoneCounts> Zones { get; private set; } = [];

    internal IReadOnlyList<CovariateColumn> Covariates { get; private set; } = [];

    /// <summary>
    /// Where <see cref="Exposure"/> was learnt from the counts: learns it again without some observed cells, and gives
    /// the factor by which that changes the mean predicted for each of them.
    /// </summary>
    internal Func<IReadOnlyList<int>, Func<int, double>>? RefitWithout { get; private set; }

    /// <summary>The same counts with their dates, which give the periods' lengths and let a season be found.</summary>
    /// <param name="recorded">One entry per recorded period, oldest first.</param>
    /// <param name="ahead">The periods that follow, as far as the horizon will reach.</param>
    /// <exception cref="ArgumentException">The lists do not match the table, or are out of order.</exception>
    public CountTable WithDates(IReadOnlyList<DatedPeriod> recorded, IReadOnlyList<DatedPeriod> ahead)
    {
        ArgumentNullException.ThrowIfNull(recorded);
        ArgumentNullException.ThrowIfNull(ahead);
        DatedPeriod[] dates = [.. recorded, .. ahead];
        TableChecks.Dates(dates, recorded.Count, Periods);
        var table = Copy();
        table.Dates = dates;
        table.PeriodLengths = [.. dates.Take(Periods + 1).Select(period => period.Length)];
        return table;
    }

    /// <summary>The same counts, with districts to predict beside the cells.</summary>
    /// <param name="zones">They are copied.</param>
    /// <exception cref="ArgumentException">A zone does not match the table.</exception>
    public CountTable WithZones(IReadOnlyList<ZoneCounts> zones)
    {
        ArgumentNullException.ThrowIfNull(zones);
        foreach (var zone in zones)
        {
            TableChecks.Zone(zone, Cells, Periods);
        }

        var table = Copy();
        table.Zones = [.. zones.Select(zone => new ZoneCounts
        {
            Cells = [.. zone.Cells],
            Shares = [.. zone.Shares],
            Counts = [.. zone.Counts],
        })];
        return table;
    }

    /// <summary>The same counts, with what is known of each cell beforehand.</summary>
    /// <param name="columns">Each has one value per cell.</param>
    /// <exception cref="ArgumentException">A column does not match the table.</exception>
    public CountTable WithCovariates(IReadOnlyList<CovariateColumn> columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        TableChecks.Require(columns.All(column => column.Values.Count == Cells), "Covariates need one value per cell.");
        var table = Copy();
        table.Covariates = [.. columns];
        return table;
    }

    /// <summary>The same counts on a street network, whose cells are neighbours only along it.</summary>
    /// <param name="streets">One for each cell.</param>
    /// <exception cref="ArgumentException">The list does not match the table.</exception>
    public CountTable WithStreets(IReadOnlyList<StreetCell> streets)
    {
        ArgumentNullException.ThrowIfNull(streets);
        TableChecks.Streets(streets, Cells);

        var table = Copy();
        table.Streets = [.. streets];
        table.Neighbors = new NetworkNeighbors(table.Streets, Areas);
        return table;
    }

    /// <summary>The same counts, with a weight of harm for some of their events. Give the zones first.</summary>
    /// <param name="inCells">The weighted events by cell.</param>
    /// <param name="inZones">The same events by zone.</param>
    /// <exception cref="ArgumentException">The events do not match the table, or a weight is not positive.</exception>
    public CountTable WithWeights(IReadOnlyList<WeightedEvents> inCells, IReadOnlyList<WeightedEvents> inZones)
    {
        ArgumentNullException.ThrowIfNull(inCells);
        ArgumentNullException.ThrowIfNull(inZones);
        TableChecks.Weights(inCells, Cells, Periods, (cell, period) => CountsOf(cell)[period]);
        TableChecks.Weights(inZones, Zones.Count, Periods, (zone, period) => Zones[zone].Counts[period]);
        var table = Copy();
        table.weights = ([.. inCells], [.. inZones]);
        return table;
    }

    /// <summary>Takes the arrays over unchecked, with no object per cell.</summary>
    internal static CountTable Of(
        double[] xy, int[] byCell, bool[] observed, double[] exposure, double[] areas, double[] widths, double[]? lengths) =>
        new(new TableColumns(new PointSet(xy, 2), byCell, observed, exposure, areas, widths), lengths);

    internal CountTable WithExposure(double[] exposure, Func<IReadOnlyList<int>, Func<int, double>>? refitWithout = null)
    {
        var table = Copy();
        table.Exposure = exposure;
        table.RefitWithout = refitWithout;
        return table;
    }

    /// <summary>Other counts in the same cells, with no dates and no zones.</summary>
    /// <param name="byCell">Each cell's periods side by side.</param>
    /// <param name="lengths">One entry per period, then one for the period to predict.</param>
    internal CountTable WithCounts(int[] byCell, double[] lengths)
    {
        var table = Copy();
        table.counts = byCell;
        table.offset = 0;
        table.stride = lengths.Length - 1;
        table.Periods = lengths.Length - 1;
        table.PeriodLengths = lengths;
        table.weights = null;
        table.Dates = null;
        table.Zones = [];
        return table;
    }

    /// <summary>Whether this is the other table with more periods at its end, as slices of one table can be.</summary>
    internal bool Extends(CountTable other) =>
        (counts, offset, Observed, Exposure, Zones.Count) == (other.counts, other.offset, other.Observed, other.Exposure, other.Zones.Count)
        && Periods >= other.Periods
        && (Dates is not null || PeriodLengths.Skip(other.Periods).All(length => length == other.PeriodLengths[^1]));

    /// <summary>Oldest first; zeros for an unobserved cell.</summary>
    internal ReadOnlySpan<int> CountsOf(int cell) => counts.AsSpan((cell * stride) + offset, Periods);

    /// <summary>The length of any period, recorded or ahead. Undated periods ahead are all alike.</summary>
    internal double LengthOf(int period) => Dates?[period].Length ?? PeriodLengths[Math.Min(period, Periods)];

    /// <summary>Whether every day of a period that counts was recorded.</summary>
    internal bool IsWhole(int period) => Dates?[period].IsWhole ?? true;

    /// <summary>Of the observed cells.</summary>
    internal IEnumerable<WeightedEvents> WeightsInCells() => InSlice(weights?.InCells).Where(some => Observed[some.Place]);

    internal IEnumerable<WeightedEvents> WeightsInZones() => InSlice(weights?.InZones).Where(some => some.Place < Zones.Count);

    internal int LargestCount()
    {
        int largest = 0;
        for (int cell = 0; cell < Cells; cell++)
        {
            foreach (int count in CountsOf(cell))
            {
                largest = Math.Max(largest, count);
            }
        }

        return largest;
    }

    internal int[] ObservedCells() => [.. Enumerable.Range(0, Cells).Where(cell => Observed[cell])];

    internal double TotalOf(int cell) => SumOf(cell, 0, Periods);

    /// <summary>A cell's events in a run of periods.</summary>
    internal long SumOf(int cell, int first, int length)
    {
        long total = 0;
        foreach (int count in CountsOf(cell).Slice(first, length))
        {
            total += count;
        }

        return total;
    }

    /// <summary>Each period's events over all observed cells.</summary>
    internal double[] PeriodTotals()
    {
        var totals = new double[Periods];
        for (int cell = 0; cell < Cells; cell++)
        {
            var series = CountsOf(cell);
            for (int period = 0; period < series.Length; period++)
            {
                totals[period] += series[period];
            }
        }

        return totals;
    }

    /// <summary>A run of periods alone; those after it become the periods ahead.</summary>
    internal CountTable Slice(int first, int length)
    {
        var table = Copy();
        table.IsAimedAtLast = false;
        table.offset = offset + first;
        table.Periods = length;
        table.PeriodLengths = PeriodLengths[first..(first + length + 1)];
        table.Dates = Dates?[first..];
        table.Zones = [.. Zones.Select(zone => zone with { Counts = [.. zone.Counts.Skip(first).Take(length)] })];
        return table;
    }

    /// <summary>Some of the periods alone, oldest first and with no dates.</summary>
    internal CountTable Only(int[] kept)
    {
        if (kept.Length == Periods)
        {
            return this;
        }

        var byCell = new int[Cells * kept.Length];
        for (int i = 0; i < byCell.Length; i++)
        {
            byCell[i] = CountsOf(i / kept.Length)[kept[i % kept.Length]];
        }

        double next = PeriodLengths[^1] > 0 ? PeriodLengths[^1] : LengthOf(kept[^1]);
        return WithCounts(byCell, [.. kept.Select(LengthOf), next]);
    }

    /// <summary>The same counts, with the last period as the one to predict.</summary>
    internal CountTable AimedAtLastPeriod()
    {
        var table = Copy();
        table.IsAimedAtLast = true;
        table.PeriodLengths = [.. PeriodLengths[..^1], PeriodLengths[^2]];
        table.Dates = Dates is null ? null : [.. Dates[..Periods], Dates[Periods - 1]];
        return table;
    }

    /// <summary>The table with the given cells unobserved and their counts erased. Zones keep their counts.</summary>
    internal CountTable Hide(IEnumerable<int> cells)
    {
        var table = Copy();
        table.counts = (int[])counts.Clone();
        table.Observed = (bool[])Observed.Clone();
        foreach (int cell in cells)
        {
            table.Observed[cell] = false;
            Array.Clear(table.counts, cell * stride, stride);
        }

        return table;
    }

    /// <summary>Each cell's distance to the nearest observed centre.</summary>
    internal double[] DataDistances()
    {
        var observed = new Lazy<PointTree>(() => new PointTree(Centers, ObservedCells()));
        double DistanceOf(int cell) => Observed[cell] ? 0 : observed.Value.NearestDistance(Centers[cell]);
        return [.. Enumerable.Range(0, Cells).Select(DistanceOf)];
    }

    private IEnumerable<WeightedEvents> InSlice(WeightedEvents[]? events) => (events ?? [])
        .Where(some => some.Period >= offset && some.Period < offset + Periods)
        .Select(some => some with { Period = some.Period - offset });

    private CountTable Copy() => (CountTable)MemberwiseClone();

    private double SpacingAt(int cell)
    {
        double distance = OnPlane.NearestDistance(cell, other => Centers.Distance(cell, other) > 0);
        return double.IsFinite(distance) ? distance : 1;
    }
}
