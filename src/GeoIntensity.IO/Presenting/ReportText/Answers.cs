using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>One of the things that a meeting asks first.</summary>
/// <param name="Question">Such as "What to expect".</param>
/// <param name="Figure">The answer in a word or a number.</param>
/// <param name="Caption">What follows the figure, to make it a sentence.</param>
/// <param name="Detail">Further sentences.</param>
internal sealed record Answer(string Question, string Figure, string Caption, string Detail)
{
    public string InFull => $"{Figure} {Caption}. {Detail}".TrimEnd();
}

/// <summary>What to expect, where, what changed and how far to trust it.</summary>
internal static class Answers
{
    /// <summary>The places that a sentence can name before it becomes a list.</summary>
    private const int MostNamed = 3;

    /// <summary>The standard errors that hold 95% of a normal distribution.</summary>
    private const double NormalQuantile = 1.96;

    public static IEnumerable<Answer> Of(ResultView view, CellLayer layer)
    {
        if (layer.Impact is { } impact)
        {
            return ImpactAnswers.Of(view, impact);
        }

        if (layer.Backtest is { } backtest)
        {
            return OfBacktest(view, backtest);
        }

        return view.HasIntervals ? OfForecast(view, layer) : [];
    }

    public static IEnumerable<Answer> OfForecast(ResultView view, CellLayer layer)
    {
        Answer?[] answers = [WhatToExpect(view, layer), Where(view, layer), WhatChanged(view, layer), Trust(view, layer)];
        return answers.OfType<Answer>();
    }

    /// <summary>The observed cells with the most events expected. Density would put slivers first.</summary>
    public static int[] Busiest(CellLayer layer, int count) =>
        Leading(layer, count, cell => cell.Interval is { Observed: true, Expected: > 0 and var mean } ? mean : null);

    /// <summary>
    /// The positions of the cells with the highest scores. Ties go to the earlier cell, and null is no score.
    /// </summary>
    public static int[] Leading(CellLayer layer, int count, Func<CellResult, double?> score)
    {
        var scored = layer.Cells.Select((cell, index) => (Index: index, Score: score(cell)));
        var ranked = scored.Where(cell => cell.Score is not null).OrderByDescending(cell => cell.Score);
        return [.. ranked.Take(count).Select(cell => cell.Index)];
    }

    /// <summary>The season's sentence, where one was found in this layer.</summary>
    public static string? Season(ResultView view, CellLayer layer)
    {
        bool IsOwn(Diagnostic note) => note.Groups.Count == 0 || note.Groups[0] == layer.Group;

        return view.Result.Diagnostics.FirstOrDefault(note => note.Code == "season" && IsOwn(note))?.Message;
    }

    private static Answer? WhatToExpect(ResultView view, CellLayer layer)
    {
        // An unobserved cell's figure is only an extrapolation, so totals leave it out.
        double total = layer.Total?.Expected
            ?? layer.Cells.Sum(cell => cell.Interval is { Observed: true } interval ? interval.Expected : 0) ?? 0;
        if (!(total > 0))
        {
            return null;
        }

        string scope = layer.Cells.Any(cell => cell.Interval is { Observed: false }) ? ", in the observed area" : "";
        string range = layer.Total is { Low: { } low, High: { } high }
            ? $"The {view.Coverage} range is {Words.Range(low, high)}. "
            : "";
        string figure = Words.Amount(total);
        string caption = $"{view.Noun} expected {view.During}{scope}";
        return new Answer("What to expect", figure, caption, range + Season(view, layer));
    }

    private static Answer? Where(ResultView view, CellLayer layer)
    {
        if (ShareOfAreaWithHalf(layer) is not { } share)
        {
            return null;
        }

        var names = new PlaceNames(layer);
        string concentration = Numbers.Readable(100 * share, 2) + "%";
        var busiest = layer.Cells[Busiest(layer, 1)[0]];
        var zones = layer.Zones.Select(zone => zone.Cell).Where(zone => zone.Interval?.Expected > 0);
        string street = busiest.Place is null ? "" : $"The busiest cell is at {names.OfCell(busiest)}.";
        static string Amount(CellResult place) => Words.Amount(place.Interval?.Expected ?? 0);
        var leading = zones.OrderByDescending(zone => zone.Interval?.Expected).Take(MostNamed).ToList();
        if (leading is not [var first, _, ..])
        {
            string most = $"{(street.Length > 0 ? street + " It" : "The busiest cell")} expects {Amount(busiest)}.";
            return new Answer("Where", concentration, $"of the area is expected to hold half of the {view.Noun}", most);
        }

        string next = Words.Listed([.. leading.Skip(1).Select(zone => $"{names.OfZone(zone.Id)} ({Amount(zone)})")]);
        return new Answer(
            "Where",
            names.OfZone(first.Id),
            $"expects the most, about {Amount(first)}",
            $"Then {next}. Half are expected in {concentration} of the area. {street}");
    }

    private static double? ShareOfAreaWithHalf(CellLayer layer)
    {
        var cells = new List<(double Expected, double Area)>();
        foreach (var cell in layer.Cells)
        {
            if (cell.Interval is { Observed: true, Expected: { } expected })
            {
                cells.Add((expected, cell.Area));
            }
        }

        double wanted = cells.Sum(cell => cell.Expected) / 2;
        if (!(wanted > 0))
        {
            return null;
        }

        double area = 0;
        foreach (var cell in cells.OrderByDescending(cell => cell.Expected / cell.Area).TakeWhile(_ => wanted > 0))
        {
            area += Math.Min(1, wanted / cell.Expected) * cell.Area;
            wanted -= cell.Expected;
        }

        return area / cells.Sum(cell => cell.Area);
    }

