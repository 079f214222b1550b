using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Filters;

/// <summary>After a read, says whether a condition is likely to have done what its author meant.</summary>
internal sealed class ConditionReview(Dataset data, Condition condition)
{
    private const int CountedValues = 10_000;
    private const int ShownChars = 100;

    /// <summary>A value that shares so many first letters with the one asked for resembles it.</summary>
    private const int StemLength = 5;

    /// <summary>Shorter values that differ by one letter are other codes, not slips.</summary>
    private const int ShortestWord = 4;

    private string Field => data.Columns[condition.Column];

    /// <summary>Whether its value has the wildcards of a shell or of SQL, which <c>=</c> takes as text.</summary>
    private bool MeantWildcards => condition.Operator is "=" or "!=" && condition.Value.AsSpan().ContainsAny("*?%");

    public IEnumerable<Diagnostic> Findings()
    {
        var isOneOfSeveral = data.Options is EventReadOptions { MayBeEmpty: true };
        if (!condition.WasMet)
        {
            // One file of several may well lack a value.
            var values = Values();
            var isSlip = !isOneOfSeveral || MeantWildcards || values.Exists(IsMisspelled);
            yield return ConditionMessages.Unmet(NeverMet(values), isSlip ? Severity.Warning : Severity.Note);
        }
        else if (condition is { IsNegated: true, WasFailed: false })
        {
            // Leaving out a value that is simply absent does no harm.
            var values = Values();
            var hasLookalike = !isOneOfSeveral && Stem().Length > 0 && values.Exists(Resembles);
            var isSlip = MeantWildcards || hasLookalike || values.Exists(IsMisspelled);
            var evidence = ConditionMessages.ExcludesNothing(data.Name, Field, condition.Mention, values, WithWildcards());
            yield return ConditionMessages.Unmet(evidence, isSlip ? Severity.Warning : Severity.Note);
        }

        if (condition.Comparison is NumberComparison { OtherSpelling: { } other } numbers)
        {
            yield return ConditionMessages.MatchedAsNumber(
                Field, condition.Mention, other, AsPattern(condition.Value), numbers.MatchedAsWritten);
        }
    }

    public Sentence NeverMet() => NeverMet(Values());

    private Sentence NeverMet(List<string> values) =>
        ConditionMessages.MeetsNothing(data.Name, Field, condition.Mention, values, WithWildcards());

    /// <summary>Whether the value asked for is this one but for a letter too many, too few, wrong or out of turn.</summary>
    private bool IsMisspelled(string value)
    {
        var asked = Spelling.Key(condition.Value);
        var found = Spelling.Key(value);
        if (asked.Length < ShortestWord || !asked.All(char.IsLetter))
        {
            return false;
        }

        var start = asked.AsSpan().CommonPrefixLength(found);
        var backwards = asked[start..].Reverse().Zip(found[start..].Reverse());
        var end = backwards.TakeWhile(pair => pair.First == pair.Second).Count();
        return (asked[start..^end], found[start..^end]) switch
        {
            ({ Length: <= 1 }, { Length: <= 1 }) => true,
            ([var first, var second], [var third, var fourth]) => first == fourth && second == third,
            _ => false,
        };
    }

    private OptionMention? WithWildcards() => MeantWildcards ? AsPattern(condition.Value.Replace('%', '*')) : null;

    private OptionMention AsPattern(string pattern) =>
        condition.Mention with { Value = condition.Field + (condition.IsNegated ? "!~" : "~") + pattern };

    private string Stem() => string.Concat(Spelling.Key(condition.Value).Take(StemLength));

    private bool Resembles(string value) =>
        Spelling.Key(value).Contains(Stem(), StringComparison.Ordinal) || IsMisspelled(value);

    /// <summary>The column's values: first those that resemble the one asked for, then the most frequent.</summary>
    private List<string> Values()
    {
        var counts = new Dictionary<string, long>();
        var lookup = counts.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var row in data.Read(condition.Column))
        {
            var value = row.Chars(condition.Column);
            value = value[..Math.Min(value.Length, ShownChars)];
            if (lookup.TryGetValue(value, out var count) || counts.Count < CountedValues)
            {
                lookup[value] = count + 1;
            }
        }

        return [.. counts.Keys.OrderBy(value => !Resembles(value)).ThenByDescending(value => counts[value])];
    }
}
