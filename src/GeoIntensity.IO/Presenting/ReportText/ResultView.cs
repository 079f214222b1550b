using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>A result with the user's choices of wording and display, and the phrases that follow from both.</summary>
internal sealed record ResultView(AnalysisResult Result)
{
    public string? GivenTitle { get; init; }

    /// <summary>What the events are called, in the plural.</summary>
    public string Noun { get; init; } = CellFields.DefaultNoun;

    /// <summary>The length of a list of places.</summary>
    public int Top { get; init; } = 1;

    public IReadOnlyList<ShapeLayer> Context { get; init; } = [];

    public Basemap? Basemap { get; init; }

    public MapBreaks? Breaks { get; init; }

    /// <summary>Stops a pass over the cells.</summary>
    public CancellationToken Cancellation { get; init; }

    public IReadOnlyList<CellLayer> Layers => Result.Layers;

    public bool IsBacktest => Result.Kind == ResultKind.Backtest;

    /// <summary>Whether the cells' forecast is the answer, and no background to hot spots, alerts or sites.</summary>
    public bool IsForecast => Result.Kind is ResultKind.Prediction or ResultKind.Backtest;

    /// <summary>Whether the cells have intervals, from a prediction or a backtest.</summary>
    public bool HasIntervals => Result.Coverage is not null && Result.Kind != ResultKind.Impact;

    public bool IsStreets => Layers[0].IsStreets;

    /// <summary>What sentences call one cell, or one segment or junction.</summary>
    public string Place => IsStreets ? "place" : "cell";

    /// <summary>What densities are per, such as "km²", or on streets "km".</summary>
    public string DensityUnit => CellFields.UnitSymbol(Layers[0]);

    /// <summary>The periods whose sum the intervals are for.</summary>
    public int PredictedPeriods => Result.Run.Intervals?.Horizon?.Periods ?? 1;

    /// <summary>
    /// What can follow a count, as in "4 to 11 next month". Any other span than the next period has its dates.
    /// </summary>
    public string When => IsBacktest || Result.Run.Intervals is { Horizon.Last: > 1 } ? During : $"next {Result.PeriodName}";

    /// <summary>The same with dates wherever they are known, since a map outlives "next month".</summary>
    public string During => Result.Predicts switch
    {
        { } dates => Words.During(dates),
        _ when IsBacktest => Layers[0].Backtest!.Hidden == HiddenPart.Periods ? "in the held-out period" : "when hidden",
        _ => $"next {Result.PeriodName}",
    };

    /// <summary>The nominal coverage, such as "80%".</summary>
    public string Coverage => Wording.Nominal(Result.Coverage ?? Layers[0].Impact?.Coverage ?? 0);

    /// <summary>What a chance refers to, such as "1 or more crashes".</summary>
    public string AtLeast => $"{CellFields.AtLeast(Result)} or more {Noun}";

    public LayerTable TableOf(LayerKind kind) => LayerTable.Of(kind, Result, Noun, Cancellation);

    public ResultView Only(CellLayer layer) => this with { Result = Result with { Layers = [layer] } };

    /// <summary>So many periods, such as "24 months" or "6 periods of 28 days".</summary>
    public string Periods(int count) => Wording.Periods(count, Result.PeriodName);

    /// <summary>What the layer rests on.</summary>
    public string Basis(CellLayer layer)
    {
        double area = 0;
        long events = 0;
        foreach (var cell in layer.Cells)
        {
            Cancellation.ThrowIfCancellationRequested();
            area += cell.Area;
            events += cell.Count ?? 0;
        }

        string extent = $"{Numbers.Readable(area)} {DensityUnit}";
        int junctions = IsStreets ? layer.Cells.Count(cell => cell.Street!.Kind == StreetKind.Junction) : 0;
        string cells = IsStreets
            ? $"{Wording.Count(layer.Cells.Count - junctions, "segment")} and {Wording.Count(junctions, "junction")} "
                + $"on {extent} of street"
            : $"{Wording.Count(layer.Cells.Count, "cell")} covering {extent}";
        if (Result.Kind == ResultKind.Grid)
        {
            return cells + ".";
        }

        string recorded = $"{Numbers.Readable(events)} recorded {(events == 1 ? "event" : Noun)}";
        var periods = Result.Periods;
        string dates = periods.Count == 0 ? "" : $" ({Words.Dates(new DateSpan(periods[0].First, periods[^1].Last))})";
        return $"Based on {recorded}{dates}, {(IsStreets ? "at" : "in")} {cells}.{Filters()}";
    }

    /// <summary>Which spans a change compares, as a sentence.</summary>
    public static string Comparison(ComparedPeriods compared) =>
        $"{Words.Dates(compared.Recent)} against {Words.Dates(compared.Earlier)}, "
        + (compared.NetOfSeason ? "net of the season." : "with no allowance for a season.");

    /// <summary>The run's settings, with a group's own where the view is of that group alone.</summary>
    public IEnumerable<Setting> Settings() => Result.Settings
        .Concat(Layers is [var only] ? only.Settings : [])
        .DistinctBy(setting => setting.Name)

        // The same input gives the same bytes, however many threads made them.
        .ExceptBy(["threads"], setting => setting.Name);

    private string Filters()
    {
        var input = Result.Run.Input;
        return (input.Where.Count > 0 ? $" Only rows with {string.Join("; ", input.Where)}." : "")
            + (input.Shift is { } shift ? $" Only the shift {shift}." : "")
            + (input.Hours is { } hours ? $" Only the hours {hours}." : "")
            + (input.Weekdays is { } days ? $" Only the weekdays {days}." : "");
    }
}
