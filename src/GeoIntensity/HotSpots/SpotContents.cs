using System.Runtime.InteropServices;
using GeoIntensity.Counting;

namespace GeoIntensity.HotSpots;

/// <summary>What lies in each spot: its events by period, their labels, and the hours in which it had any.</summary>
internal sealed class SpotContents : IGroupRowSink
{
    private readonly SpotOfEvent spotOf;
    private readonly int periods;
    private readonly int[]?[] histories;

    /// <summary>Decimals add up alike in any order.</summary>
    private readonly decimal[] harms;
    private readonly Dictionary<string, long>?[] labels;

    /// <summary>
    /// By spot and day: a bit for each hour with an event within it, and then for each with one on the hour. So the rows
    /// of one incident count once.
    /// </summary>
    private readonly Dictionary<DateOnly, ulong>?[] hours;

    private SpotContents(SpotOfEvent spotOf, int spots, int periods)
    {
        this.spotOf = spotOf;
        this.periods = periods;
        histories = new int[]?[spots];
        harms = new decimal[spots];
        labels = new Dictionary<string, long>?[spots];
        hours = new Dictionary<DateOnly, ulong>?[spots];
    }

    public static SpotContents Of(GroupRows rows, ISpotPicker picker, IReadOnlyList<SpotStep> spots, int periods)
    {
        var spotOf = picker.LocatorOf(spots);
        var parts = rows.Visit(() => new SpotContents(spotOf, spots.Count, periods), picker.UsesPlaces);
        Array.ForEach(parts[1..], parts[0].Absorb);
        return parts[0];
    }

    public int[] HistoryOf(int spot) => histories[spot] ??= new int[periods];

    public double HarmOf(int spot) => (double)harms[spot];

    /// <summary>The label of most events, and of equals the first in ordinal order.</summary>
    public string? LabelOf(int spot) =>
        labels[spot]?.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key, StringComparer.Ordinal).First().Key;

    public HourCounts HoursOf(int spot)
    {
        var slots = new long[HourCounts.Slots];
        foreach (var (day, bits) in hours[spot] ?? [])
        {
            for (ulong left = bits; left != 0; left &= left - 1)
            {
                var (half, hour) = Math.DivRem((int)ulong.TrailingZeroCount(left), HourCounts.HoursInDay);
                slots[(half * HourCounts.HoursInWeek) + (day.DayNumber % HourCounts.DaysInWeek * HourCounts.HoursInDay) + hour]++;
            }
        }

        return new HourCounts(slots);
    }

    public void Add(in EventRow row, double x, double y, int period, int cell)
    {
        int spot = spotOf(x, y, cell);
        if (spot < 0)
        {
            return;
        }

        AddEvents(spot, period, row.Count);
        harms[spot] += row.Weight is > 0 and var weight ? Math.Round((decimal)Math.Min(weight, 1e12), 9) * row.Count : 0;
        if (!string.IsNullOrWhiteSpace(row.Label))
        {
            AddLabel(spot, row.Label, row.Count);
        }

        if (row is { Time: { } time, Date: { } day, LastDate: null })
        {
            int half = HourCounts.SlotOf(day, time) / HourCounts.HoursInWeek;
            AddHours(spot, day, 1UL << ((half * HourCounts.HoursInDay) + time.Hour));
        }
    }

    private void AddEvents(int spot, int period, long count) =>
        HistoryOf(spot)[period] = int.CreateSaturating(HistoryOf(spot)[period] + count);

    private void AddLabel(int spot, string label, long count) =>
        CollectionsMarshal.GetValueRefOrAddDefault(labels[spot] ??= [], label, out _) += count;

    private void AddHours(int spot, DateOnly day, ulong bits) =>
        CollectionsMarshal.GetValueRefOrAddDefault(hours[spot] ??= [], day, out _) |= bits;

    private void Absorb(SpotContents other)
    {
        for (int spot = 0; spot < histories.Length; spot++)
        {
            harms[spot] += other.harms[spot];
            foreach (var (period, count) in (other.histories[spot] ?? []).Index())
            {
                AddEvents(spot, period, count);
            }

            foreach (var (label, count) in other.labels[spot] ?? [])
            {
                AddLabel(spot, label, count);
            }

            foreach (var (day, bits) in other.hours[spot] ?? [])
            {
                AddHours(spot, day, bits);
            }
        }
    }
}
