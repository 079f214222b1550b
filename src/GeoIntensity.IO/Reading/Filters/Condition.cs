using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Filters;

/// <summary>
/// One test such as <c>TYPE=theft</c> or <c>size&gt;=3</c>. Its value decides whether numbers, dates, times or texts are
/// compared. Safe for concurrent use.
/// </summary>
internal sealed class Condition
{
    /// <summary>A longer number is an id, whose last digits a double would lose.</summary>
    private const int MostDigits = 15;

    private static readonly string[] Operators = ["!=", "!~", "<>", ">=", "<=", "==", "=", "~", ">", "<"];

    /// <summary>Whether it is met where the field is less, equal, greater, or not of the value's kind.</summary>
    private readonly (bool Less, bool Equal, bool Greater, bool Other) isMetIf;

    public Condition(Dataset data, string text, OptionMention option)
    {
        Mention = option with { Value = text };
        var (at, sign) = Split(data, text) ?? throw ConditionMessages.NoCondition(Mention);
        Field = Unquote(text[..at]);
        Column = data.Column(Field, option);
        Operator = sign switch { "==" => "=", "<>" => "!=", _ => sign };
        Value = Unquote(text[(at + sign.Length)..]);
        isMetIf = IsNegated
            ? (true, false, true, true)
            : (Operator[0] == '<', Operator[^1] is '=' or '~', Operator[0] == '>', false);
        Comparison = ComparisonFor(data);
    }

    /// <summary>The option with this condition as its value.</summary>
    public OptionMention Mention { get; }

    /// <summary>The column as the user named it.</summary>
    public string Field { get; }

    public int Column { get; }

    public string Operator { get; }

    public string Value { get; }

    public IComparison Comparison { get; }

    /// <summary>Whether a row need meet only one such condition of its column.</summary>
    public bool IsAlternative => Operator is "=" or "~";

    public bool IsNegated => Operator[0] == '!';

    /// <summary>Whether any row has met it, by itself.</summary>
    public bool WasMet { get; private set; }

    /// <summary>Whether any row has failed it.</summary>
    public bool WasFailed { get; private set; }

    public bool IsOrdering => Operator[0] is '<' or '>';

    /// <summary>The option that keeps, or leaves out, another value in the same way.</summary>
    public OptionMention For(string other) => Mention with { Value = Field + (IsNegated ? "!=" : "=") + other };

    public bool IsMetBy(Row row, TextCache<string> comparables)
    {
        var isMet = Comparison.Compare(row, comparables) switch
        {
            null => isMetIf.Other,
            < 0 => isMetIf.Less,
            0 => isMetIf.Equal,
            _ => isMetIf.Greater,
        };

        // Written only once, or the threads would fight over the cache line.
        if (isMet && !WasMet)
        {
            WasMet = true;
        }
        else if (!isMet && !WasFailed)
        {
            WasFailed = true;
        }

        return isMet;
    }

    // The field's own name may hold an operator, as in "age>65=yes".
    private static (int At, string Operator)? Split(Dataset data, string text)
    {
        (int At, string Operator)? chosen = null;
        for (var at = 1; at < text.Length; at++)
        {
            var sign = Array.Find(Operators, sign => text.AsSpan(at).StartsWith(sign));
            if (sign is not null && (chosen is null || data.Columns.Contains(text[..at])))
            {
                chosen = (at, sign);
            }
        }

        return chosen;
    }

    private static string Unquote(string text) =>
        text.Trim() is var trimmed && trimmed is ['"', .., '"'] or ['\'', .., '\''] ? trimmed[1..^1].Trim() : trimmed;

    private IComparison ComparisonFor(Dataset data)
    {
        if (Operator[^1] == '~')
        {
            return new WildcardComparison(Column, Value);
        }

        if ((AsDate(data) ?? AsClock(data) ?? (IComparison?)AsNumber(data)) is { } typed)
        {
            return typed;
        }

        if (IsOrdering)
        {
            data.Notes.Add(DateText.Parse(Value) is { Known: null, Open: null }
                ? ConditionMessages.ComparesText(Mention)
                : throw ConditionMessages.DateNotIso(Mention));
        }

        return new TextComparison(Column, Value, IsOrdering);
    }

    private DateComparison? AsDate(Dataset data)
    {
        if (Value is not [_, _, _, _, '-', _, _, '-', _, _, ..] || DateText.Parse(Value).Known is not { Last: null } day)
        {
            return null;
        }

        var time = ClockText.Parse(Value);
        var isLocalTime = IsOrdering && time is { Offset: null };
        return Value.Length == DaySpan.IsoLength || isLocalTime
            ? new DateComparison(DateFields.OfColumn(data, Column), day.First, time)
            : null;
    }

    // Equality stays one of texts, since a code may look like a time.
    private ClockComparison? AsClock(Dataset data)
    {
        var looksLikeTime = Value is [_, ':', ..] or [_, _, ':', ..] or [>= '0' and <= '9', .., 'm' or 'M'];
        return IsOrdering && looksLikeTime && DateText.Parse(Value).AnyReading is null && ClockText.Parse(Value) is { } time
            ? new ClockComparison(data, Column, time)
            : null;
    }

    private NumberComparison? AsNumber(Dataset data)
    {
        // Long ids and codes such as 1E3 are equal only as text.
        var isCode = Value.Length > MostDigits || Value.Contains('e', StringComparison.OrdinalIgnoreCase);
        if (!NumberText.TryParse(Value, out var number) || (isCode && !IsOrdering))
        {
            return null;
        }

        return number is { InDoubt: true, Mark: ',' } && IsOrdering
            ? throw ConditionMessages.NumberInDoubt(Mention)
            : new NumberComparison(data, Column, Value, number.Value, IsOrdering);
    }
}
