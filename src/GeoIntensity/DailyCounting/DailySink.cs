using System.Runtime.InteropServices;
using GeoIntensity.Counting;
using GeoIntensity.Events;
using GeoIntensity.Placement;

namespace GeoIntensity.DailyCounting;

/// <summary>What keeps the events of one cell and day apart.</summary>
internal readonly record struct EventClass(string? Group, string? Label, double? Weight);

/// <summary>One thread's share of a count by cell and day.</summary>
/// <param name="screens">By source.</param>
/// <param name="cellOf">The key of a row's cell, from its source, the row, and the cell that the screen found.</param>
/// <param name="byGroup">Whether groups are kept apart.</param>
internal sealed class DailySink(RowScreen[] screens, Func<int, EventRow, int, long> cellOf, bool byGroup) : IPassSink
{
    public const int NoDay = -1;
    private const int Week = 7;

    public Dictionary<EventClass, Dictionary<(int Day, long Cell), long>> Counts { get; } = [];

    /// <summary>Whether the date of some counted row names several days.</summary>
    public bool SawSpans { get; private set; }

    public void Add(int source, ReadOnlySpan<EventRow> rows)
    {
        foreach (ref readonly var row in rows)
        {
            if (screens[source].Classify(row, out _, out int cell) != RowFate.Inside || row.Count == 0)
            {
                continue;
            }

            var eventClass = new EventClass(byGroup ? PassCounts.GroupOf(row) : null, row.Label, row.Weight);
            var counts = CollectionsMarshal.GetValueRefOrAddDefault(Counts, eventClass, out _) ??= [];
            CollectionsMarshal.GetValueRefOrAddDefault(counts, (DayOf(row), cellOf(source, row, cell)), out _) += row.Count;
        }
    }

    /// <summary>A week belongs to the month or year of its middle day, as it does in a prediction from the rows.</summary>
    private int DayOf(in EventRow row)
    {
        if (row is not { Date: { } first, LastDate: { } last } || last <= first)
        {
            return row.Date?.DayNumber ?? NoDay;
        }

        SawSpans = true;
        int days = last.DayNumber - first.DayNumber + 1;
        return first.DayNumber + (days <= Week ? days / 2 : 0);
    }
}
