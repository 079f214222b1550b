using GeoIntensity.Statistics;

namespace GeoIntensity.Results;

/// <summary>Places by their expected count, highest first. Equal counts share the better rank.</summary>
internal sealed class Ranks
{
    private const int Unranked = 0;

    private readonly int[] ranks;

    public Ranks(IReadOnlyList<CellInterval> intervals)
    {
        int[] order = [.. Enumerable.Range(0, intervals.Count).Where(place => intervals[place].Expected is not null)];
        double[] keys = Array.ConvertAll(order, place => -intervals[place].Expected!.Value);
        Array.Sort(keys, order);

        ranks = new int[intervals.Count];
        for (int i = 0; i < order.Length; i++)
        {
            bool ties = i > 0 && keys[i] == keys[i - 1];
            ranks[order[i]] = ties ? ranks[order[i - 1]] : i + 1;
        }
    }

    public int? Of(int place) => ranks[place] == Unranked ? null : ranks[place];
}
