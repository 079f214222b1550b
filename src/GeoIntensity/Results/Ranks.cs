namespace GeoIntensity.Results;

/// <summary>Places by their expected count, highest first. Equal counts share the better rank.</summary>
internal sealed class Ranks
{
    private const int Unranked = 0;

    private readonly int[] ranks;

    public Ranks(int places, Func<int, double?> expected)
    {
        int[] order = [.. Enumerable.Range(0, places).Where(place => expected(place) is not null)];
        double[] keys = Array.ConvertAll(order, place => -expected(place)!.Value);
        Array.Sort(keys, order);

        ranks = new int[places];
        for (int i = 0; i < order.Length; i++)
        {
            bool ties = i > 0 && keys[i] == keys[i - 1];
            ranks[order[i]] = ties ? ranks[order[i - 1]] : i + 1;
        }
    }

    public int? Of(int place) => ranks[place] == Unranked ? null : ranks[place];
}
