using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Values;

/// <summary>A number as it was written.</summary>
/// <param name="Value">Its value, with a mark in doubt taken as the decimal mark.</param>
/// <param name="Mark">The decimal mark that it has or implies; zero if it shows none.</param>
/// <param name="InDoubt">Whether the mark could as well group thousands, as in <c>1,234</c>.</param>
internal readonly record struct NumberText(double Value, char Mark, bool InDoubt)
{
    private const int LongestText = 400;

    /// <summary>The value if the mark in doubt groups thousands.</summary>
    public double AsThousands => Math.Round(Value * 1000);

    /// <summary>A field's number, by the fast path where it allows.</summary>
    public static bool TryParse(Row row, int column, out NumberText number) =>
        TryParsePlain(row.Bytes(column), out number) || TryParse(row.Chars(column), out number);

    /// <summary>The fast path: a minus sign, digits and at most one mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(ReadOnlySpan<byte> text, out NumberText number)
    {
        number = default;
        var negative = !text.IsEmpty && text[0] == '-';
        var body = negative ? text[1..] : text;
        var mantissa = 0L;
        var markAt = -1;
        for (var at = 0; at < body.Length; at++)
        {
            var digit = (uint)(body[at] - '0');
            if (digit <= 9)
            {
                mantissa = unchecked((mantissa * 10) + digit);
            }
            else if (markAt < 0 && body[at] is (byte)'.' or (byte)',')
            {
                markAt = at;
            }
            else
            {
                return false;
            }
        }

        var hasMark = markAt >= 0;
        var digits = hasMark ? body.Length - 1 : body.Length;
        var decimals = hasMark ? digits - markAt : 0;
        var mark = hasMark ? (char)body[markAt] : '\0';
        if (digits is 0 or > 40)
        {
            return false;
        }

        var value = digits <= ShortNumber.MostDigits ? mantissa / ShortNumber.PowersOfTen[decimals] : ParseLong(body, mark);
        var inDoubt = decimals == 3 && markAt is >= 1 and <= 3 && body[0] != '0';
        number = new NumberText(negative ? -value : value, mark, inDoubt);
        return true;
    }

    /// <summary>
    /// Any finite number: with an exponent, thousands, another script's digits, or a spreadsheet's guards.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<char> text, out NumberText number)
    {
        number = default;
        text = text.TrimStart('=').Trim("\"'").Trim();
        if (text.IsEmpty || text.Length > LongestText)
        {
            return false;
        }

        Span<char> plain = stackalloc char[text.Length];
        for (var at = 0; at < text.Length; at++)
        {
            plain[at] = Plain(text[at]);
        }

        plain = WithSignFirst(plain);
        var signs = plain[0] is '-' or '+' ? 1 : 0;
        var end = plain.IndexOfAny('e', 'E') is >= 0 and var exponent ? exponent : plain.Length;
        var body = plain[signs..end];
        var last = body.LastIndexOfAny('.', ',');
        var markAt = last >= 0 && body.IndexOf(body[last]) == last ? last : -1;
        var mark = markAt >= 0 ? body[markAt] : MarkImpliedBy(body, last);
        var whole = markAt < 0 ? body : body[..markAt];
        var isGrouped = whole.ContainsAnyExceptInRange('0', '9');
        if (isGrouped && !HasGroupsOfThree(whole))
        {
            return false;
        }

        var hasThreeDecimals = markAt is >= 1 and <= 3 && body.Length - markAt == 4;
        var inDoubt = hasThreeDecimals && !isGrouped && end == plain.Length && body[0] != '0';
        var length = signs;
        var wholeEnd = signs + whole.Length;
        for (var at = signs; at < plain.Length; at++)
        {
            if (at >= wholeEnd || char.IsAsciiDigit(plain[at]))
            {
                plain[length++] = at == wholeEnd && markAt >= 0 ? '.' : plain[at];
            }
        }

        var parsed = double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        number = new NumberText(value, mark, inDoubt);
        return parsed && double.IsFinite(value);
    }

    /// <summary>The ASCII twin of a digit, sign or separator.</summary>
    public static char Plain(char letter) => letter switch
    {
        < '\u0080' => letter,
        '\u2212' or '\u2013' or '\u2010' or '\u2011' or '\uFF0D' => '-',
        '\u066B' or '\uFF0E' => '.',
        '\u066C' or '\u2019' => '\'',
        _ when char.IsWhiteSpace(letter) => ' ',
        _ when char.IsDigit(letter) => (char)('0' + (int)char.GetNumericValue(letter)),
        _ => letter,
    };

    // A sign that occurs twice groups thousands, so the decimal mark is the other one.
    private static char MarkImpliedBy(ReadOnlySpan<char> body, int lastSign) => lastSign < 0 ? '\0' : body[lastSign] switch
    {
        '.' => ',',
        _ => '.',
    };

    // Accounting formats write (75.5) or 75.5- for -75.5.
    private static Span<char> WithSignFirst(Span<char> text)
    {
        if (text is ['(', >= '0' and <= '9', .., ')'])
        {
            text[0] = '-';
            return text[..^1];
        }

        if (text is [>= '0' and <= '9', .., '-'])
        {
            text[..^1].CopyTo(text[1..]);
            text[0] = '-';
        }

        return text;
    }

    // Kept apart so that its library loads only for numbers of full precision.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ParseLong(ReadOnlySpan<byte> digits, char mark) =>
        FastDoubleParser.ParseDouble(digits, decimal_separator: (byte)(mark == ',' ? ',' : '.'));

    // Inner groups of two are Indian usage: 12,34,567.
    private static bool HasGroupsOfThree(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        var separator = whole[first];
        if (first is 0 or > 3 || separator is not ('.' or ',' or ' ' or '\''))
        {
            return false;
        }

        var rest = whole[(first + 1)..];
        foreach (var range in rest.Split(separator))
        {
            var group = rest[range];
            var mayBeShort = separator == ',' && range.End.Value < rest.Length;
            if (group.ContainsAnyExceptInRange('0', '9') || !(group.Length == 3 || (mayBeShort && group.Length == 2)))
            {
                return false;
            }
        }

        return true;
    }
}
