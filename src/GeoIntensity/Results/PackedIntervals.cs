using GeoIntensity.Statistics;

namespace GeoIntensity.Results;

/// <summary>Intervals in a third of the memory, as a run keeps every group's until all are written. Immutable.</summary>
internal sealed class PackedIntervals
{
    private readonly int[] lows;
    private readonly int[] highs;
    private readonly bool[] capped;
    private readonly bool[] observed;
    private readonly OptionalNumbers expected;
    private readonly OptionalNumbers chances;
    private readonly OptionalNumbers distances;
    private readonly OptionalNumbers credibleLows;
    private readonly OptionalNumbers credibleHighs;

    public PackedIntervals(IReadOnlyList<CellInterval> intervals)
    {
        int count = intervals.Count;
        lows = new int[count];
        highs = new int[count];
        capped = new bool[count];
        observed = new bool[count];
        expected = new OptionalNumbers(count);
        chances = new OptionalNumbers(count);
        distances = new OptionalNumbers(count);
        credibleLows = new OptionalNumbers(count);
        credibleHighs = new OptionalNumbers(count);
        for (int place = 0; place < count; place++)
        {
            var interval = intervals[place];
            lows[place] = interval.Low;
            highs[place] = interval.High;
            capped[place] = interval.Capped;
            observed[place] = interval.Observed;
            expected[place] = interval.Expected;
            chances[place] = interval.Chance;
            distances[place] = interval.DataDistance == 0 ? null : interval.DataDistance;
            credibleLows[place] = interval.CredibleLow;
            credibleHighs[place] = interval.CredibleHigh;
        }
    }

    public CellInterval this[int place] => new(expected[place], lows[place], highs[place], capped[place])
    {
        Observed = observed[place],
        Chance = chances[place],
        DataDistance = distances[place] ?? 0,
        CredibleLow = credibleLows[place],
        CredibleHigh = credibleHighs[place],
    };
}
