using GeoIntensity.Statistics.Conformal;
using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Forecasting;
using GeoIntensity.Statistics.Forecasting.Breaks;
using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Methods;

/// <summary>
/// The default. A forecast gives each cell a range that is calibrated on its track record, and that range is joined with
/// the full conformal interval of a regularized fit. Joining only widens each, so both guarantees stand.
/// An instance keeps its pass over the record, and goes on with it when it is given a longer one. For one thread.
/// </summary>
internal sealed class AdaptiveMethod(ForecastParameters? parameters = null) : IIntervalMethod
{
    private const int SettingDecimals = 4;

    private Replay? replay;

    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        if (replay is null || !replay.CanContinue(table, run.Options))
        {
            double bandwidth = AdaptiveConformal.WidestSupport(table, run) / AdaptiveConformal.DefaultSupportInWidths;
            replay = new Replay(table, bandwidth, run, parameters);
        }

        var forecast = replay.ReadTo(table, run) ?? throw OptionMessages.NoEvent();
        if (table.IsAimedAtLast && replay.State.RegularTotals[^1] is > 0 and var known)
        {
            forecast = forecast with { Regular = forecast.Regular with { Expected = known, Variance = 1 / known } };
        }

        var scenarios = new Scenarios(replay, forecast, run);
        forecast = scenarios.Main;
        var tracked = new CellInterval[table.Cells];
        run.ForRanges(table.Cells, (start, end) =>
        {
            for (int cell = start; cell < end; cell++)
            {
                tracked[cell] = scenarios.OfCell(cell, run);
            }
        });

        RequireRoom(tracked);
        var joined = forecast.Regular.Expected > 0
            ? Join(tracked, replay, forecast, run)
            : new IntervalEstimate(tracked, [], []) { Diagnostics = [ForecastMessages.NoDayCounts()] };
        var record = new RecordReview(replay, run.Options);
        var zones = new ZoneIntervals(scenarios, table, joined.Cells, run);
        RequireRoom(zones.Intervals);
        var seasons = SeasonReview.Notes(replay.State.Totals!, replay.Calendar, table);
        var peak = SeasonReview.PeakNote(replay, run.Options.Horizon);
        Diagnostic?[] findings = [.. seasons, peak, .. scenarios.Findings, record.Warning, zones.Note, .. joined.Diagnostics];
        return joined with
        {
            Settings = [.. joined.Settings, .. SettingsOf(forecast, table, run.Options)],
            Diagnostics = [.. findings.OfType<Diagnostic>()],
            Total = scenarios.OfTotal(),
            PastTotals = [.. table.PeriodTotals().Zip(replay.PastTotals, PastTotalOf)],
            TrackRecord = record.Record,
            Zones = zones.Intervals,
            Bursts = [.. replay.State.Bursts.Notable.OrderByDescending(burst => (burst.Period, burst.Count))],
            LogProbability = (cell, count) => forecast.DistributionOf(cell).LogProbability(count),
        };
    }

    /// <summary>Widens the tracked ranges, in place, to the conformal intervals of observed cells and of gaps.</summary>
    private static IntervalEstimate Join(CellInterval[] cells, Replay replay, Forecast forecast, MethodRun run)
    {
        CountRange FloorOf(int cell) => new(cells[cell].Low, cells[cell].High);

        var window = RecentWindow.Of(replay, forecast, run.Options.Horizon);
        var conformal = AdaptiveConformal.Run(window, FloorOf, run);
        var gaps = window.Observed.Contains(false) ? new GapCalibration(replay, forecast, window, run) : null;
        int widened = 0;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            var floor = FloorOf(cell);
            var interval = window.Observed[cell] ? conformal.Cells[cell] : gaps!.IntervalOf(cell, floor);
            var (low, high) = interval.Range!.Value;
            widened += window.Observed[cell] && interval.Range != floor ? 1 : 0;
            bool capped = interval.Capped || (cells[cell].Capped && high == floor.High);
            cells[cell] = cells[cell] with { Low = low, High = high, Capped = capped };
        }

        Setting[] settings = [.. conformal.Settings, new("conformal_cells", widened, Automatic: true)];
        return new IntervalEstimate(cells, settings, []) { Diagnostics = conformal.Diagnostics };
    }

    private static void RequireRoom(CellInterval[] intervals)
    {
        if (Array.Exists(intervals, interval => interval.High == int.MaxValue))
        {
            throw ForecastMessages.CountTooLarge(int.MaxValue);
        }
    }

    private static PastTotal PastTotalOf(double actual, TotalForecast? forecast) =>
        new() { Actual = (long)actual, Forecast = forecast };

    private static IEnumerable<Setting> SettingsOf(Forecast forecast, CountTable table, IntervalOptions options)
    {
        double dispersionIndex = forecast.VarianceFunction.DispersionIndex;
        double volatility = forecast.VarianceFunction.Nb2 + forecast.Regular.Variance;
        yield return new Setting("clumping", Math.Round(dispersionIndex, SettingDecimals), Automatic: true);
        yield return new Setting("volatility", Math.Round(volatility, SettingDecimals), Automatic: true);
        if (table.Dates is not null)
        {
            yield return new Setting("season", options.Season == SeasonChoice.Auto ? "auto" : "none");
        }
    }
}
