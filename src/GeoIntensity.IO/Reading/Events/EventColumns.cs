using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>
/// The columns that make a row an event, shared by the threads of one read. Building it checks the options against the
/// table.
/// </summary>
internal sealed class EventColumns
{
    public EventColumns(Dataset data, LocationPlan plan, EventReadOptions options, EventReadOptions? ofClocks = null)
    {
        Data = data;
        Plan = plan;
        Locator = new Locator(data, plan);
        Filter = new RowFilter(data, EventFlags.Where);
        Dates = options.Time.Count > 0 ? DateFields.Of(data, options) : null;
        Times = Dates is not null && (options.Hours is not null || options.Weekdays.Count > 0)
            ? new TimeFilter(Dates, options.Hours, options.Weekdays, options.Shift)
            : null;
        Clocks = ofClocks is null ? null : DateFields.Of(data, ofClocks);
        Counts = options.CountField is { } counts ? new CountColumn(data, data.Column(counts, EventFlags.CountField)) : null;
        Severity = options switch
        {
            { SeverityField: { } field } => new SeverityColumn(data, field, options.Weights),
            { Weights: not null } => throw SeverityMessages.WeightsWithoutSeverity(),
            _ => null,
        };
        Names = new NameColumns(data, options);
    }

    public Dataset Data { get; }

    public LocationPlan Plan { get; }

    public Locator Locator { get; }

    public RowFilter Filter { get; }

    public DateFields? Dates { get; }

    public TimeFilter? Times { get; }

    /// <summary>Reads the times of day that rows carry; null where they carry none.</summary>
    public DateFields? Clocks { get; }

    public CountColumn? Counts { get; }

    public SeverityColumn? Severity { get; }

    public NameColumns Names { get; }

    /// <summary>The columns needed besides the locations.</summary>
    public int[] Others =>
        [.. Filter.Columns, .. Dates?.Columns ?? [], .. Counts?.Columns ?? [], .. Severity?.Columns ?? [], .. Names.Columns];
}
