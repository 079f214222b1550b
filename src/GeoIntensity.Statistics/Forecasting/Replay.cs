namespace GeoIntensity.Statistics.Forecasting;

/// <summary>
/// One pass over a record, oldest period first, that makes each forecast before it reads the periods that the forecast
/// is for. So nothing in a forecast depends on a later period, and a longer record only continues the pass.
/// </summary>
internal sealed class Replay
{
    private const string Stage = "forecast";

    private readonly IntervalOptions options;
    private readonly HorizonForecaster nextPeriod;
    private readonly HorizonForecaster[] forecasters;
    private readonly List<TotalForecast?> pastTotals = [];

    /// <param name="table">The record, or a first part of it.</param>
    /// <param name="bandwidth">The neighbourhoods' widths, as a multiple of the default ones.</param>
    /// <param name="run">The options.</param>
    /// <param name="parameters">The tuned numbers, if not the default ones.</param>
    public Replay(CountTable table, double bandwidth, MethodRun run, ForecastParameters? parameters = null)
    {
        Parameters = parameters ?? (table.Streets is null ? ForecastParameters.Default : ForecastParameters.ForStreets);
        options = run.Options;
        Table = table;
        Calendar = new Calendar(table, options.Season, Parameters);
        State = new FilterState(table, bandwidth, Parameters, run);
        nextPeriod = new HorizonForecaster(Horizon.NextPeriod, State, Calendar, options.Coverage, Parameters, nextPeriod: null);
        forecasters = options.Horizon == Horizon.NextPeriod
            ? [nextPeriod]
            : [nextPeriod, new HorizonForecaster(options.Horizon, State, Calendar, options.Coverage, Parameters, nextPeriod)];
    }

    /// <summary>The record that has been read.</summary>
    public CountTable Table { get; private set; }

    public Calendar Calendar { get; private set; }

    public ForecastParameters Parameters { get; }

    public FilterState State { get; }

    /// <summary>For the horizon that was asked for, oldest first.</summary>
    public IReadOnlyList<ForecastMisses> PastMisses => forecasters[^1].PastMisses;

    /// <summary>By period: the forecast of its total from the periods before it, where there was one.</summary>
    public IReadOnlyList<TotalForecast?> PastTotals => pastTotals;

    /// <summary>Whether reading on would give just what a new pass would.</summary>
    public bool CanContinue(CountTable table, IntervalOptions other) =>
        table.Extends(Table)
        && (other.Coverage, other.Horizon, other.Season, other.Support)
            == (options.Coverage, options.Horizon, options.Season, options.Support);

    /// <summary>The latest forecast after a change to it, with its zones made again. Default: with the shares they had.</summary>
    public Forecast WithZones(Forecast changed, double[]? shares = null) =>
        forecasters[^1].WithZones(changed, shares ?? [.. changed.Zones.Select(zone => zone.Share)]);

    /// <summary>Reads the periods that are new in the table, and forecasts from its end. Null if none had an event.</summary>
    public Forecast? ReadTo(CountTable table, MethodRun run)
    {
        Table = table;
        Calendar = new Calendar(table, options.Season, Parameters);
        while (true)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            Array.ForEach(forecasters, forecaster => forecaster.Predict(table, Calendar, run));
            run.Progress?.Report(new ProgressUpdate(Stage, State.Periods, table.Periods));
            if (State.Periods == table.Periods)
            {
                return forecasters[^1].Latest;
            }

            var forecast = nextPeriod.Latest;
            pastTotals.Add(forecast?.Regular.Expected > 0 ? forecast.DescribeTotal() : null);
            State.Read(table, Calendar, forecast, nextPeriod.LongRun ?? new double[table.Cells]);
            Array.ForEach(forecasters, forecaster => forecaster.Update(table, run));
        }
    }
}
