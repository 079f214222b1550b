using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Csv;

/// <summary>How a text table is written.</summary>
/// <param name="Delimiter">The byte between fields.</param>
/// <param name="LineBreak">The byte that counts lines: a line feed, or a carriage return in a file with no other.</param>
internal readonly record struct CsvDialect(byte Delimiter, byte LineBreak);

/// <summary>Splits a block of whole rows into fields, in place and 32 bytes at a time. For one thread.</summary>
internal sealed class CsvCursor(string name, CsvDialect dialect, Row row)
{
    /// <summary>The room that a buffer needs after its text.</summary>
    public const int Padding = 64;

    private const int Step = 32;

    private byte[] buffer = [];
    private int position;
    private int end;
    private long line;

    /// <summary>Whether the last row ran to the end of the text without a line break.</summary>
    public bool RanToEnd => position > end;

    public void Start(byte[] text, int length, long firstLine)
    {
        buffer = text;
        position = 0;
        end = length;
        line = firstLine;
        buffer[end] = (byte)'\n';
        row.Borrow(buffer);
    }

    /// <summary>Moves to the next row that is not blank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        while (position < end)
        {
            var first = buffer[position];
            SplitRow();
            if (char.IsAsciiLetterOrDigit((char)first) || !row.IsBlankFrom(0))
            {
                return true;
            }
        }

        return false;
    }

    // Compiled in full at once, since code made ahead of time cannot inline the runtime's vectors.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitRow()
    {
        var text = buffer;
        var delimiter = dialect.Delimiter;
        var start = position;
        var scan = position;
        var wasQuoted = false;
        row.StartSlices(line);
        while (true)
        {
            var marks = Marks(text, scan, delimiter);
            var next = scan + Step;
            for (; marks != 0; marks &= marks - 1)
            {
                var at = scan + BitOperations.TrailingZeroCount(marks);
                var mark = text[at];
                if (mark == '"')
                {
                    if (!wasQuoted && (at == start || CsvQuotes.Opens(text.AsSpan(start), at - start, delimiter)))
                    {
                        wasQuoted = true;
                        start = at + 1;
                        next = (IsPlainlyQuoted(text, at, out var closing) ? closing : Unquote(at)) + 1;
                        text[next - 1] = (byte)' ';
                        break;
                    }

                    continue;
                }

                // Without the space that stands for a closing quote, most fields need no trimming.
                if (!row.AddSlice(start, wasQuoted && text[at - 1] == ' ' ? at - 1 : at))
                {
                    throw ReadLimits.TooManyColumns(Place());
                }

                if (mark != delimiter)
                {
                    at += mark == '\r' && at + 1 < end && text[at + 1] == '\n' ? 1 : 0;
                    line += text[at] == dialect.LineBreak ? 1 : 0;
                    position = at + 1;
                    return;
                }

                start = at + 1;
                wasQuoted = false;
            }

            scan = next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Marks(byte[] text, int at, byte delimiter)
    {
        var bytes = new ReadOnlySpan<byte>(text, at, Step);
        return Marks(Vector128.Create(bytes), delimiter) | (Marks(Vector128.Create(bytes[16..]), delimiter) << 16);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Marks(Vector128<byte> bytes, byte delimiter)
    {
        var fieldMarks = Vector128.Equals(bytes, Vector128.Create(delimiter))
            | Vector128.Equals(bytes, Vector128.Create((byte)'"'));
        var lineMarks = Vector128.Equals(bytes, Vector128.Create((byte)'\n'))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\r'));
        return (fieldMarks | lineMarks).ExtractMostSignificantBits();
    }

    /// <summary>Whether the quoted text has no line break and no quote of its own, as is usual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlainlyQuoted(byte[] text, int opening, out int closing)
    {
        // The line break after the last row ends this search at the latest.
        var scan = opening + 1;
        uint marks;
        while ((marks = Marks(Vector128.Create(text, scan), delimiter: (byte)'"')) == 0)
        {
            scan += Vector128<byte>.Count;
        }

        closing = scan + BitOperations.TrailingZeroCount(marks);
        return text[closing] == '"' && text[closing + 1] != '"' && text[closing - 1] != '\\';
    }

    // Undoes the escapes, and pads with spaces, which every reader of a field trims. Gives the closing quote's place.
    private int Unquote(int opening)
    {
        var text = buffer.AsSpan(0, end);
        var closing = CsvQuotes.Closing(text, opening, dialect.Delimiter, out var escape);
        if (closing < 0)
        {
            throw TextMessages.QuoteNeverClosed(Place());
        }

        var content = text[(opening + 1)..closing];
        if (content.Contains(dialect.LineBreak))
        {
            // Otherwise a stray quote would silently swallow all rows up to the next one.
            var endsField = text[(closing + 1)..].TrimStart((byte)' ') is not [var after, ..]
                || after == dialect.Delimiter
                || after is (byte)'\n' or (byte)'\r';
            if (!endsField && dialect.Delimiter != ' ')
            {
                throw TextMessages.QuoteRunsOn(Place());
            }

            line += content.Count(dialect.LineBreak);
        }

        if (escape is not null)
        {
            var length = 0;
            for (var at = 0; at < content.Length; at++)
            {
                at += content[at] == escape && at + 1 < content.Length ? 1 : 0;
                content[length++] = content[at];
            }

            content[length..].Fill((byte)' ');
        }

        return closing;
    }

    private Sentence Place() => FileMessages.Line(name, row.Number);
}
