namespace GeoIntensity.Statistics.Forecasting;

/// <summary>
/// One pass over a record, oldest period first, that makes each forecast before it reads the periods that the forecast
/// is for. So nothing in a forecast depends on a later period, and a longer record only continues the pass.
/// </summary>
internal sealed class Replay
{
    private const string Stage = "forecast";

    private readonly IntervalOptions options;
    private readonly Outlook nextPeriod;
    private readonly Outlook[] outlooks;
    private readonly List<TotalForecast?> pastTotals = [];

    /// <param name="table">The record, or a first part of it.</param>
    /// <param name="widening">The neighbourhoods' widths, as a multiple of the usual ones.</param>
    /// <param name="run">The options.</param>
    public Replay(CountTable table, double widening, MethodRun run)
    {
        options = run.Options;
        Table = table;
        Calendar = new Calendar(table, options.Season);
        Memory = new Memory(table, widening, run);
        nextPeriod = new Outlook(Horizon.NextPeriod, Memory, Calendar, options.Coverage, nextPeriod: null);
        outlooks = options.Horizon == Horizon.NextPeriod
            ? [nextPeriod]
            : [nextPeriod, new Outlook(options.Horizon, Memory, Calendar, options.Coverage, nextPeriod)];
    }

    /// <summary>The record that has been read.</summary>
    public CountTable Table { get; private set; }

    public Calendar Calendar { get; private set; }

    public Memory Memory { get; }

    /// <summary>For the horizon that was asked for, oldest first.</summary>
    public IReadOnlyList<Outcome> Outcomes => outlooks[^1].Outcomes;

    /// <summary>By period: the forecast of its total from the periods before it, where there was one.</summary>
    public IReadOnlyList<TotalForecast?> PastTotals => pastTotals;

    /// <summary>Whether reading on would give just what a new pass would.</summary>
    public bool CanContinue(CountTable table, IntervalOptions other) =>
        table.Extends(Table)
        && (other.Coverage, other.Horizon, other.Season, other.Support)
            == (options.Coverage, options.Horizon, options.Season, options.Support);

    /// <summary>Reads the periods that are new in the table, and forecasts from its end. Null if none had an event.</summary>
    public Forecast? ReadTo(CountTable table, MethodRun run)
    {
        Table = table;
        Calendar = new Calendar(table, options.Season);
        while (true)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            Array.ForEach(outlooks, outlook => outlook.Issue(table, Calendar, run));
            run.Progress?.Report(new ProgressUpdate(Stage, Memory.Periods, table.Periods));
            if (Memory.Periods == table.Periods)
            {
                return outlooks[^1].Latest;
            }

            var forecast = nextPeriod.Latest;
            pastTotals.Add(forecast?.Regular.Expected > 0 ? forecast.DescribeTotal() : null);
            Memory.Read(table, Calendar, forecast, nextPeriod.Usual ?? new double[table.Cells]);
            Array.ForEach(outlooks, outlook => outlook.Settle(table, run));
        }
    }
}
