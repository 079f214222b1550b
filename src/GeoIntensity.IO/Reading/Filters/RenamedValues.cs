using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Filters;

/// <summary>The days on which some rows fall, as day numbers.</summary>
internal readonly record struct Lifetime(long Rows, int First, int Last)
{
    public double RowsPerDay => Rows / (Last - First + 1.0);

    /// <summary>The same with time running backwards.</summary>
    public Lifetime Mirrored => new(Rows, -Last, -First);

    public Lifetime With(int day) => Plus(new Lifetime(1, day, day));

    public Lifetime Plus(Lifetime other) => Rows == 0 || other.Rows == 0
        ? (Rows == 0 ? other : this)
        : new Lifetime(Rows + other.Rows, Math.Min(First, other.First), Math.Max(Last, other.Last));
}

/// <summary>
/// Finds a condition whose value ends just where another value of its column begins, as when a publisher renames a
/// category. The rows after that are then chosen wrongly, though the condition is met. For one thread.
/// </summary>
internal sealed class RenamedValues(Dataset data, RowFilter filter, DateFields dates)
{
    /// <summary>A value with fewer rows, or that is missed in fewer, may come and go by chance.</summary>
    private const int TellingRows = 20;

    /// <summary>The two names may overlap, or leave a gap, for so many days.</summary>
    private const int HandoverDays = 45;

    /// <summary>The new name is up to so many times as common as the old, or as rare.</summary>
    private const int MostRateRatio = 4;

    /// <summary>A column with more values holds no categories.</summary>
    private const int MostValues = 10_000;

    private readonly Lifetime[] named = new Lifetime[filter.Conditions.Count];
    private Lifetime all;

    public void Add(DateOnly date, RowTest test)
    {
        all = all.With(date.DayNumber);
        for (var at = 0; at < named.Length; at++)
        {
            if (test.HasValue[at])
            {
                named[at] = named[at].With(date.DayNumber);
            }
        }
    }

    public void Absorb(RenamedValues other)
    {
        all = all.Plus(other.all);
        for (var at = 0; at < named.Length; at++)
        {
            named[at] = named[at].Plus(other.named[at]);
        }
    }

    /// <summary>It reads the table again, but only for a value that is missed at one end.</summary>
    public IEnumerable<Diagnostic> Findings()
    {
        foreach (var (condition, life) in filter.Conditions.Zip(named))
        {
            var isMissed = IsMissedUntil(life, all.Last) || IsMissedUntil(life.Mirrored, all.Mirrored.Last);
            if (!isMissed || !NamesCategory(condition))
            {
                continue;
            }

            var field = data.Columns[condition.Column];
            var others = OtherValues(condition.Column);
            if (Heir(life, others, other => other) is { } later)
            {
                var day = DateOnly.FromDayNumber(life.Last);
                yield return ConditionMessages.RenamedTo(
                    data.Name, field, condition.Mention, day, later, condition.For(later));
            }
            else if (Heir(life.Mirrored, others, other => other.Mirrored) is { } earlier)
            {
                var day = DateOnly.FromDayNumber(life.First);
                yield return ConditionMessages.RenamedFrom(
                    data.Name, field, condition.Mention, day, earlier, condition.For(earlier));
            }
        }
    }

    private static bool IsMissedUntil(Lifetime life, int day) =>
        life.Rows >= TellingRows && life.RowsPerDay * (day - life.Last) >= TellingRows;

    /// <summary>The commonest of the values that take over where one ends.</summary>
    private static string? Heir(Lifetime life, Dictionary<string, Lifetime> others, Func<Lifetime, Lifetime> view)
    {
        bool TakesOver(Lifetime other) => other.Rows >= TellingRows
            && Math.Abs(other.First - life.Last) <= HandoverDays
            && other.First > life.First + HandoverDays
            && IsMissedUntil(life, other.Last)
            && Math.Max(other.RowsPerDay / life.RowsPerDay, life.RowsPerDay / other.RowsPerDay) <= MostRateRatio;

        return others.Keys.Where(value => TakesOver(view(others[value]))).MaxBy(value => others[value].Rows);
    }

    /// <summary>Years and months follow one another by nature.</summary>
    private bool NamesCategory(Condition condition) => condition is { IsOrdering: false, Comparison: not DateComparison }
        && !dates.Columns.Contains(condition.Column)
        && PartNames.Of(data.Columns[condition.Column]) is null;

    /// <summary>The values of a column that no condition names.</summary>
    private Dictionary<string, Lifetime> OtherValues(int column)
    {
        var values = new Dictionary<string, Lifetime>();
        var lookup = values.GetAlternateLookup<ReadOnlySpan<char>>();
        var test = new RowTest(filter.Clauses);
        int[] onColumn = [.. Enumerable.Range(0, named.Length).Where(at => filter.Conditions[at].Column == column)];
        Predicate<int> hasValue = at => test.HasValue[at];
        foreach (var row in data.Read([.. filter.Columns, .. dates.Columns]).Where(row => row.Problem is null))
        {
            _ = test.Keeps(row);
            if (Array.Exists(onColumn, hasValue) || dates.Read(row) is not { } date)
            {
                continue;
            }

            var value = row.Chars(column);
            if (lookup.TryGetValue(value, out var life) || values.Count < MostValues)
            {
                lookup[value] = life.With(date.First.DayNumber);
            }
        }

        return values;
    }
}
