using System.Runtime.CompilerServices;
using GeoIntensity.Events;
using GeoIntensity.Periods;
using GeoIntensity.Placement;
using GeoIntensity.Zones;

namespace GeoIntensity.Counting;

/// <summary>
/// One thread's share of a count. It places rows by itself, hands them to the shared stores in large batches, and keeps
/// what the checks of the record need to know of them.
/// </summary>
internal sealed class CountingSink(PassCounts passCounts, RowScreen[] screens, ZoneLocator[]? zones) : IPassSink
{
    private readonly Batch inCells = new(passCounts.ByCell);
    private readonly Batch inZones = new(passCounts.ByZone);
    private readonly Batch inHours = new(passCounts.ByHour);
    private readonly int[] zonesFound = new int[zones?[0].MostPerEvent ?? 0];
    private readonly int[] eventsInZones = new int[zones?[0].MostPerEvent ?? 0];
    private readonly Dictionary<string, int> groups = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> reasons = new(StringComparer.Ordinal);
    private readonly DayHistogram days = new();
    private int sourceOfDays;

    public long Rows { get; private set; }

    /// <summary>The rows whose event id came before.</summary>
    public long Repeated { get; private set; }

    /// <summary>Whether the date of some row spans several periods.</summary>
    public bool SawVagueDates { get; private set; }

    public bool SawLabels { get; private set; }

    /// <summary>For each source, the dates of all its rows, whatever became of them. Complete after a flush.</summary>
    public List<DatedRows>[] Dates { get; } = Array.ConvertAll(screens, _ => new List<DatedRows>());

    public SourceHits[] Hits { get; } = Array.ConvertAll(screens, _ => new SourceHits());

    public RepeatedLocations Repeats { get; } = new();

    public LocationSample Sample { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int source, ReadOnlySpan<EventRow> rows)
    {
        if (source != sourceOfDays)
        {
            Flush();
            sourceOfDays = source;
        }

        var screen = screens[source];
        foreach (ref readonly var row in rows)
        {
            var fate = screen.Classify(row, out int period, out int cell);
            NoteDate(row, fate);
            if (fate == RowFate.Filtered)
            {
                continue;
            }

            int group = passCounts.ByGroup ? passCounts.Groups.NumberOf(PassCounts.GroupOf(row), groups) : 0;
            var placed = new PlacedRow(group, period, cell, row.Count);
            if (fate == RowFate.Inside)
            {
                AddInside(source, row, placed);
            }
            else
            {
                AddRejected(source, row, fate, placed);
            }
        }

        Rows += rows.Length;
    }

    public void Flush()
    {
        inCells.Flush();
        inZones.Flush();
        inHours.Flush();
        Dates[sourceOfDays].AddRange(days.Drain());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteDate(in EventRow row, RowFate fate)
    {
        if (row.IsRepeat)
        {
            Repeated++;
            return;
        }

        if (row.Date is not { } date)
        {
            return;
        }

        int lastDay = date.DayNumber;
        if (row.LastDate is { } last && last > date)
        {
            if (passCounts.Bins.IsTooVague(new DateSpan(date, last)))
            {
                SawVagueDates = true;
                return;
            }

            lastDay = last.DayNumber;
        }

        ref var entry = ref days.At(date.DayNumber, lastDay);
        entry.Rows++;
        if (fate > RowFate.Outside || row.Status == RowStatus.Invalid)
        {
            entry.Invalid++;
        }
        else if (row.Status == RowStatus.Valid)
        {
            entry.Kept++;
            entry.Events += row.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddInside(int source, in EventRow row, PlacedRow placed)
    {
        SawLabels |= row.Label is not null;
        if (row.Cell is null)
        {
            ulong hash = LocationSample.Hash(row.X, row.Y);
            Hits[source].Hit(row.X, row.Y);
            Repeats.Add(hash, row.X, row.Y);
            Sample.Add(hash, row.X, row.Y);
        }

        if (passCounts.Cells.Unobserved is { } unobserved && unobserved[placed.Cell])
        {
            inCells.Add(placed with { Cell = PlacedRow.Unobserved });
            return;
        }

        inCells.Add(placed);
        if (row is { Time: { } time, Date: { } day, LastDate: null })
        {
            inHours.Add(placed with { Cell = HourCounts.SlotOf(day, time) });
        }

        if (zones is not null)
        {
            int found = zones[source].Divide(row, placed.Cell, zonesFound, eventsInZones);
            for (int i = 0; i < found; i++)
            {
                inZones.Add(placed with { Cell = zonesFound[i], Count = eventsInZones[i] });
            }
        }
    }

    private void AddRejected(int source, in EventRow row, RowFate fate, PlacedRow placed)
    {
        if (fate is RowFate.Outside or RowFate.OffTheGlobe)
        {
            Hits[source].Miss(row.X, row.Y, insideIfSwapped: screens[source].IsInside(row.Y, row.X));
        }

        inCells.Add(fate <= RowFate.Outside
            ? placed with { Cell = fate == RowFate.OffStreet ? PlacedRow.OffStreet : PlacedRow.Outside }
            : placed with { Cell = PlacedRow.Invalid, Count = passCounts.Reasons.NumberOf(RowScreen.Reason(fate, row), reasons) });
    }

    private sealed class Batch(CountStore store)
    {
        private readonly PlacedRow[] rows = new PlacedRow[4096];
        private int count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(PlacedRow row)
        {
            rows[count++] = row;
            if (count == rows.Length)
            {
                Flush();
            }
        }

        public void Flush()
        {
            store.Add(rows.AsSpan(0, count));
            count = 0;
        }
    }
}
