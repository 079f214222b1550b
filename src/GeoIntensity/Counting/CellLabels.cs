using System.Runtime.InteropServices;
using GeoIntensity.Running;

namespace GeoIntensity.Counting;

/// <summary>
/// Finds each cell's commonest label exactly, in bounded memory. A pass counts the pairs of cell and label whose hash
/// lies in a range, and halves the range when it holds too many. Further passes take the rest, so the result depends
/// neither on the hashes nor on the threads. One pass is enough unless nearly every row of millions has its own label.
/// </summary>
internal sealed class CellLabels
{
    /// <summary>About 100 MB, with labels of twenty letters.</summary>
    private const int MostPairs = 1_000_000;

    private const long Hashes = 1L << 32;

    private readonly Lock gate = new();
    private readonly Dictionary<(int Cell, string Label), long> events = [];
    private readonly int mostPairs;
    private long firstHash;
    private long hashes = Hashes;

    private CellLabels(int mostPairs) => this.mostPairs = mostPairs;

    /// <summary>Per cell, the label of most events, and of equals the first in ordinal order; null where no row has one.</summary>
    public static string?[]? Of(EventCounts eventCounts, RunLog log, int mostPairs = MostPairs)
    {
        if (!eventCounts.Pass.HasLabels)
        {
            return null;
        }

        var labels = new string?[eventCounts.Pass.Counts.Cells.Cells];
        var most = new long[labels.Length];
        for (var search = new CellLabels(mostPairs); search.firstHash < Hashes; search.MoveOn())
        {
            Array.ForEach(UsedRows.Visit(eventCounts, () => new LabelSink(search), log), sink => sink.Flush());
            foreach (var ((cell, label), count) in search.events)
            {
                bool winsTie = labels[cell] is null || string.CompareOrdinal(label, labels[cell]) < 0;
                if (count > most[cell] || (count == most[cell] && winsTie))
                {
                    labels[cell] = label;
                    most[cell] = count;
                }
            }
        }

        return labels;
    }

    private void MoveOn()
    {
        firstHash += hashes;
        events.Clear();
    }

    private bool InRange((int Cell, string Label) pair) =>
        hashes == Hashes || (ulong)((uint)pair.GetHashCode() - firstHash) < (ulong)hashes;

    private void Add(List<(int Cell, string Label, int Count)> rows)
    {
        lock (gate)
        {
            foreach (var (cell, label, count) in rows)
            {
                if (InRange((cell, label)))
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(events, (cell, label), out _) += count;
                }
            }

            while (events.Count > mostPairs && hashes > 1)
            {
                hashes /= 2;
                foreach (var pair in events.Keys.Where(pair => !InRange(pair)))
                {
                    events.Remove(pair);
                }
            }
        }
    }

    private sealed class LabelSink(CellLabels search) : IUsedRowSink
    {
        private const int BatchRows = 2048;

        private readonly List<(int Cell, string Label, int Count)> batch = [];

        public void Add(in EventRow row, int period, int cell)
        {
            if (!string.IsNullOrWhiteSpace(row.Label))
            {
                batch.Add((cell, row.Label, row.Count));
            }

            if (batch.Count == BatchRows)
            {
                Flush();
            }
        }

        public void Flush()
        {
            search.Add(batch);
            batch.Clear();
        }
    }
}
