using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>The counts of one held-out period that lay outside their intervals.</summary>
/// <param name="Name">Its dates.</param>
/// <param name="During">The same, with a preposition.</param>
/// <param name="Misses">The largest first.</param>
internal sealed record HeldOutPeriod(string Name, string During, IReadOnlyList<HeldOutMiss> Misses)
{
    /// <summary>The latest first. Where cells were hidden in place of periods, there is one.</summary>
    public static List<HeldOutPeriod> Of(ResultView view, CellLayer layer)
    {
        if (layer.Backtest is not { } backtest)
        {
            return [];
        }

        var latest =
            from pair in layer.Cells.Index()
            where CellFields.Outside(pair.Item) is not (null or 0)
            let actual = pair.Item.Actual!.Value
            select new HeldOutMiss { Cell = pair.Index, Period = 0, Actual = actual, Interval = pair.Item.Interval!.Value };
        string name = view.Result.Predicts is { } predicted ? Words.Dates(predicted) : "Held out";
        List<HeldOutPeriod> periods = [new(name, view.During, LargestFirst(latest))];
        var misses = backtest.Misses.ToLookup(miss => miss.Period);
        foreach (var (band, dates) in Dated(view.Result, backtest).Reverse().Skip(1))
        {
            if ((band.Period, dates) is ({ } period, { } span))
            {
                periods.Add(new HeldOutPeriod(Words.Dates(span), Words.During(span), LargestFirst(misses[period])));
            }
        }

        return periods;
    }

    /// <summary>The chosen method's bands by period, oldest first, with their dates as labels.</summary>
    public static IEnumerable<CoverageBand> Labelled(AnalysisResult result, BacktestResult backtest) =>
        Dated(result, backtest)
            .Select(pair => pair.Dates is { } dates ? pair.Band with { Label = Words.Dates(dates) } : pair.Band);

    public static bool IsAbove(HeldOutMiss miss) => miss.Actual > miss.Interval.High;

    /// <summary>The held-out spans end with the predicted period and with those just before it.</summary>
    private static IEnumerable<(CoverageBand Band, DateSpan? Dates)> Dated(AnalysisResult result, BacktestResult backtest)
    {
        var bands = backtest.Methods[0].ByPeriod;
        var known = result.Periods.ToList();
        known.AddRange(result.Predicts is { } last && known.TrueForAll(period => period.Last < last.Last) ? [last] : []);
        foreach (var (index, band) in bands.Index())
        {
            int end = band.Period ?? known.Count - bands.Count + index;
            int start = end - backtest.Horizon.Periods + 1;
            yield return (band, start >= 0 && end < known.Count ? new DateSpan(known[start].First, known[end].Last) : null);
        }
    }

    /// <summary>By the distance between square roots, on which scale Poisson noise is the same for any mean.</summary>
    private static HeldOutMiss[] LargestFirst(IEnumerable<HeldOutMiss> misses)
    {
        static double Size(HeldOutMiss miss) =>
            Math.Abs(Math.Sqrt(miss.Actual) - Math.Sqrt(miss.Interval.Expected ?? miss.Interval.High));

        return [.. misses.OrderByDescending(Size)];
    }
}
