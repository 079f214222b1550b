namespace GeoIntensity.IO.Reading.RowChecks;

/// <summary>The numbers of a row and of the one that it repeats.</summary>
internal sealed record RowPair(long Earlier, long Later);

/// <summary>The sampled rows at one place on one day.</summary>
internal sealed class PlaceAndDay(SampledRow first)
{
    public ulong Place => first.Place;

    public int Day => first.Day;

    public int Rows { get; private set; }

    /// <summary>The rows that equal an earlier one in every field read, but for their own numbers.</summary>
    public int Copies { get; private set; }

    public long LastNumber { get; private set; }

    public RowPair? FirstRepeat { get; private set; }

    public RowPair? FirstCopy { get; private set; }

    /// <summary>In the order of their first rows.</summary>
    /// <param name="rows">The sampled rows, in order.</param>
    /// <param name="sharedIds">The places, among their ids, of those that a copy must have too.</param>
    public static List<PlaceAndDay> Of(List<SampledRow> rows, int[] sharedIds)
    {
        var spots = new List<PlaceAndDay>();
        var byHash = new Dictionary<ulong, PlaceAndDay>(rows.Count);
        var originals = new Dictionary<ulong, SampledRow>(rows.Count);
        foreach (var row in rows)
        {
            if (!byHash.TryGetValue(row.PlaceAndDay, out var spot))
            {
                spots.Add(byHash[row.PlaceAndDay] = spot = new PlaceAndDay(row));
            }

            var whole = row.Fields;
            foreach (var id in sharedIds)
            {
                whole = StableHash.Mix(whole, (long)row.Ids[id]);
            }

            spot.Add(row, originals.TryAdd(whole, row) ? null : originals[whole]);
        }

        return spots;
    }

    private void Add(SampledRow row, SampledRow? original)
    {
        Rows++;
        LastNumber = row.Number;
        FirstRepeat ??= row == first ? null : new RowPair(first.Number, row.Number);
        if (original is not null)
        {
            Copies++;
            FirstCopy ??= new RowPair(original.Number, row.Number);
        }
    }
}
