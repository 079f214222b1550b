using System.Buffers;
using System.Text;
using GeoIntensity.IO.Reading.Bytes;
using static System.FormattableString;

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

    private byte[] buffer = new byte[1 << 16];

    // The bytes from `kept` on survive a refill. Other places are offsets from it, so a refill does not move them.
    private int kept;
    private int filled;
    private int at;
    private long line = 1;

    /// <summary>The JSON of a collection's <c>crs</c> member, once it has been passed.</summary>
    public byte[]? Crs { get; private set; }

    /// <summary>The line on which the current feature begins.</summary>
    public long Line => line;

    /// <summary>Each feature's bytes, valid until the next.</summary>
    public IEnumerable<Memory<byte>> Read()
    {
        while (Peek() is >= 0 and var first)
        {
            Release();
            foreach (var feature in first == '[' ? ReadArray() : first == '{' ? ReadObject() : throw Unexpected())
            {
                yield return feature;
            }
        }
    }

    /// <summary>The error for bad syntax here. In Shift JIS, GBK and Big5 a letter's second byte can pass for a backslash, which looks like damage.</summary>
    public GeoIntensityException Malformed(string detail)
    {
        for (var text = buffer.AsSpan(0, filled); text.IndexOf((byte)'\\') is >= 0 and var slash; text = text[(slash + 1)..])
        {
            if (slash > 0 && Rune.DecodeLastFromUtf8(text[..slash], out _, out _) != OperationStatus.Done)
            {
                return Faults.Input($"{name} is not in UTF-8, and {detail}. Name its code page, such as shift_jis, gbk or big5, with --encoding or --area-encoding.");
            }
        }

        return Faults.Damaged(name, detail);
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
        at++;
        while (PeekInside() != '}')
        {
            var keyStart = at;
            SkipValue();
            var key = Encoding.UTF8.GetString(buffer, kept + keyStart, Math.Min(at - keyStart, 20));
            at += key[0] == '"' && PeekInside() == ':' ? 1 : throw Unexpected();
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
            Crs = key == "\"crs\"" ? buffer[(kept + valueStart)..(kept + at)] : Crs;
            if (key is "\"arcs\"" or "\"spatialReference\"")
            {
                throw Faults.Input($"{name} is {(key == "\"arcs\"" ? "TopoJSON" : "Esri JSON")}, not GeoJSON. Export it as GeoJSON, or convert it with QGIS or ogr2ogr.");
            }
        }

        at++;
        if (!isCollection)
        {
            yield return buffer.AsMemory(kept, at);
        }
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

            depth += mark is '{' or '[' ? 1 : mark is '}' or ']' ? -1 : 0;
            if (depth > ReadLimits.Nesting)
            {
                throw Faults.Input(Invariant($"The JSON from line {line} of {name} is nested deeper than the limit of {ReadLimits.Nesting} levels. Export it again without the nested attributes."));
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
            if (buffer[kept + at] is not ((byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n' or (byte)',' or 0x1A or 0x1E) and var next)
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
        (kept, at) = (kept + at, 0);
    }

    private bool Refill()
    {
        cancellation.ThrowIfCancellationRequested();
        buffer.AsSpan(kept..filled).CopyTo(buffer);
        (filled, kept) = (filled - kept, 0);
        if (filled == buffer.Length)
        {
            Array.Resize(ref buffer, filled < ReadLimits.RowBytes ? 2 * filled : throw Faults.RowTooLong(Invariant($"The feature at line {line} of {name}")));
        }

        var count = stream.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
        filled += count;
        return count > 0;
    }

    private GeoIntensityException EndsEarly() => Malformed("its JSON ends before all brackets are closed");

    private GeoIntensityException Unexpected()
    {
        Release();
        return Malformed(Invariant($"line {line} is not valid JSON"));
    }
}
