using GeoIntensity.Statistics;

namespace GeoIntensity.Results;

/// <summary>Changes in a third of the memory. Immutable.</summary>
internal sealed class PackedChanges
{
    private readonly OptionalNumbers ratios;
    private readonly sbyte[] trends;

    public PackedChanges(IReadOnlyList<PlaceChange?> changes)
    {
        ratios = new OptionalNumbers(changes.Count);
        trends = new sbyte[changes.Count];
        for (int place = 0; place < trends.Length; place++)
        {
            if (changes[place] is { } change)
            {
                ratios[place] = change.Change;
                trends[place] = (sbyte)change.Trend;
            }
        }
    }

    public PlaceChange? this[int place] =>
        ratios[place] is { } ratio ? new PlaceChange { Change = ratio, Trend = trends[place] } : null;
}
