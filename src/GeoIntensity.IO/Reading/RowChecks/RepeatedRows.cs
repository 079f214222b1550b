using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.RowChecks;

/// <summary>
/// Finds events that take several rows of one table. Events do coincide, so it needs an id that repeats, a block of copies,
/// or far more coincidences than a city's records have.
/// </summary>
internal sealed class RepeatedRows
{
    /// <summary>Fewer repeated ids than this barely move a map.</summary>
    private const double ManyRepeatedIds = 0.01;

    /// <summary>Of the places and days. Shootings, listed by victim and without an id, reach 0.15.</summary>
    private const double ManyCopies = 0.3;

    /// <summary>Fires that are placed by parish reach 0.04.</summary>
    private const double SomeCopies = 0.07;

    /// <summary>Calls for service, dated by the day, reach 0.026.</summary>
    private const double SomePairs = 0.035;

    /// <summary>
    /// Rows that were loaded twice come in pairs. Where true events look alike, 0.14 to 0.26 of the sets are larger.
    /// </summary>
    private const double MostTriples = 0.1;

    private const double ManyCoincidences = 0.4;

    /// <summary>A share of fewer places and days says little.</summary>
    private const int FewestSpots = 20;

    private const int ShortestBlock = 10;

    /// <summary>
    /// The chance of a block of copies among independent rows. It is tiny because real rows are not independent.
    /// </summary>
    private const double BlockChance = 1e-9;

    /// <summary>A longer list of columns is no option to type.</summary>
    private const int MostKeyColumns = 8;

    private readonly Dataset data;
    private readonly List<SampledRow> rows;
    private readonly double rate;
    private readonly bool hasCounts;
    private readonly IdUse[] uses;
    private readonly IdUse[] ids;

    /// <param name="data">The table.</param>
    /// <param name="rows">Its sampled rows, in order.</param>
    /// <param name="rate">The share of its places and days that they cover.</param>
    /// <param name="idColumns">The columns of <see cref="SampledRow.Ids"/>.</param>
    /// <param name="hasCounts">Whether rows are totals, of which a place and day may well have several.</param>
    public RepeatedRows(Dataset data, List<SampledRow> rows, double rate, int[] idColumns, bool hasCounts)
    {
        this.data = data;
        this.rows = rows;
        this.rate = rate;
        this.hasCounts = hasCounts;
        uses = [.. idColumns.Select((column, index) => IdUse.Of(data.Columns[column], rows, index, hasCounts))];
        ids = [.. uses.Where(use => use.TellsEventsApart)];
    }

    /// <summary>Whether the sample saw every field. If not, rows that look like copies may differ unseen.</summary>
    public required bool SawAllFields { get; init; }

    public string? LikelyId => ids.FirstOrDefault()?.Field;

    /// <param name="placeAndTime">The columns that could serve as an id together; none for a geometry.</param>
    public IEnumerable<Diagnostic> Findings(int[] placeAndTime)
    {
        var byId = ids.MaxBy(use => use.Repeats) is { First: { } pair } id ? ById(id, pair) : null;
        if (byId?.Severity == Severity.Warning || rows.Count < FewestSpots)
        {
            return byId is null ? [] : [byId];
        }

        return (WithoutId(placeAndTime) ?? byId) is { } finding ? [finding] : [];
    }

    private Diagnostic ById(IdUse id, RowPair pair)
    {
        var share = (double)id.Repeats / rows.Count;
        var matters = share >= ManyRepeatedIds;
        return RowMessages.IdsRepeat(data.Name, id.Field, share, Where(pair), matters);
    }

