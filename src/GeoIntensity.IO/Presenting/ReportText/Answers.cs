using GeoIntensity.IO.Tabulating;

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

    public static IEnumerable<Answer> OfForecast(ResultView view, CellLayer layer)
    {
        Answer?[] answers =
            [WhatToExpect(view, layer), Where(view, layer), WhatChanged(view, layer), TrustAnswer.Of(view, layer)];
        return answers.OfType<Answer>();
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

        string observed = view.IsStreets ? ", on the observed streets" : ", in the observed area";
        string scope = layer.Cells.Any(cell => cell.Interval is { Observed: false }) ? observed : "";
        string range = layer.Total is { Low: { } low, High: { } high }
            ? $"The {view.Coverage} range is {Words.Range(low, high)}. "
            : "";
        string harm = layer.TotalHarm is { } sum
            ? $"Weighted by severity, their harm is {Words.Amount(sum.Expected)} ({Words.HarmRange(sum)}). "
            : "";
        string caption = $"{view.Noun} expected {view.During}{scope}";
        return new Answer("What to expect", Words.Amount(total), caption, range + harm + Season(view, layer));
    }

    private static Answer? Where(ResultView view, CellLayer layer)
    {
        if (ShareWithHalf(layer) is not { } share)
        {
            return null;
        }

        var names = new PlaceNames(layer);
        string concentration = Numbers.Readable(100 * share, 2) + "%";
        string whole = view.IsStreets ? "the streets' length" : "the area";
        string what = layer.TotalHarm is null ? view.Noun : "harm";
        string Amount(CellResult place) => (layer.TotalHarm is null ? "" : "a harm of ") + Words.Amount(place.Burden() ?? 0);

        var busiest = layer.Cells[Rankings.Busiest(layer, 1)[0]];
        string subject = view.IsStreets ? "The worst place" : "The busiest cell";
        string street = busiest.Place is null ? "" : $"{subject} is at {names.OfCell(busiest)}.";
        var zones = layer.Zones.Select(zone => zone.Cell).Where(zone => zone.Burden() > 0);
        var leading = zones.OrderByDescending(Rankings.Burden).Take(MostNamed).ToList();
        if (view.IsStreets || leading is not [var first, _, ..])
        {
            string most = $"{(street.Length > 0 ? street + " It" : subject)} expects {Amount(busiest)}.";
            return new Answer("Where", concentration, $"of {whole} is expected to hold half of the {what}", most);
        }

        var next = leading.Skip(1).Select(zone => $"{names.OfZone(zone.Id)} ({Words.Amount(zone.Burden() ?? 0)})");
        return new Answer(
            "Where",
            names.OfZone(first.Id),
            $"expects the most, {(layer.TotalHarm is null ? "about " : "")}{Amount(first)}",
            $"Then {Words.Listed([.. next])}. Half of the {what} should fall in {concentration} of the area. {street}");
    }

    /// <summary>The least share of the area, or of the length, that is expected to hold half of the events or harm.</summary>
    private static double? ShareWithHalf(CellLayer layer)
    {
        var cells = new List<(double Expected, double Area)>();
        foreach (var cell in layer.Cells)
        {
            if (cell.Burden() is { } expected)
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

        string rising = Movers(view, layer, 1);
        string falling = Movers(view, layer, -1);
        string places = (rising, falling) switch
        {
            ("", "") => "No place stands out from that by more than chance.",
            (_, "") => $"Rising against that: {rising}.",
            ("", _) => $"Falling against that: {falling}.",
            _ => $"Rising against that: {rising}. Falling: {falling}.",
        };
        string caption = $"in the rate of {view.Noun} over the whole map";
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
    private static string Movers(ResultView view, CellLayer layer, int trend)
    {
        var names = new PlaceNames(layer);
        string[] zones = [.. layer.Zones.Where(zone => zone.Cell.Trend == trend).Select(zone => names.OfZone(zone.Cell.Id))];
        int cells = layer.Cells.Count(cell => cell.ShownTrend() == trend);
        List<string> parts = zones.Length > MostNamed ? [Wording.Count(zones.Length, "zone")] : [.. zones];
        parts.AddRange(cells > 0 ? [Wording.Count(cells, view.Place)] : []);
        return Words.Listed(parts);
    }
}