    private static Answer? WhatChanged(ResultView view, CellLayer layer)
    {
        if (layer.Compared is not { } compared)
        {
            return null;
        }

        string rising = Movers(layer, 1);
        string falling = Movers(layer, -1);
        string places = (rising, falling) switch
        {
            ("", "") => "No place stands out from that by more than chance.",
            (_, "") => $"Rising against that: {rising}.",
            ("", _) => $"Falling against that: {falling}.",
            _ => $"Rising against that: {rising}. Falling: {falling}.",
        };
        string caption = $"in the rate of {view.Noun} over the whole area";
        string doubt = IsWithinChance(view, layer, compared) ? ", which could be chance" : "";
        string detail = $"{ResultView.Comparison(compared)} {places}";
        return new Answer("What changed", Words.Change(compared.Change), caption + doubt, detail);
    }

    /// <summary>
    /// Whether Poisson noise alone could give the whole map's change: the log of a ratio of counts a and b has the
    /// variance 1/a + 1/b. Real counts vary more, so the opposite is never claimed.
    /// </summary>
    private static bool IsWithinChance(ResultView view, CellLayer layer, ComparedPeriods compared)
    {
        double CountIn(DateSpan span) => view.Result.Periods.Zip(layer.PastTotals)
            .Where(period => period.First.First >= span.First && period.First.First <= span.Last)
            .Sum(period => period.Second.Actual);
        double error = Math.Sqrt((1 / CountIn(compared.Recent)) + (1 / CountIn(compared.Earlier)));
        return layer.PastTotals.Count > 0 && Math.Abs(Math.Log(compared.Change)) < NormalQuantile * error;
    }

    /// <summary>The zones with this trend by name, and the cells by number.</summary>
    private static string Movers(CellLayer layer, int trend)
    {
        var names = new PlaceNames(layer);
        string[] zones = [.. layer.Zones.Where(zone => zone.Cell.Trend == trend).Select(zone => names.OfZone(zone.Cell.Id))];
        int cells = layer.Cells.Count(cell => cell.Trend == trend);
        List<string> parts = zones.Length > MostNamed ? [Wording.Count(zones.Length, "zone")] : [.. zones];
        parts.AddRange(cells > 0 ? [Wording.Count(cells, "cell")] : []);
        return Words.Listed(parts);
    }

    private static Answer Trust(ResultView view, CellLayer layer)
    {
        const string Question = "How far to trust it";
        if (layer.TrackRecord is not { } record)
        {
            return new Answer(
                Question,
                "Untested",
                $"on earlier periods: {view.Coverage} is only the intervals' aim",
                "They have no track record here. See “How to read this”.");
        }

        // "At least", because the replay leaves out a part that can only widen an interval.
        static string Share(double share) => Wording.PercentAtLeast(share);
        string?[] parts =
        [
            $"{Share(record.BusiestCoverage)} for the busiest cells",
            record.ZoneCoverage is { } zones ? $"{Share(zones)} for zones" : null,
            $"{Share(record.TotalCoverage)} for the total",
        ];
        return new Answer(
            Question,
            Share(record.Coverage),
            "or more of past counts fell inside their cell's interval",
            $"Tried on the last {view.Periods(record.Periods)}, with an aim of {view.Coverage}. "
            + $"It was {Words.Listed([.. parts.OfType<string>()])}.");
    }

    public static IEnumerable<Answer> OfBacktest(ResultView view, BacktestResult backtest)
    {
        var score = backtest.Methods[0];
        var all = score.Overall;
        yield return new Answer(
            "How often they held",
            Wording.Percent(all.Coverage),
            $"of {Wording.Count(all.Cases, "held-out count")} fell inside their interval",
            $"The aim is {view.Coverage}. {Wording.Percent(all.Above)} lay above it, "
            + $"and {Wording.Percent(all.Below)} below.");
        if (score.BusiestTenth is { } busiest)
        {
            string zones = score.Zones is { } band ? $"In the zones, {Wording.Percent(band.Coverage, 0)} did." : "";
            yield return new Answer(
                "Where it matters most", Wording.Percent(busiest.Coverage), "did so in the busiest tenth of cells", zones);
        }

        if (all is { ExpectedTotal: { } expected, ActualTotal: > 0 })
        {
            string range = all.TotalCoverage is { } held
                ? $" The total's range held {Wording.Percent(held, 0)} of the time."
                : "";
            yield return new Answer(
                "Too high or too low",
                Words.Change(expected / all.ActualTotal),
                $"expected against actual {view.Noun}",
                $"It expected {Words.Amount(expected)}, and {Numbers.Readable(all.ActualTotal)} came.{range}");
        }

        if (score is { HitRate: > 0 and var hits, Pai: > 0 and var pai })
        {
            string caption = $"of {view.Noun} fell in the {Wording.Percent(hits / pai)} of the area picked beforehand";
            yield return new Answer("Hot spots", Wording.Percent(hits, 0), caption, "");
        }
    }
}
