using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.RowChecks;

/// <summary>What a column's name suggests that it numbers, likeliest to be the event first.</summary>
internal enum IdKind
{
    Event,
    Unstated,

    /// <summary>The row itself, or a person or vehicle in the event.</summary>
    Row,
    None,
}

/// <summary>Picks the columns that may hold an event's id. Their values decide whether one does.</summary>
internal static class IdNames
{
    /// <summary>A text table has all its fields at hand. Other formats pay for each column that is read.</summary>
    private const int MostInText = 4;
    private const int MostElsewhere = 2;

    private static readonly string[] IdWords =
        "id no nr num number numero nummer ref reference key index uuid guid folio expediente expedient acc".Split(' ');

    private static readonly string[] IdEndings = ["id", "number", "nummer", "编号", "編號", "番号", "번호"];

    private static readonly string[] EventStems =
    [
        .. "event incident crash accident acidente collision case call report complaint request".Split(' '),
        .. "occurrence offence offense crime fire unfall siniestro".Split(' '),
    ];

    private static readonly string[] RowStems =
        "object fid row record line person victim casualty party unit vehicle passenger occupant".Split(' ');

    private static readonly string[] OtherStems =
    [
        .. "location place station segment street road address house site zip post district tract block node".Split(' '),
        .. "ward area zone cell grid geo parcel beat precinct county state region city route link lsoa".Split(' '),
        .. "date time year month week type category class status severity source dataset agency of".Split(' '),
    ];

    public static int[] Candidates(Dataset data, int[] taken)
    {
        var ranked = Enumerable.Range(0, data.Columns.Count)
            .Where(column => !taken.Contains(column) && KindOf(data.Columns[column]) != IdKind.None)
            .OrderBy(column => (int)KindOf(data.Columns[column]));
        return [.. ranked.Take(data.Table.Layout.Delimiter is null ? MostElsewhere : MostInText)];
    }

    public static IdKind KindOf(string name)
    {
        // R and pandas write their row numbers first, without a name.
        if (Spelling.Key(name) is "field1" or "unnamed0")
        {
            return IdKind.Row;
        }

        var words = Spelling.Words(name);
        bool Has(string[] stems) => words.Exists(word => stems.Any(stem => Begins(word, stem)));

        var isId = words.Exists(IsIdWord);
        if (Has(OtherStems) || !(isId || (words.Count == 1 && EventStems.Contains(words[0]))))
        {
            return IdKind.None;
        }

        if (Has(RowStems))
        {
            return IdKind.Row;
        }

        return Has(EventStems) ? IdKind.Event : IdKind.Unstated;
    }

    private static bool Begins(string word, string stem) =>
        stem.Length > 2 ? word.StartsWith(stem, StringComparison.Ordinal) : word == stem;

    private static bool IsIdWord(string word) =>
        IdWords.Contains(word) || IdEndings.Any(end => word.EndsWith(end, StringComparison.Ordinal));
}
