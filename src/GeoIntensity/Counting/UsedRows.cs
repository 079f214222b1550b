using GeoIntensity.Events;
using GeoIntensity.Placement;
using GeoIntensity.Running;

namespace GeoIntensity.Counting;

/// <summary>Takes one thread's share of the rows that were counted.</summary>
internal interface IUsedRowSink
{
    /// <param name="row">The row.</param>
    /// <param name="period">Its period, where 0 is the oldest.</param>
    /// <param name="cell">Its cell.</param>
    void Add(in EventRow row, int period, int cell);

    /// <summary>Says which source the next rows come from, by its index in the pass.</summary>
    void BeginSource(int source)
    {
    }
}

/// <summary>Reads the counted rows again, for questions that are too rare to slow every count.</summary>
internal static class UsedRows
{
    public static TSink[] Visit<TSink>(EventCounts eventCounts, Func<TSink> newSink, RunLog log)
        where TSink : IUsedRowSink
    {
        PlacedSource[] sources = [.. eventCounts.Pass.Sources.Select(source => source.Source)];
        var cells = eventCounts.Pass.Counts.Cells;

        // A source need not allow two reads at once, and groups are fitted side by side.
        lock (eventCounts.Pass)
        {
            var screens = RowScreen.For(sources, eventCounts.Timeline.Bins, cells);
            int firstPeriod = eventCounts.Timeline.FirstNumber;
            var filters =
                EventPass.Run(sources, "events", () => new UsedRowFilter<TSink>(screens, cells, firstPeriod, newSink()), log);
            return Array.ConvertAll(filters, filter => filter.Sink);
        }
    }

    private sealed class UsedRowFilter<TSink>(RowScreen[] screens, CellFinder cells, int firstPeriod, TSink sink) : IPassSink
        where TSink : IUsedRowSink
    {
        public TSink Sink => sink;

        public void Add(int source, ReadOnlySpan<EventRow> rows)
        {
            sink.BeginSource(source);
            foreach (ref readonly var row in rows)
            {
                var fate = screens[source].Classify(row, out int period, out int cell);
                if (fate == RowFate.Inside && cells.Unobserved?[cell] != true)
                {
                    sink.Add(row, period - firstPeriod, cell);
                }
            }
        }
    }
}
