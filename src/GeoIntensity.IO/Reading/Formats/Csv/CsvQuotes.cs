namespace GeoIntensity.IO.Reading.Formats.Csv;

/// <summary>The rules for quotes, shared by the splitting into blocks and into fields so that they always agree.</summary>
internal static class CsvQuotes
{
    /// <summary>A quote opens a field only at its start, so the one in <c>5" pipe</c> is plain text.</summary>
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
    public static int Closing(ReadOnlySpan<byte> text, int opening, out bool hasDoubledQuotes)
    {
        hasDoubledQuotes = false;
        for (var at = opening + 1; text[at..].IndexOf((byte)'"') is >= 0 and var offset; at += offset + 2)
        {
            if (at + offset + 1 == text.Length || text[at + offset + 1] != '"')
            {
                return at + offset;
            }

            hasDoubledQuotes = true;
        }

        return -1;
    }

    /// <summary>The length of the whole rows at the start of a text, which must begin with a row.</summary>
    public static int WholeRows(ReadOnlySpan<byte> text, byte delimiter)
    {
        // A line break ends a row unless it lies in quotes. A text without quotes costs two vector searches.
        var end = text.LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
        var at = 0;
        var lastSafeEnd = 0;
        while (at < end && text[at..end].IndexOf((byte)'"') is >= 0 and var offset)
        {
            var quote = at + offset;
            if (text[at..quote].LastIndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var lineBreak)
            {
                lastSafeEnd = at + lineBreak + 1;
            }

            var closing = Opens(text, quote, delimiter) ? Closing(text, quote, out _) : quote;
            if (closing < 0 || closing >= end)
            {
                return lastSafeEnd;
            }

            at = closing + 1;
        }

        return end;
    }
}
