using GeoIntensity.Results;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>What one group's fit says of each cell, or of each zone.</summary>
/// <param name="intervals">One per place.</param>
/// <param name="harms">One per place, which then give the ranks; null without severities.</param>
/// <param name="histories">Their counts; null where a place is unobserved.</param>
/// <param name="latest">The index of the latest period that the forecast rests on; null where it was not recorded.</param>
internal sealed class PlaceFacts(
    IReadOnlyList<CellInterval> intervals, IReadOnlyList<HarmForecast>? harms, PackedCounts histories, int? latest)
{
    /// <summary>Rates on streets are per million vehicles, as road engineers give them.</summary>
    private const double VehiclesPerExposure = 1e6;

    private readonly Ranks ranks = new(intervals.Count, place => harms?[place].Expected ?? intervals[place].Expected);
    private readonly PackedIntervals packed = new(intervals);

    public PackedChanges? Changes { get; init; }

    /// <summary>The held-out counts, in a backtest.</summary>
    public IReadOnlyList<int?>? Actual { get; init; }

    /// <summary>On streets: what a like unit would expect.</summary>
    public IReadOnlyList<double>? Typical { get; init; }

    /// <summary>The days of the predicted span, over which a street's traffic is summed; null for undated events.</summary>
    public int? Days { get; init; }

    public CellResult AddTo(CellResult blank, int place)
    {
        int[]? history = histories[place];
        var change = Changes?[place];
        return blank with
        {
            Interval = packed[place],
            Harm = harms?[place],
            History = history,
            Actual = Actual?[place],
            Rank = ranks.Of(place),
            Last = latest is { } period ? history?[period] : null,
            Change = change?.Change,
            Trend = change?.Trend,
            Street = blank.Street is { } street ? street with { Typical = Typical?[place] } : null,
            Exposure = blank.Exposure ?? (blank.Street?.Traffic * Days / VehiclesPerExposure),
        };
    }
}
