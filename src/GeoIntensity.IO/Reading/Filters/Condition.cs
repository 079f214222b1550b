using System.Text;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Filters;

/// <summary>One test such as <c>TYPE=theft</c> or <c>size&gt;=3</c>. Its value decides whether numbers, dates or texts are compared.</summary>
internal sealed class Condition
{
    private static readonly string[] Operators = ["!=", "<>", ">=", "<=", "==", "=", ">", "<"];

    private readonly string comparable;
    private readonly NumberColumns? numbers;
    private readonly double number;
    private readonly DateColumn? dates;
    private readonly DateOnly date;

    public Condition(Dataset data, string text, string option)
    {
        // The field's own name may hold an operator, as in "age>65=yes".
        var splits = Enumerable.Range(1, Math.Max(0, text.Length - 1))
            .Select(at => (At: at, Operator: Array.Find(Operators, sign => text.AsSpan(at).StartsWith(sign))))
            .Where(split => split.Operator is not null).ToList();
        if (splits.Count == 0)
        {
            throw Faults.Usage($"{option} {Faults.Quote(text)} is not a condition. Write FIELD=VALUE, or use !=, >=, <=, > or <, and put it in quotes for the shell.");
        }

        var (at, sign) = splits.FindLast(split => data.Columns.Contains(text[..split.At])) is { Operator: not null } exact ? exact : splits[0];
        Text = text;
        Column = data.Column(Unquote(text[..at]), option);
        Operator = sign switch { "==" => "=", "<>" => "!=", _ => sign! };
        var value = Unquote(text[(at + sign!.Length)..]);
        comparable = Spelling.Comparable(value);
        if (value.Length == 10 && DaySpan.TryParseIso(Encoding.UTF8.GetBytes(value), out date))
        {
            var format = data.Options is EventReadOptions { TimeFormat: { } given, Time: [var time] } && data.FindColumn(time) == Column ? new DatePattern(given) : null;
            dates = new DateColumn(data, Column, format);
        }
        else if (NumberText.TryParse(value, out var parsed) && (IsOrdering || (value.Length <= 15 && !value.Contains('e', StringComparison.OrdinalIgnoreCase))))
        {
            // Long ids and codes such as 1E3 are equal only as text.
            if (parsed is { InDoubt: true, Mark: ',' } && IsOrdering)
            {
                throw Faults.Usage($"The number in {option} {Faults.Quote(text)} can be read in two ways. Write it with a decimal point and no thousands separator.");
            }

            (numbers, number) = (new NumberColumns(data, NumberKind.Any, Column), parsed.Value);
        }
        else if (IsOrdering)
        {
            data.Notes.Add(DateText.Parse(value) is { Known: null, Open: null }
                ? $"{option} {Faults.Quote(text)} compares text, letter by letter."
                : throw Faults.Usage($"In {option} {Faults.Quote(text)}, write the date as a whole ISO day, such as 2024-03-31, whatever form the file has."));
        }
    }

    public string Text { get; }

    public int Column { get; }

    public string Operator { get; }

    /// <summary>Whether any row has met it, by itself.</summary>
    public bool WasMet { get; private set; }

    private bool IsOrdering => Operator[0] is '<' or '>';

    /// <summary>Tests a row, given its field in comparable form.</summary>
    public bool IsMetBy(Row row, TextCache<string> comparables)
    {
        var isMet = Compare(row, comparables) is not { } order ? Operator == "!=" : Operator switch
        {
            "=" => order == 0,
            "!=" => order != 0,
            ">=" => order >= 0,
            "<=" => order <= 0,
            ">" => order > 0,
            _ => order < 0,
        };
        if (isMet && !WasMet)
        {
            WasMet = true;
        }

        return isMet;
    }

    private static string Unquote(string text) => text.Trim() is var trimmed && trimmed is ['"', .., '"'] or ['\'', .., '\''] ? trimmed[1..^1].Trim() : trimmed;

    private int? Compare(Row row, TextCache<string> comparables)
    {
        if (dates is not null)
        {
            return dates.Read(row)?.First.CompareTo(date);
        }

        if (numbers is not null)
        {
            return !IsOrdering && row.Chars(Column).SequenceEqual(comparable) ? 0 : numbers.TryRead(row, Column, out var value) ? value.CompareTo(number) : null;
        }

        var text = row.Chars(Column);
        return IsOrdering && Spelling.IsMissing(text) ? null : string.CompareOrdinal(comparables[text], comparable);
    }
}
