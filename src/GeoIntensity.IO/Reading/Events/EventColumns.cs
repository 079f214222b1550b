using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>The columns that make a row an event, shared by the threads of one read. Building it checks the options against the table.</summary>
internal sealed class EventColumns
{
    public EventColumns(Dataset data, LocationPlan plan, EventReadOptions options)
    {
        Data = data;
        Locator = new Locator(data, plan);
        Filter = new RowFilter(data, "--where");
        Dates = options.Time.Count > 0 ? new DateFields(data, options.Time, options.TimeFormat) : null;
        CountColumn = options.CountField is null ? -1 : data.Column(options.CountField, "--count-field");
        Counts = CountColumn < 0 ? null : new NumberColumns(data, NumberKind.Whole, CountColumn);
        GroupColumn = options.GroupField is null ? -1 : data.Column(options.GroupField, "--group-by");
        Scan = Locator.ScanWith(Filter.Columns.Concat(Dates?.Columns ?? []).Append(CountColumn).Append(GroupColumn).Where(column => column >= 0));
    }

    public Dataset Data { get; }

    public Locator Locator { get; }

    public RowFilter Filter { get; }

    public DateFields? Dates { get; }

    /// <summary>-1 for none.</summary>
    public int CountColumn { get; }

    public NumberColumns? Counts { get; }

    /// <summary>-1 for none.</summary>
    public int GroupColumn { get; }

    public Scan Scan { get; }
}
