using GeoIntensity.Statistics.Alerting;
using GeoIntensity.Statistics.Forecasting;

namespace GeoIntensity.Statistics;

/// <summary>Finds windows in place and time that held far more events than were forecast before they began.</summary>
public static class AlertSearch
{
    /// <summary>The most periods in a window. The table's dates must reach as many periods ahead.</summary>
    public const int LongestWindow = ScanPeriod.LongestWindow;

    /// <summary>The periods that a forecast must rest on, from the first event on, before a window can begin.</summary>
    public const int FewestEarlierPeriods = 4;

    private const int LeastDefaultRecurrence = 12;
    private const string Stage = "forecast";

    /// <summary>A year's worth of periods of so many days, and at least 12.</summary>
    /// <param name="periodDays">The days in a period.</param>
    public static int DefaultRecurrence(double periodDays) =>
        Math.Max(LeastDefaultRecurrence, (int)Math.Round(Calendar.DaysInYear / periodDays));

    /// <summary>
    /// Searches each period in turn, oldest first, so that no period's alerts depend on a later one. Periods that are too
    /// early to be searched, or were not recorded, are left out.
    /// </summary>
    /// <param name="table">Dated counts.</param>
    /// <param name="options">Default: about one alert a year.</param>
    /// <param name="progress">Receives updates.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="ArgumentException">The table lacks dates, or the recurrence is below 2.</exception>
    public static IReadOnlyList<PeriodAlerts> Run(
        CountTable table,
        AlertSearchOptions? options = null,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        options ??= new AlertSearchOptions();
        TableChecks.Require(table.Dates?.Length >= table.Periods + LongestWindow, "Alerts need dates for four periods ahead.");
        TableChecks.Require(options.Recurrence is null or >= 2, "The recurrence must be at least 2 periods.");

        var intervals = new IntervalOptions { Season = options.Intervals.Season, Threads = options.Intervals.Threads };
        var run = new MethodRun(intervals, MaxCount: 1, Cancellation: cancellation);
        int yearly = DefaultRecurrence(table.Dates![0].Days);
        var monitor = new AlertMonitor(table, options, options.Recurrence ?? yearly, yearly, cancellation);
        var replay = new Replay(table.Slice(0, 1), bandwidth: 1, run);
        var found = new List<PeriodAlerts>();
        for (int period = 1; period < table.Periods; period++)
        {
            progress?.Report(new ProgressUpdate(Stage, period, table.Periods));
            var forecast = replay.ReadTo(table.Slice(0, period), run);
            if (forecast is not null && replay.State.Totals is { Periods: >= FewestEarlierPeriods })
            {
                var next = ScanPeriod.Of(table, period, forecast, replay.State, replay.Calendar);
                found.AddRange(monitor.Search(next) is { } alerts ? [alerts] : []);
            }
        }

        return found;
    }

    /// <summary>
    /// A quick look at the last periods, without a forecast. False where <see cref="Run"/> is most unlikely to give an
    /// alert for the last period.
    /// </summary>
    /// <param name="table">The counts.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static bool MayAlert(CountTable table, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        return table.Periods > FewestEarlierPeriods && QuickScan.StandsOut(table, cancellation);
    }
}
