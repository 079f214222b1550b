using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Charts;

/// <summary>The charts over time that a layer has.</summary>
internal static class TimeCharts
{
    /// <summary>Ten years of months. More periods cannot be told apart on a page.</summary>
    private const int MostPeriods = 120;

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

    /// <summary>The two curves of the treated area, and those of its ring.</summary>
    public static IEnumerable<TimeChart> OfImpact(ResultView view, ImpactResult impact)
    {
        var periods = view.Result.Periods;

        // Every judged period, and enough before them to show how well the curves agreed.
        int shown = Math.Max(MostPeriods / 2, 2 * (periods.Count - impact.FirstAfter));
        TimeChart Chart(string place, ImpactEstimate estimate)
        {
            static ChartPeriod Point(DateSpan dates, ImpactPeriod period) =>
                new(dates, period.Expected is null ? null : period.Actual, period.Expected, period.Low, period.High);

            return new TimeChart(
                $"{Words.Capitalized(view.Noun)} per {view.Result.PeriodName} in {place}",
                [.. Rejoined([.. periods.Zip(estimate.Periods, Point)], impact.FirstAfter).TakeLast(shown)],
                "Expected without the intervention",
                $"Its {view.Coverage} range")
            {
                Divider = impact.At,
            };
        }

        yield return Chart("the treated area", impact.Treated) with
        {
            Caption = "The expected line follows the area's own past and the rest of the map. "
                + "The closer the two lines ran before the date, the more a gap after it means.",
        };
        if (impact.Ring is { } ring)
        {
            yield return Chart($"the ring of {ImpactAnswers.RingWidth(impact)} around it", ring) with
            {
                Caption = $"A rise here beside a fall inside would suggest that {view.Noun} moved next door.",
            };
        }
    }

    /// <summary>
    /// An intervention inside a period cuts it in two, and the short halves would look like a sudden fall.
    /// </summary>
    private static ChartPeriod[] Rejoined(ChartPeriod[] periods, int firstAfter)
    {
        if (firstAfter < 1 || firstAfter >= periods.Length)
        {
            return periods;
        }

        var before = periods[firstAfter - 1];
        var after = periods[firstAfter];
        var dates = new DateSpan(before.Dates.First, after.Dates.Last);
        var whole = new ChartPeriod(dates, before.Actual + after.Actual, before.Expected + after.Expected, null, null);
        bool wasCut = dates.Days < 1.2 * periods.Max(period => period.Dates.Days);
        return wasCut ? [.. periods[..(firstAfter - 1)], whole, .. periods[(firstAfter + 1)..]] : periods;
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
