namespace GeoIntensity.Statistics.Harm;

/// <summary>
/// Events in a few ordered levels of weight. Level 0 weighs nothing. A level's share is then a product of continuation
/// ratios: of the events that reach one level, the share that reach the next. So a rare level learns from the commoner ones.
/// </summary>
internal sealed class SeverityLevels
{
    /// <summary>Above level 0. Further weights share levels, since each level's map needs events of its own.</summary>
    private const int MostLevels = 4;

    /// <summary>By level from 1: its least weight.</summary>
    private readonly double[] leastWeights;

    public SeverityLevels(IEnumerable<WeightedEvents> events)
    {
        var byWeight = events.AggregateBy(some => some.Weight, 0.0, (sum, some) => sum + some.Count);
        (double Weight, double Events)[] weights = [.. byWeight.Select(pair => (pair.Key, pair.Value)).Order()];

        // Many weights are cut into levels that hold equal shares of the harm.
        double harm = weights.Sum(weight => weight.Weight * weight.Events);
        double below = 0;
        int LevelOf((double Weight, double Events) weight, int position)
        {
            double middle = below + (weight.Weight * weight.Events / 2);
            below += weight.Weight * weight.Events;
            return weights.Length <= MostLevels ? position : (int)(MostLevels * middle / harm);
        }

        var levels = weights.Select(LevelOf).ToList().Zip(weights).GroupBy(pair => pair.First, pair => pair.Second).ToList();
        leastWeights = [.. levels.Select(level => level.First().Weight)];
        Mixes = [[], .. levels.Select(level => MixOf([.. level]))];
        MeanWeights = Array.ConvertAll(Mixes, mix => mix.Sum(weight => weight.Weight * weight.Share));
    }

    /// <summary>With level 0.</summary>
    public int Count => Mixes.Length;

    /// <summary>By level: its weights, each with its share of the level's events.</summary>
    public (double Weight, double Share)[][] Mixes { get; }

    public double[] MeanWeights { get; }

    public int LevelOf(double weight) => Array.FindLastIndex(leastWeights, least => least <= weight) + 1;

    /// <summary>The mean weight of an event.</summary>
    /// <param name="reaching">By level: the probability that an event is of that level or a higher one.</param>
    public double HarmPerEvent(ReadOnlySpan<double> reaching)
    {
        double harm = 0;
        for (int level = 1; level < Count; level++)
        {
            harm += reaching[level] * (MeanWeights[level] - MeanWeights[level - 1]);
        }

        return harm;
    }

    /// <summary>The positive weights, rising, each with the probability that an event has it.</summary>
    /// <param name="reaching">As for <see cref="HarmPerEvent"/>.</param>
    public (double Weight, double Share)[] WeightsOf(double[] reaching) =>
    [
        .. from level in Enumerable.Range(1, Count - 1)
           let share = reaching[level] - reaching.ElementAtOrDefault(level + 1)
           from weight in Mixes[level]
           select (weight.Weight, share * weight.Share),
    ];

    private static (double Weight, double Share)[] MixOf((double Weight, double Events)[] weights)
    {
        double events = weights.Sum(weight => weight.Events);
        return Array.ConvertAll(weights, weight => (weight.Weight, weight.Events / events));
    }
}
