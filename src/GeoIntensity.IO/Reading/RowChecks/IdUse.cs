namespace GeoIntensity.IO.Reading.RowChecks;

/// <summary>How the values of a possible id column fall on the sampled rows.</summary>
/// <param name="Field">The column.</param>
/// <param name="TellsEventsApart">Whether nearly every value belongs to one place and day.</param>
/// <param name="Repeats">The rows with the value, place and day of an earlier row.</param>
/// <param name="First">The first of those.</param>
internal sealed record IdUse(string Field, bool TellsEventsApart, int Repeats, RowPair? First)
{
    /// <summary>A category's few values may each have one place too.</summary>
    private const int FewestValues = 10;

    /// <summary>The share of the values that may turn up elsewhere, by slips and corrections.</summary>
    private const double MostStrays = 0.02;

    /// <summary>
    /// The id of a place repeats on other days far more often than on the same. An event's is the reverse.
    /// </summary>
    private const int RepeatsPerStray = 5;

    /// <summary>Whether each row has a value of its own, which copies may have been given afresh.</summary>
    public bool NumbersRows => TellsEventsApart && Repeats == 0;

    public IdKind Kind => IdNames.KindOf(Field);

    /// <param name="field">The column.</param>
    /// <param name="rows">The sampled rows, in order.</param>
    /// <param name="index">Its place among their ids.</param>
    /// <param name="onlyCopies">Whether a repeat must be equal in every field, as where rows are totals.</param>
    public static IdUse Of(string field, List<SampledRow> rows, int index, bool onlyCopies)
    {
        var firsts = new Dictionary<ulong, SampledRow>(rows.Count);
        RowPair? first = null;
        var repeats = 0;
        var strays = 0;
        foreach (var row in rows)
        {
            if (row.Ids[index] == 0 || firsts.TryAdd(row.Ids[index], row))
            {
                continue;
            }

            var earlier = firsts[row.Ids[index]];
            if (row.PlaceAndDay != earlier.PlaceAndDay)
            {
                strays++;
            }
            else if (!onlyCopies || (row.Fields == earlier.Fields && row.Ids.AsSpan().SequenceEqual(earlier.Ids)))
            {
                repeats++;
                first ??= new RowPair(earlier.Number, row.Number);
            }
        }

        // Without dates, nothing but its name tells an event's id from a place's.
        var hasVagueName = IdNames.KindOf(field) == IdKind.Unstated && Spelling.Key(field) != "id";
        var couldBePlace = repeats > 0 && rows[0].Day == 0 && hasVagueName;
        var isId = firsts.Count >= FewestValues && strays <= MostStrays * firsts.Count && !couldBePlace;
        return repeats > RepeatsPerStray * strays ? new IdUse(field, isId, repeats, first) : new IdUse(field, isId, 0, null);
    }
}
