using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics.Backtesting;

/// <summary>A cell to score, and the cluster of cases whose hits and misses go together with its own.</summary>
internal readonly record struct ScoredCell(int Cell, int Cluster);

/// <summary>One fit of a backtest. Its table holds none of the counts that it is scored on.</summary>
internal sealed record Fold(Func<CountTable> Training, int Period, IReadOnlyList<ScoredCell> Scored);

/// <summary>Splits a table into fits and what they are scored on. No split depends on a count.</summary>
internal static class Folds
{
    private const int DefaultHoldout = 3;
    private const int LeastFolds = 5;

    // In cell widths: a disc is a cell and its neighbours, and one more ring keeps the discs of a fold apart.
    private const double DiscRadius = 1.5;
    private const double ClearRadius = 2.5;

    public static List<Fold> OfPeriods(CountTable table, BacktestOptions options)
    {
        int room = table.Periods - 1, holdout = options.Holdout ?? Math.Min(DefaultHoldout, room);
        if (room == 0 || holdout > room)
        {
            throw new GeoIntensityException(FailureKind.Usage, room == 0
                ? "There is only one period, so none can be held out. Give --time and a shorter --period, or test with --hide cells or --hide blocks."
                : FormattableString.Invariant($"--holdout {holdout} leaves nothing to fit: there are {table.Periods} periods. Hold out at most {room}."));
        }

        ScoredCell[] scored = [.. table.ObservedCells().Select(cell => new ScoredCell(cell, cell))];
        return [.. Enumerable.Range(table.Periods - holdout, holdout).Select(period =>
        {
            int length = Math.Min(period, options.History ?? period);
            const string Fault = "The periods before a held-out one have no event to fit. Try a smaller --holdout, or a longer --history or --period.";
            return new Fold(() => WithEvents(table.Slice(period - length, length), Fault), period, scored);
        })];
    }

    /// <summary>Hides every observed cell in some fold, in all periods, and scores it once, on its last count.</summary>
    public static List<Fold> OfCells(CountTable table, BacktestOptions options, int seed)
    {
        int length = Math.Min(table.Periods, options.History ?? table.Periods);
        var recent = table.Slice(table.Periods - length, length).AimedAtLastPeriod();
        int[] order = table.ObservedCells();
        new Random(seed).Shuffle(order);
        var parts = Enumerable.Range(0, LeastFolds).Select(_ => new Part()).ToList();
        if (options.Hide == HiddenPart.Blocks)
        {
            DealDiscs(table, order, parts);
        }
        else
        {
            DealCells(order, parts);
        }

        const string Fault = "Hiding cells leaves no event to fit: the events lie in too few cells. Try a smaller --cell-size, or hold out periods instead.";
        return [.. parts.Where(part => part.Scored.Count > 0).Select(part => new Fold(() => WithEvents(recent.Hide(part.Hidden), Fault), table.Periods - 1, part.Scored))];
    }

    private static void DealCells(int[] order, List<Part> parts)
    {
        for (int i = 0; i < order.Length; i++)
        {
            parts[i % parts.Count].Hidden.Add(order[i]);
            parts[i % parts.Count].Scored.Add(new ScoredCell(order[i], order[i]));
        }
    }

    /// <summary>Centres a whole disc on each cell that no disc holds yet, in the emptiest fold where it touches no other.</summary>
    private static void DealDiscs(CountTable table, int[] order, List<Part> parts)
    {
        var tree = new PointTree(table.Centers, table.ObservedCells());
        var taken = new bool[table.Cells];
        var near = new List<int>();
        foreach (int center in order.Where(cell => !taken[cell]))
        {
            tree.Within(table.Centers[center], DiscRadius * table.Widths[center], near);
            var part = parts.Where(part => !part.Crowded.Overlaps(near)).MinBy(part => part.Hidden.Count);
            if (part is null)
            {
                parts.Add(part = new Part());
            }

            part.Hidden.AddRange(near);
            foreach (int cell in near.Where(cell => !taken[cell]))
            {
                taken[cell] = true;
                part.Scored.Add(new ScoredCell(cell, center));
            }

            tree.Within(table.Centers[center], ClearRadius * table.Widths[center], near);
            part.Crowded.UnionWith(near);
        }
    }

    private static CountTable WithEvents(CountTable training, string fault) =>
        training.LargestCount() > 0 ? training : throw new GeoIntensityException(FailureKind.Input, fault);

    private sealed class Part
    {
        public List<int> Hidden { get; } = [];

        public List<ScoredCell> Scored { get; } = [];

        /// <summary>The cells in or beside this fold's discs.</summary>
        public HashSet<int> Crowded { get; } = [];
    }
}
