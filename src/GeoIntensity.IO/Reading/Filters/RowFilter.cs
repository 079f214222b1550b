using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Filters;

/// <summary>The user's conditions: a row must meet any <c>=</c> of each field, and all the others. Safe for concurrent use.</summary>
internal sealed class RowFilter
{
    private const int CountedValues = 10_000;

    private readonly Dataset data;
    private readonly string option;
    private readonly Condition[] conditions;

    // Every inner array needs one of its conditions met.
    private readonly Condition[][] alternatives;

    public RowFilter(Dataset data, string option)
    {
        (this.data, this.option) = (data, option);
        conditions = [.. data.Options.Where.Select(text => new Condition(data, text, option))];
        alternatives = [.. conditions.Index().GroupBy(item => item.Item.Operator == "=" ? item.Item.Column : ~item.Index, item => item.Item).Select(group => group.ToArray())];
    }

    public IEnumerable<int> Columns => conditions.Select(condition => condition.Column);

    /// <summary>A test for one thread; null where there is no condition.</summary>
    public Func<Row, bool>? CreateTest()
    {
        var comparables = new TextCache<string>(Spelling.Comparable);
        return conditions.Length == 0 ? null : row => Keeps(row, comparables);
    }

    /// <summary>After a read that kept some rows: notes each value that never occurred, which may be a slip.</summary>
    public void NoteUnmet()
    {
        foreach (var condition in conditions.Where(condition => !condition.WasMet))
        {
            data.Notes.Add(Explain(condition));
        }
    }

    /// <summary>After a read that kept no row: why.</summary>
    public string ExplainNoMatch() => Array.Find(alternatives, group => !group.Any(condition => condition.WasMet)) is { } unmet
        ? Explain(unmet[0])
        : $"No row of {data.Name} meets all of {option} {Faults.List(data.Options.Where)} at once, though each is met by some. Drop or widen one of them.";

    private bool Keeps(Row row, TextCache<string> comparables)
    {
        // No short cut, so that each condition learns whether it is ever met.
        var keeps = true;
        foreach (var group in alternatives)
        {
            var any = false;
            foreach (var condition in group)
            {
                any |= condition.IsMetBy(row, comparables);
            }

            keeps &= any;
        }

        return keeps;
    }

    private string Explain(Condition condition)
    {
        var counts = new Dictionary<string, long>();
        var lookup = counts.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var row in data.Read(condition.Column))
        {
            var value = row.Chars(condition.Column);
            value = value[..Math.Min(value.Length, 100)];
            if (lookup.TryGetValue(value, out var count) || counts.Count < CountedValues)
            {
                lookup[value] = count + 1;
            }
        }

        // Values that resemble the one asked for come first, then the most frequent.
        var wanted = Spelling.Key(condition.Text[(condition.Text.LastIndexOfAny(['=', '<', '>']) + 1)..]);
        var stem = wanted[..Math.Min(wanted.Length, 5)];
        var values = counts.OrderBy(pair => !Spelling.Key(pair.Key).Contains(stem, StringComparison.Ordinal)).ThenByDescending(pair => pair.Value).Select(pair => pair.Key);
        return $"No row of {data.Name} meets {option} {Faults.Quote(condition.Text)}. The values of {data.Label(condition.Column)} are {Faults.List(values)}.";
    }
}
