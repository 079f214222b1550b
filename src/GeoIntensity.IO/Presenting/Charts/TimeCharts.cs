using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Charts;

/// <summary>The charts over time that a layer has.</summary>
internal static class TimeCharts
{
    /// <summary>Ten years of months. More periods cannot be told apart on a page.</summary>
    public const int MostPeriods = 120;

    /// <summary>The total's history, the past one-step forecasts and the new one; null with too few periods.</summary>
    public static TimeChart? OfTotal(ResultView view, CellLayer layer)
    {
        var result = view.Result;
        if (!view.HasIntervals || result.Periods.Count < 2)
        {
            return null;
        }

        long[] totals = TotalsOf(layer, result.Periods.Count);
        ChartPeriod PeriodAt(int index)
        {
            var forecast = PastForecast(layer, index);
            double? actual = SeriesFields.RecordedDays(result, index) > 0 ? totals[index] : null;
            return new ChartPeriod(result.Periods[index], actual, forecast?.Expected, forecast?.Low, forecast?.High);
        }

        ChartPeriod[] past = [.. Enumerable.Range(0, totals.Length).TakeLast(MostPeriods).Select(PeriodAt)];
        string heading = $"{Words.Capitalized(view.Noun)} per {result.PeriodName}, in all";
        var next = view.IsBacktest ? null : NextOf(view, layer);
        return new TimeChart(heading, past, "Forecast at the time", $"Its {view.Coverage} range")
        {
            Next = next,
            Caption = string.Join(' ', Caption(view, past, next)),
        };
    }

    private static long[] TotalsOf(CellLayer layer, int periods)
    {
        if (layer.PastTotals.Count == periods)
        {
            return [.. layer.PastTotals.Select(total => total.Actual)];
        }

        long[] totals = new long[periods];
        foreach (var history in layer.Cells.Select(cell => cell.History).OfType<IReadOnlyList<int>>())
        {
            for (int period = 0; period < Math.Min(periods, history.Count); period++)
            {
                totals[period] += history[period];
            }
        }

        return totals;
    }

    /// <summary>A backtest shows what it scored, unless those were sums of several periods.</summary>
    private static TotalForecast? PastForecast(CellLayer layer, int period) => layer.Backtest switch
    {
        null => layer.PastTotals.ElementAtOrDefault(period)?.Forecast,
        { Horizon.Periods: 1 } backtest => backtest.Methods[0].ByPeriod.FirstOrDefault(band => band.Period == period)?.Total,
        _ => null,
    };

    /// <summary>A sum over several periods is shown as its mean, to suit the axis.</summary>
    private static ChartPeriod? NextOf(ResultView view, CellLayer layer)
    {
        double periods = view.PredictedPeriods;
        return (view.Result.Predicts, layer.Total) is ({ } dates, { } total)
            ? new ChartPeriod(dates, null, total.Expected / periods, total.Low / periods, total.High / periods)
            : null;
    }

    private static IEnumerable<string> Caption(ResultView view, ChartPeriod[] past, ChartPeriod? next)
    {
        ChartPeriod[] tested = Array.FindAll(past, period => period is { Actual: not null, Low: not null });
        if (tested.Length > 0)
        {
            int held = tested.Count(period => !period.IsOutside);
            yield return "Each past forecast used only what was recorded before it. "
                + $"Its range held the total in {Numbers.Readable(held)} of the {view.Periods(tested.Length)} shown.";
        }

        if (next is not null && view.PredictedPeriods > 1)
        {
            yield return $"This forecast is for {view.Periods(view.PredictedPeriods)} together, "
                + "and is drawn as their mean.";
        }
    }
}
