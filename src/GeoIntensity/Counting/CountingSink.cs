using System.Runtime.CompilerServices;
using GeoIntensity.Events;
using GeoIntensity.Periods;
using GeoIntensity.Placement;

namespace GeoIntensity.Counting;

/// <summary>One thread's share of a count. It places rows by itself and hands them to the shared store in large batches.</summary>
internal sealed class CountingSink(CountStore store, DateBins bins, RowScreen[] screens, bool byGroup) : IPassSink
{
    private const int BatchRows = 8192;

    private readonly PlacedRow[] batch = new PlacedRow[BatchRows];
    private readonly Dictionary<string, int> groups = new(StringComparer.Ordinal);
    private int batched;

    public long Rows { get; private set; }

    /// <summary>Rows whose date spans several periods.</summary>
    public long VagueRows { get; private set; }

    /// <summary>The dates of all rows, whatever became of them.</summary>
    public DayHistogram Days { get; } = new();

    public RepeatedLocations Locations { get; } = new();

    public SourceHits[] Hits { get; } = [.. screens.Select(_ => new SourceHits())];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int source, ReadOnlySpan<EventRow> rows)
    {
        var (screen, hits) = (screens[source], Hits[source]);
        long inside = 0;
        foreach (ref readonly var row in rows)
        {
            if (bins.IsTooVague(row))
            {
                VagueRows++;
            }
            else if (row.Date is { } date)
            {
                Days.Add(date.DayNumber, (row.LastDate ?? date).DayNumber);
            }

            var fate = screen.Classify(row, out int period, out int cell);
            if (fate == RowFate.Inside)
            {
                inside++;
                Locations.Add(row.X, row.Y);
            }
            else if (fate == RowFate.Filtered)
            {
                continue;
            }
            else
            {
                cell = fate == RowFate.Outside ? PlacedRow.Outside : PlacedRow.Invalid;
                if (fate is RowFate.Outside or RowFate.OffTheGlobe)
                {
                    hits.Missed++;
                    hits.InsideIfSwapped += screen.IsInside(row.Y, row.X) ? 1 : 0;
                    hits.Extent.ExpandToInclude(row.X, row.Y);
                }
            }

            batch[batched++] = new PlacedRow(byGroup ? GroupOf(row.Group) : 0, period, cell, row.Count);
            if (batched == BatchRows)
            {
                Flush();
            }
        }

        hits.Inside += inside;
        Rows += rows.Length;
    }

    public void Flush()
    {
        store.Add(batch.AsSpan(0, batched));
        batched = 0;
    }

    private int GroupOf(string? name)
    {
        name = string.IsNullOrWhiteSpace(name) ? "(blank)" : name;
        return groups.TryGetValue(name, out int group) ? group : groups[name] = store.GroupNamed(name);
    }
}
