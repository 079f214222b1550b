using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Forecasting.Breaks;

/// <summary>
/// Scans discs of the map for a step in their share, as when a district starts or stops reporting. The best discs are tested
/// on their whole series, and the step's cells are then those whose own counts agree with it.
/// </summary>
internal sealed class StepSearch
{
    /// <summary>The lanes before this one hold a cell's events since each trial period, and this one holds all of them.</summary>
    private const int AllEvents = 7;

    private const int DiscsTested = 10;

    /// <summary>A cell follows its own counts, and not its disc's, where their log likelihood ratio is beyond this.</summary>
    private const double OwnEvidence = 2;

    /// <summary>In cell widths. A district is an area, so distances are straight even on streets.</summary>
    private static readonly double[] Radii = [0, 1.5, 3.2, 7, 15];

    private readonly Replay replay;
    private readonly CountTable table;
    private readonly StepTest test;
    private readonly MethodRun run;

    public StepSearch(Replay replay, Forecast forecast, MethodRun run)
    {
        this.replay = replay;
        this.run = run;
        table = replay.Table;
        test = new StepTest(replay, forecast.VarianceFunction.DispersionIndex);
    }

    /// <summary>The cells of the clearest step, and its first period; null where there is none.</summary>
    public (int[] Cells, int First)? Find()
    {
        if (test.Latest < test.Earliest || !replay.State.IsSteady)
        {
            return null;
        }

        double[] all = EventsSince(0);
        foreach (int[] disc in BestDiscs(all))
        {
            if (test.StepIn(SeriesOf(disc)) is { } first && CellsOf(disc, first, all) is { Length: > 0 } cells)
            {
                return cells.Length < replay.State.Observed.Length ? (cells, first) : null;
            }
        }

        return null;
    }

    /// <summary>By cell, without bursts.</summary>
    public double[] EventsSince(int first)
    {
        var events = new double[table.Cells];
        for (int cell = 0; cell < events.Length; cell++)
        {
            events[cell] = table.SumOf(cell, first, table.Periods - first);
        }

        foreach (var (cell, cut) in Enumerable.Range(first, table.Periods - first).SelectMany(replay.State.Bursts.TakenFrom))
        {
            events[cell] -= cut;
        }

        return events;
    }

    private IEnumerable<int[]> BestDiscs(double[] all)
    {
        // The trial spans grow geometrically, so one of them is within a small factor of any step's.
        double shortest = table.Periods - test.Latest;
        double growth = Math.Pow((table.Periods - test.Earliest) / shortest, 1.0 / (AllEvents - 1));
        int FirstOf(int lane) => table.Periods - (int)Math.Round(shortest * Math.Pow(growth, lane));
        int[] firsts = [.. Enumerable.Range(0, AllEvents).Select(FirstOf)];
        var sums = new Vector256<float>[table.Cells];
        for (int lane = 0; lane <= AllEvents; lane++)
        {
            double[] events = lane < AllEvents ? EventsSince(firsts[lane]) : all;
            for (int cell = 0; cell < sums.Length; cell++)
            {
                sums[cell] = sums[cell].WithElement(lane, (float)events[cell]);
            }
        }

        var best = new PriorityQueue<int[], double>();
        foreach (var disc in Discs(all))
        {
            var sum = Vector256<float>.Zero;
            foreach (int cell in disc)
            {
                sum += sums[cell];
            }

            double logRatio = 0;
            for (int lane = 0; lane < AllEvents; lane++)
            {
                logRatio = Math.Max(logRatio, test.LogRatio(Math.Max(0, sum[AllEvents] - sum[lane]), sum[lane], firsts[lane]));
            }

            if (logRatio > replay.Parameters.StepLogRatio / 2)
            {
                best.Enqueue([.. disc], logRatio);
            }

            if (best.Count > DiscsTested)
            {
                best.Dequeue();
            }
        }

        return best.UnorderedItems.OrderByDescending(disc => disc.Priority).Select(disc => disc.Element);
    }

    /// <summary>Discs around cells with events, about half a radius apart. The list is reused.</summary>
    private IEnumerable<List<int>> Discs(double[] all)
    {
        var disc = new List<int>();
        var distances = new List<double>();
        foreach (double radius in Radii)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var isCovered = new bool[table.Cells];
            foreach (int center in replay.State.Observed.Where(cell => all[cell] > 0 && !isCovered[cell]))
            {
                table.OnPlane.Window(center, radius, disc, distances);
                for (int i = 0; i < disc.Count; i++)
                {
                    isCovered[disc[i]] |= distances[i] <= radius / 2 * table.Widths[center];
                }

                yield return disc;
            }
        }
    }

    /// <summary>By period: some cells' events, without bursts.</summary>
    public double[] SeriesOf(int[] disc)
    {
        var cells = disc.ToHashSet();
        double EventsIn(int period) => table.LengthOf(period) == 0
            ? 0
            : disc.Sum(cell => (double)table.CountsOf(cell)[period])
                - replay.State.Bursts.TakenFrom(period).Sum(cut => cells.Contains(cut.Key) ? (double)cut.Value : 0);
        return [.. Enumerable.Range(0, table.Periods).Select(EventsIn)];
    }

    /// <summary>The cells of all discs that favour the tested one's step over none, and the adjoining cells that do.</summary>
    private int[] CellsOf(int[] tested, int first, double[] all)
    {
        double[] since = EventsSince(first);

        // The probability that one of a cell's events came since the step: with the step, and without it.
        double stepped = (tested.Sum(cell => since[cell]) + 0.5) / (tested.Sum(cell => all[cell]) + 1);
        double steady = test.Total(first, table.Periods) / test.Total(0, table.Periods);
        double perEventSince = Math.Log(stepped / steady);
        double perEventBefore = Math.Log((1 - stepped) / (1 - steady));
        double LogRatio(int cell) => (since[cell] * perEventSince) + ((all[cell] - since[cell]) * perEventBefore);

        // Without a step, a disc's likelihood ratio passes the number of cells with a probability below its inverse.
        double least = Math.Log(table.Cells) + OwnEvidence;
        var cells = new HashSet<int>();
        foreach (var disc in Discs(all).Where(disc => disc.Sum(LogRatio) > least))
        {
            cells.UnionWith(disc.Where(cell => table.Observed[cell] && LogRatio(cell) > -OwnEvidence));
        }

        var near = new List<int>();
        foreach (int member in cells.ToArray())
        {
            table.OnPlane.Window(member, Radii[1], near);
            cells.UnionWith(near.Where(cell => LogRatio(cell) > OwnEvidence));
        }

        return [.. cells.OrderByDescending(LogRatio).ThenBy(cell => cell)];
    }
}
