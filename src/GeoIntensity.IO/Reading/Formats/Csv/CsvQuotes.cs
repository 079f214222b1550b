using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.IO.Reading.Formats.Csv;

/// <summary>The rules for quotes, shared by the splitting into blocks and into fields so that they always agree.</summary>
internal static class CsvQuotes
{
    private const byte Quote = (byte)'"';
    private const byte Backslash = (byte)'\\';

    /// <summary>In bytes. It keeps the time for a very long line from growing with the square of its length.</summary>
    private const int LongestLookAhead = 16 << 10;

    /// <summary>A quote opens a field only at its start, so the one in <c>5" pipe</c> is plain text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Opens(ReadOnlySpan<byte> text, int quote, byte delimiter)
    {
        var before = quote - 1;
        while (before >= 0 && text[before] == ' ' && delimiter != ' ')
        {
            before--;
        }

        return before < 0 || text[before] == delimiter || text[before] is (byte)'\n' or (byte)'\r';
    }

    /// <summary>The quote that closes the field opened at the given one; -1 if the text ends first.</summary>
    /// <param name="text">Holds the field.</param>
    /// <param name="opening">Its first quote.</param>
    /// <param name="delimiter">The byte between fields.</param>
    /// <param name="escape">The byte before the field's own quotes: a quote, a backslash, or null if it has none.</param>
    public static int Closing(ReadOnlySpan<byte> text, int opening, byte delimiter, out byte? escape)
    {
        escape = null;
        for (var at = NextQuote(text, opening + 1); at >= 0; at = NextQuote(text, at + 2))
        {
            if (at + 1 == text.Length)
            {
                return at;
            }

            if (text[at - 1] == Backslash && escape is null && IsEscaped(text[(at - 1)..], delimiter))
            {
                escape = Backslash;
                return ClosingAfterBackslashes(text, opening);
            }

            if (text[at + 1] != Quote)
            {
                return at;
            }

            escape = Quote;
        }

        return -1;
    }

    /// <summary>The length of the whole rows at the start of a text, which must begin with a row.</summary>
    public static int WholeRows(ReadOnlySpan<byte> text, byte delimiter)
    {
        // A line break ends a row unless it lies in quotes. A text without quotes costs two vector searches.
        var end = LastLineEnd(text);
        if (!EndsInQuotes(text[..end], delimiter, findsRowEnd: false, out _))
        {
            return end;
        }

        EndsInQuotes(text[..end], delimiter, findsRowEnd: true, out var rowEnd);
        return rowEnd;
    }

    private static int LastLineEnd(ReadOnlySpan<byte> text) => text.LastIndexOfAny((byte)'\n', (byte)'\r') + 1;

    // Looking for line breaks between the fields doubles the work, which the other threads wait for.
    private static bool EndsInQuotes(ReadOnlySpan<byte> text, byte delimiter, bool findsRowEnd, out int rowEnd)
    {
        rowEnd = 0;
        for (var at = 0; NextQuote(text, at) is >= 0 and var quote; at++)
        {
            if (findsRowEnd && LastLineEnd(text[at..quote]) is > 0 and var length)
            {
                rowEnd = at + length;
            }

            at = Opens(text, quote, delimiter) ? Closing(text, quote, delimiter, out _) : quote;
            if (at < 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Whether a text that begins with <c>\"</c> has a quote as Spark and MySQL write it, and not the end of a field
    /// such as <c>"C:\"</c>. RFC 4180's reading stands unless it leaves a stray quote.
    /// </summary>
    private static bool IsEscaped(ReadOnlySpan<byte> text, byte delimiter)
    {
        var line = text[..Math.Min(text.Length, LongestLookAhead)];
        var lineEnd = line.IndexOfAny((byte)'\n', (byte)'\r');
        line = lineEnd < 0 ? line : line[..lineEnd];
        var after = delimiter == ' ' ? line[2..] : line[2..].TrimStart((byte)' ');
        var isTextAfter = after is [> (byte)' ' and not Quote and var next, ..] && next != delimiter;
        return isTextAfter || (!PairsQuotes(line, delimiter, Quote) && PairsQuotes(line, delimiter, Backslash));
    }

    /// <summary>Whether the rest of a line, which begins inside quotes, has them only around whole fields.</summary>
    private static bool PairsQuotes(ReadOnlySpan<byte> line, byte delimiter, byte escape)
    {
        var isInside = true;
        for (var at = 0; at < line.Length; at++)
        {
            if (isInside && line[at] == escape && at + 1 < line.Length && (escape == Backslash || line[at + 1] == Quote))
            {
                at++;
            }
            else if (line[at] == Quote)
            {
                var isInPlace = isInside ? at + 1 == line.Length || line[at + 1] == delimiter : Opens(line, at, delimiter);
                if (!isInPlace)
                {
                    return false;
                }

                isInside = !isInside;
            }
        }

        return !isInside;
    }

    private static int ClosingAfterBackslashes(ReadOnlySpan<byte> text, int opening)
    {
        var at = opening + 1;
        while (at < text.Length && text[at] != Quote)
        {
            at += text[at] == Backslash ? 2 : 1;
        }

        return at < text.Length ? at : -1;
    }

    /// <summary>Where fields are quoted the next quote is near, and one vector finds it sooner than a call does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextQuote(ReadOnlySpan<byte> text, int from)
    {
        var rest = text[from..];
        var near = rest.Length < Vector128<byte>.Count
            ? 0
            : Vector128.Equals(Vector128.Create(rest), Vector128.Create(Quote)).ExtractMostSignificantBits();
        var offset = near != 0 ? BitOperations.TrailingZeroCount(near) : rest.IndexOf(Quote);
        return offset < 0 ? -1 : from + offset;
    }
}
