using GeoIntensity.Statistics;

namespace GeoIntensity.HotSpots;

/// <summary>What is known of each member's harm.</summary>
/// <param name="PerEvent">The mean weight that an event there is expected to have.</param>
/// <param name="Past">The harm in the periods that this rests on.</param>
/// <param name="Later">In a trial by periods, the held-out harm.</param>
internal sealed record MemberHarm(double[] PerEvent, double[] Past, double[] Later);

/// <summary>The recorded harm in each cell, and the mean weight of an event there as the whole record gives it.</summary>
internal sealed class CellHarm(WeightedEvents[] events, double[] perEvent)
{
    /// <summary>Severities are not dealt to folds, so a trial by folds tests the counts alone.</summary>
    public MemberHarm OfWholeRecord => new(perEvent, [], []);

    public double LargestWeight { get; } = events.Max(some => some.Weight);

    /// <summary>By cell, in the periods from the first up to the end.</summary>
    public double[] Sums(int first, int end)
    {
        var sums = new double[perEvent.Length];
        foreach (var some in events.Where(some => some.Period >= first && some.Period < end))
        {
            sums[some.Place] += some.Weight * some.Count;
        }

        return sums;
    }
}
