using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Filters;

/// <summary>
/// The user's conditions: a row must meet any <c>=</c> or <c>~</c> of each field, and all the others. Safe for concurrent
/// use.
/// </summary>
internal sealed class RowFilter
{
    private readonly Dataset data;
    private readonly OptionMention option;
    private readonly Condition[] conditions;

    public RowFilter(Dataset data, OptionMention option)
    {
        this.data = data;
        this.option = option;
        conditions = [.. data.Options.Where.Select(text => new Condition(data, text, option))];
        Clauses = conditions.Length == 0 ? [] : ClausesOf(conditions);
        Conditions = [.. Clauses.SelectMany(clause => clause)];
    }

    /// <summary>Each is about one column, and needs one of its conditions met.</summary>
    public Condition[][] Clauses { get; }

    /// <summary>Those of each clause in turn.</summary>
    public IReadOnlyList<Condition> Conditions { get; }

    public IEnumerable<int> Columns => conditions.Select(condition => condition.Column);

    /// <summary>A test for one thread; null where there is no condition.</summary>
    public Func<Row, bool>? CreateTest() => conditions.Length == 0 ? null : new RowTest(Clauses).Keeps;

    /// <summary>After a read that kept some rows: reports the conditions that may not have done what was meant.</summary>
    public void NoteUnmet()
    {
        foreach (var condition in conditions)
        {
            data.Notes.AddRange(new ConditionReview(data, condition).Findings());
        }
    }

    /// <summary>After a read that kept no row: why, as an error.</summary>
    public Diagnostic NoMatch() => Array.Find(Clauses, clause => !clause.Any(condition => condition.WasMet)) is { } unmet
        ? ConditionMessages.Unmet(new ConditionReview(data, unmet[0]).NeverMet(), Severity.Error)
        : ConditionMessages.NeverTogether(data.Name, option, data.Options.Where);

    private static Condition[][] ClausesOf(Condition[] conditions) =>
    [
        .. conditions
            .GroupBy(condition => condition.IsAlternative ? condition.Column : ~Array.IndexOf(conditions, condition))
            .Select(clause => clause.ToArray()),
    ];
}

/// <summary>Tests rows against clauses. For one thread.</summary>
internal sealed class RowTest(Condition[][] clauses)
{
    private readonly TextCache<string> comparables = new(VisibleText.Comparable);

    /// <summary>For each clause, whether the latest row met it.</summary>
    public bool[] Met { get; } = new bool[clauses.Length];

    /// <summary>For each condition, clause by clause, whether the latest row has the value that it names.</summary>
    public bool[] HasValue { get; } = new bool[clauses.Sum(clause => clause.Length)];

    public bool Keeps(Row row)
    {
        // No short cut, so that each condition learns whether it is ever met.
        var keeps = true;
        var at = 0;
        for (var clause = 0; clause < clauses.Length; clause++)
        {
            var any = false;
            foreach (var condition in clauses[clause])
            {
                var isMet = condition.IsMetBy(row, comparables);
                HasValue[at++] = isMet != condition.IsNegated;
                any |= isMet;
            }

            Met[clause] = any;
            keeps &= any;
        }

        return keeps;
    }
}