    private Diagnostic? WithoutId(int[] placeAndTime)
    {
        var spots = PlaceAndDay.Of(rows, [.. Enumerable.Range(0, uses.Length).Where(at => !uses[at].NumbersRows)]);
        if (spots.Count < FewestSpots || spots.Count == rows.Count)
        {
            return null;
        }

        var chance = Chance(spots);
        var block = chance < ManyCopies ? Block(spots, spot => spot.LastNumber) ?? Block(spots, spot => spot.Day) : null;
        var severity = block is null ? SeverityOfCopies(spots, chance) : Severity.Warning;
        var mayCoincide = severity != Severity.Warning && !hasCounts && !Array.Exists(ids, use => use.Kind == IdKind.Event);
        if (mayCoincide && ((double)spots.Count(spot => spot.Rows > 1) / spots.Count) - chance >= ManyCoincidences)
        {
            var pair = spots.Find(spot => spot.FirstRepeat is not null)!.FirstRepeat!;
            var share = 1 - ((double)spots.Count / rows.Count);
            return RowMessages.RowsCoincide(data.Name, share, Where(pair), KeyOf(placeAndTime));
        }

        if (severity is null)
        {
            return null;
        }

        var copy = (block ?? spots.Find(spot => spot.FirstCopy is not null))!.FirstCopy!;
        var copies = (double)spots.Sum(spot => spot.Copies) / rows.Count;
        string[] numbering = [.. uses.Where(use => use.NumbersRows).Select(use => use.Field)];
        int[] rest = [.. Enumerable.Range(0, data.Columns.Count).Where(column => !numbering.Contains(data.Columns[column]))];
        var key = placeAndTime.Length == 0 ? null : KeyOf(rest) ?? KeyOf(placeAndTime);
        var matters = severity == Severity.Warning;
        return RowMessages.RowsCopied(data.Name, copies, SawAllFields ? numbering : null, Where(copy), key, matters);
    }

    /// <summary>Of copies that are scattered through the table; null where they are not worth a word.</summary>
    private Severity? SeverityOfCopies(List<PlaceAndDay> spots, double chance)
    {
        var copied = spots.Count(spot => spot.Copies > 0);
        var excess = ((double)copied / spots.Count) - chance;
        if (excess >= ManyCopies)
        {
            return Severity.Warning;
        }

        // Their ids say that these few are events of their own.
        if (Array.Exists(ids, use => use.Kind != IdKind.Row))
        {
            return null;
        }

        var arePairs = SawAllFields
            && copied >= FewestSpots
            && spots.Count(spot => spot.Copies > 1) <= MostTriples * copied;
        if (excess >= SomeCopies)
        {
            return arePairs ? Severity.Warning : Severity.Note;
        }

        return arePairs && excess >= SomePairs ? Severity.Note : null;
    }

    private Sentence Where(RowPair pair) => RowMessages.Repeating(data.At(pair.Later), data.At(pair.Earlier));

    private string? KeyOf(int[] columns) => columns.Length is > 0 and <= MostKeyColumns
        ? string.Join(',', columns.Select(column => data.Columns[column]))
        : null;

    /// <summary>
    /// How often a row's place has a row on any one other day. For Poisson counts, that bounds the share of the places and
    /// days that have a second row by chance.
    /// </summary>
    private double Chance(List<PlaceAndDay> spots)
    {
        var days = new HashSet<int>();
        var daysAtPlace = new Dictionary<ulong, int>();
        var pairs = 0.0;
        foreach (var spot in spots)
        {
            days.Add(spot.Day);
            var earlier = daysAtPlace.GetValueOrDefault(spot.Place);
            daysAtPlace[spot.Place] = earlier + 1;
            pairs += 2 * earlier;
        }

        // With no other day to go by: where chance often gives a place two rows, it often gives three.
        return days.Count > 1
            ? pairs / (spots.Count * rate * (days.Count - 1))
            : Math.Sqrt(2.0 * spots.Count(spot => spot.Rows > 2) / spots.Count);
    }

    /// <summary>The first of a run of places and days that all have copies, if it is too long for chance.</summary>
    private static PlaceAndDay? Block(List<PlaceAndDay> spots, Func<PlaceAndDay, long> position)
    {
        var copied = spots.Count(spot => spot.FirstCopy is not null);
        if (copied < ShortestBlock)
        {
            return null;
        }

        List<PlaceAndDay> ordered = [.. spots.OrderBy(position)];
        var longest = 0;
        var end = 0;
        for (int at = 0, run = 0; at < ordered.Count; at++)
        {
            run = ordered[at].FirstCopy is null ? 0 : run + 1;
            end = run > longest ? at + 1 : end;
            longest = Math.Max(longest, run);
        }

        var elsewhere = (copied - longest + 1.0) / (spots.Count - longest + 1);
        var isBeyondChance = longest >= ShortestBlock && spots.Count * Math.Pow(elsewhere, longest) < BlockChance;
        return isBeyondChance ? ordered[end - longest] : null;
    }
}
