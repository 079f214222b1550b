using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Backtesting;

/// <summary>A cell to score, and the cluster of cases whose hits and misses go together with its own.</summary>
internal readonly record struct ScoredCell(int Cell, int Cluster);

/// <summary>One fit of a backtest. Its table holds none of the counts that it is scored on.</summary>
/// <param name="Training">Makes the table to fit.</param>
/// <param name="Period">The last of the periods whose sum is scored.</param>
/// <param name="Scored">The cells to score.</param>
internal sealed record Fold(Func<CountTable> Training, int Period, IReadOnlyList<ScoredCell> Scored)
{
    /// <summary>The number of periods in the sum.</summary>
    public int Length { get; init; } = 1;

    public int FirstPeriod => Period - Length + 1;
}

/// <summary>Splits a table into fits and what they are scored on. No split depends on a count.</summary>
internal static class Folds
{
    /// <summary>Each fold hides at most a fifth of the cells, so that the rest is much like the whole.</summary>
    private const int LeastFolds = 5;

    // In cell widths: a disc is a cell and its neighbours, and one more ring keeps the discs of a fold apart.
    private const double DiscRadius = 1.5;
    private const double ClearRadius = 2.5;

    /// <summary>One fold for each of the last periods in which a horizon's sum can end, oldest first.</summary>
    public static List<Fold> OfPeriods(CountTable table, BacktestOptions options, Horizon horizon)
    {
        int room = BacktestOptions.RoomIn(table.Periods, horizon);
        int holdout = options.HoldoutOf(table.Periods, horizon);
        if (room == 0)
        {
            throw table.Periods == 1
                ? BacktestMessages.OnlyOnePeriod()
                : BacktestMessages.NoRoomForHorizon(horizon.Last, 2L * horizon.Last, table.Periods);
        }

        if (holdout > room)
        {
            throw BacktestMessages.HoldoutTooLarge(holdout, table.Periods, room);
        }

        ScoredCell[] scored = [.. table.ObservedCells().Select(cell => new ScoredCell(cell, cell))];
        Fold EndingIn(int period)
        {
            int origin = period + 1 - horizon.Last;
            int length = Math.Min(origin, options.History ?? origin);
            CountTable Training() => WithEvents(table.Slice(origin - length, length), BacktestMessages.NoEarlierEvent);
            return new Fold(Training, period, scored) { Length = horizon.Periods };
        }

        return [.. Enumerable.Range(table.Periods - holdout, holdout).Select(EndingIn)];
    }

    /// <summary>Hides every observed cell in some fold, in all periods, and scores it once, on its last count.</summary>
    public static List<Fold> OfCells(CountTable table, BacktestOptions options, int seed)
    {
        int length = Math.Min(table.Periods, options.History ?? table.Periods);

        // A zone's counts would give its hidden cells away.
        var recent = table.Slice(table.Periods - length, length).AimedAtLastPeriod().WithZones([]);
        int[] order = table.ObservedCells();
        new Random(seed).Shuffle(order);
        var parts = Enumerable.Range(0, LeastFolds).Select(_ => new FoldCells()).ToList();
        if (options.Hide == HiddenPart.Blocks)
        {
            DealDiscs(table, order, parts);
        }
        else
        {
            DealCells(order, parts);
        }

        Fold Hiding(FoldCells part) => new(
            () => WithEvents(recent.Hide(part.Hidden), BacktestMessages.NoEventBesideHidden),
            table.Periods - 1,
            part.Scored);
        return [.. parts.Where(part => part.Scored.Count > 0).Select(Hiding)];
    }

    private static void DealCells(int[] order, List<FoldCells> parts)
    {
        for (int i = 0; i < order.Length; i++)
        {
            parts[i % parts.Count].Hidden.Add(order[i]);
            parts[i % parts.Count].Scored.Add(new ScoredCell(order[i], order[i]));
        }
    }

    /// <summary>Centres a disc on each cell that none holds yet, in the emptiest fold where it touches no other.</summary>
    private static void DealDiscs(CountTable table, int[] order, List<FoldCells> parts)
    {
        var taken = new bool[table.Cells];
        var near = new List<int>();
        foreach (int center in order.Where(cell => !taken[cell]))
        {
            table.Neighbors.Window(center, DiscRadius, near);
            near.RemoveAll(cell => !table.Observed[cell]);
            var part = parts.Where(part => !part.Crowded.Overlaps(near)).MinBy(part => part.Hidden.Count);
            if (part is null)
            {
                parts.Add(part = new FoldCells());
            }

            part.Hidden.AddRange(near);
            foreach (int cell in near.Where(cell => !taken[cell]))
            {
                taken[cell] = true;
                part.Scored.Add(new ScoredCell(cell, center));
            }

            table.Neighbors.Window(center, ClearRadius, near);
            part.Crowded.UnionWith(near);
        }
    }

    private static CountTable WithEvents(CountTable training, Func<GeoIntensityException> fault) =>
        training.LargestCount() > 0 ? training : throw fault();

    private sealed class FoldCells
    {
        public List<int> Hidden { get; } = [];

        public List<ScoredCell> Scored { get; } = [];

        /// <summary>The cells in or beside this fold's discs.</summary>
        public HashSet<int> Crowded { get; } = [];
    }
}
