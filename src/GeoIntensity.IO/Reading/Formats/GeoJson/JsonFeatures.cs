using System.Buffers;
using System.Text;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Formats.GeoJson;

/// <summary>
/// Cuts a JSON text into features without parsing them, holding one at a time. It takes feature collections, arrays
/// of features, and sequences of any of these, whatever the order of their members.
/// </summary>
internal sealed class JsonFeatures(string name, InputStream stream, CancellationToken cancellation)
{
    private static readonly SearchValues<byte> Structure = SearchValues.Create("\"{}[]"u8);
    private static readonly SearchValues<byte> StringMarks = SearchValues.Create("\"\\"u8);
    private static readonly SearchValues<byte> ScalarEnds = SearchValues.Create(",}] \t\r\n"u8);

    /// <summary>Longer than the name of any member that matters.</summary>
    private const int LongestKey = 30;

    private byte[] buffer = new byte[1 << 16];

    // The bytes from `kept` on survive a refill. Other places are offsets from it, so a refill does not move them.
    private int kept;
    private int filled;
    private int at;
    private long line = 1;

    /// <summary>The JSON of a collection's <c>crs</c> member, once it has been passed.</summary>
    public byte[]? Crs { get; private set; }

    /// <summary>What the collections passed so far say of further pages.</summary>
    public PageMarks Pages { get; } = new(name);

    /// <summary>The line on which the current feature begins.</summary>
    public long Line => line;

    /// <summary>Each feature's bytes, valid until the next.</summary>
    public IEnumerable<Memory<byte>> Read()
    {
        while (Peek() is >= 0 and var first)
        {
            Release();
            var features = first switch
            {
                '[' => ReadArray(),
                '{' => ReadObject(),
                _ => throw Unexpected(),
            };
            foreach (var feature in features)
            {
                yield return feature;
            }
        }
    }

    /// <summary>
    /// The error for bad syntax. In Shift JIS, GBK and Big5 a letter's second byte can pass for a backslash.
    /// </summary>
    public GeoIntensityException Malformed(Sentence detail)
    {
        for (var text = buffer.AsSpan(0, filled); text.IndexOf((byte)'\\') is >= 0 and var slash; text = text[(slash + 1)..])
        {
            if (slash > 0 && Rune.DecodeLastFromUtf8(text[..slash], out _, out _) != OperationStatus.Done)
            {
                return TextMessages.JsonInCodePage(name, detail);
            }
        }

        return FileMessages.Damaged(name, detail);
    }

    private IEnumerable<Memory<byte>> ReadArray()
    {
        at++;
        while (PeekInside() != ']')
        {
            Release();
            SkipValue();
            yield return buffer.AsMemory(kept, at);
        }

        at++;
    }

    // An object is kept whole, as one feature, unless it turns out to have "features".
    private IEnumerable<Memory<byte>> ReadObject()
    {
        var isCollection = false;
        List<(string, byte[])>? marks = null;
        at++;
        while (PeekInside() != '}')
        {
            var key = ReadKey();
            if (PeekInside() == '[' && key == "\"features\"")
            {
                isCollection = true;
                foreach (var feature in ReadArray())
                {
                    yield return feature;
                }

                continue;
            }

            var valueStart = at;
            SkipValue();
            if (key is "\"arcs\"" or "\"spatialReference\"")
            {
                throw FormatMessages.OtherJson(name, key == "\"arcs\"" ? FormatNames.TopoJson : FormatNames.EsriJson);
            }

            if (key == "\"crs\"")
            {
                Crs = buffer[(kept + valueStart)..(kept + at)];
            }
            else if (PageMarks.MayBeOne(key))
            {
                (marks ??= []).Add((key, buffer[(kept + valueStart)..(kept + at)]));
            }
        }

        at++;
        if (isCollection)
        {
            Pages.Read(marks ?? []);
        }
        else
        {
            yield return buffer.AsMemory(kept, at);
        }
    }

    // A member's name with its quotes. The colon after it is passed too.
    private string ReadKey()
    {
        var start = at;
        SkipValue();
        var key = Encoding.UTF8.GetString(buffer, kept + start, Math.Min(at - start, LongestKey));
        if (key[0] != '"' || PeekInside() != ':')
        {
            throw Unexpected();
        }

        at++;
        return key;
    }

    private void SkipValue()
    {
        if (buffer[kept + at] is not ((byte)'"' or (byte)'{' or (byte)'['))
        {
            var start = at;
            Advance(ScalarEnds);
            at -= at - 1 > start ? 1 : throw Unexpected();
            return;
        }

        var depth = 0;
        do
        {
            var mark = Advance(Structure);
            while (mark == '"' && Advance(StringMarks) == '\\')
            {
                at += kept + at < filled || Refill() ? 1 : throw EndsEarly();
            }

            depth += mark switch
            {
                '{' or '[' => 1,
                '}' or ']' => -1,
                _ => 0,
            };
            if (depth > ReadLimits.Nesting)
            {
                throw FileMessages.JsonTooDeep(name, line, ReadLimits.Nesting);
            }
        }
        while (depth > 0);
    }

    // Moves past the next of these bytes, and gives it.
    private int Advance(SearchValues<byte> marks)
    {
        do
        {
            var rest = buffer.AsSpan((kept + at)..filled);
            if (rest.IndexOfAny(marks) is >= 0 and var offset)
            {
                at += offset + 1;
                return rest[offset];
            }

            at += rest.Length;
        }
        while (Refill());
        throw EndsEarly();
    }

    // The next byte that is no white space, comma, or record separator of RFC 8142; -1 at the end.
    private int Peek()
    {
        for (; kept + at < filled || Refill(); at++)
        {
            var next = buffer[kept + at];
            if (!" \t\r\n,\u001A\u001E"u8.Contains(next))
            {
                return next;
            }
        }

        return -1;
    }

    private int PeekInside() => Peek() is >= 0 and var next ? next : throw EndsEarly();

    private void Release()
    {
        line += buffer.AsSpan(kept, at).Count((byte)'\n');
        kept += at;
        at = 0;
    }

    private bool Refill()
    {
        cancellation.ThrowIfCancellationRequested();
        buffer.AsSpan(kept..filled).CopyTo(buffer);
        filled -= kept;
        kept = 0;
        if (filled >= ReadLimits.RowBytes)
        {
            throw ReadLimits.RowTooLong(FileMessages.FeatureAtLine(name, line));
        }

        if (filled == buffer.Length)
        {
            Array.Resize(ref buffer, 2 * filled);
        }

        var count = stream.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
        filled += count;
        return count > 0;
    }

    private GeoIntensityException EndsEarly() => Malformed(Damage.OpenBrackets);

    private GeoIntensityException Unexpected()
    {
        Release();
        return Malformed(Damage.InvalidJson(line));
    }
}
