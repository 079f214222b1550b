using GeoIntensity.Results;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>What one group's fit says of each cell, or of each zone.</summary>
/// <param name="intervals">One per place.</param>
/// <param name="histories">Their counts; null where a place is unobserved.</param>
/// <param name="latest">The index of the latest period that the forecast rests on; null where it was not recorded.</param>
internal sealed class PlaceFacts(IReadOnlyList<CellInterval> intervals, PackedCounts histories, int? latest)
{
    private readonly Ranks ranks = new(intervals);
    private readonly PackedIntervals packed = new(intervals);

    public PackedChanges? Changes { get; init; }

    /// <summary>The held-out counts, in a backtest.</summary>
    public IReadOnlyList<int?>? Actual { get; init; }

    public CellResult AddTo(CellResult blank, int place)
    {
        int[]? history = histories[place];
        var change = Changes?[place];
        return blank with
        {
            Interval = packed[place],
            History = history,
            Actual = Actual?[place],
            Rank = ranks.Of(place),
            Last = latest is { } period ? history?[period] : null,
            Change = change?.Change,
            Trend = change?.Trend,
        };
    }
}
