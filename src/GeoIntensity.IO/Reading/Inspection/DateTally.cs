using System.Runtime.InteropServices;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Inspection;

/// <summary>The rows on each day by one way of dating them, and how well that way would serve a run.</summary>
internal sealed class DateTally(Dataset data, DateFields fields)
{
    /// <summary>A column that dates fewer of the rows than this, beside the fullest, is no match for it.</summary>
    private const double NearlyAsFull = 0.9;

    /// <summary>A steady record is twice as long as its middle half. Dates beyond this many times are stragglers.</summary>
    private const int LongestInHalves = 4;

    private readonly Dictionary<DateOnly, long> rowsByDay = [];
    private DateOnly last = DateOnly.MinValue;
    private int longestSpan = 1;

    public DateFields Fields => fields;

    public long Rows { get; private set; }

    private string[] Names => [.. fields.Columns.Select(column => data.Columns[column])];

    /// <summary>The likeliest to date the events first. Those that date no row are left out.</summary>
    public static DateReport[] Ranked(IReadOnlyList<DateTally> tallies)
    {
        var fullest = tallies.Select(tally => tally.Rows).DefaultIfEmpty().Max();
        var ranked = tallies.Where(tally => tally.Rows > 0)
            .OrderBy(tally => tally.rowsByDay.Count == 1)
            .ThenBy(tally => DateNames.IsOfCopying(tally.Names[0]))
            .ThenBy(tally => 2 * tally.Rows < fullest)
            .ThenBy(tally => DateNames.IsOfRecordKeeping(tally.Names[0]))
            .ThenBy(tally => tally.Rows < NearlyAsFull * fullest)
            .ThenBy(tally => tally.longestSpan)
            .ThenBy(tally => tally.Bulk().First != tally.rowsByDay.Keys.Min());
        return [.. ranked.Select(tally => tally.Report())];
    }

    public void Add(Row row)
    {
        if (fields.Read(row) is { } date)
        {
            Rows++;
            CollectionsMarshal.GetValueRefOrAddDefault(rowsByDay, date.First, out _)++;
            last = date.End > last ? date.End : last;
            longestSpan = Math.Max(longestSpan, date.Days);
        }
    }

    private DateReport Report() => new(Names, Rows, rowsByDay.Keys.Min(), last, longestSpan)
    {
        SuggestedPeriod = PeriodChoice.For(Bulk(), [.. rowsByDay.Keys], longestSpan, Rows),
    };

    /// <summary>The days from the first date to the last, without stragglers.</summary>
    private DateSpan Bulk()
    {
        DateOnly[] days = [.. rowsByDay.Keys.Order()];
        int Quartile(int which)
        {
            var before = 0L;
            return Array.Find(days, day => 4 * (before += rowsByDay[day]) >= which * Rows).DayNumber;
        }

        var (lower, upper) = (Quartile(1), Quartile(3));
        var reach = (LongestInHalves - 1) * (upper - lower + longestSpan) / 2;
        var near = Array.FindAll(days, day => day.DayNumber >= lower - reach && day.DayNumber <= upper + reach);
        return new DateSpan(near[0], near[^1] == days[^1] ? last : near[^1]);
    }
}
