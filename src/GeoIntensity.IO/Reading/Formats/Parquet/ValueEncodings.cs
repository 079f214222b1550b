using System.Buffers.Binary;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>Parquet's codes for the ways in which a page holds its values.</summary>
internal enum ValueEncoding
{
    Plain = 0,
    PlainDictionary = 2,
    Runs = 3,
    BitPacked = 4,
    Differences = 5,
    LengthsFirst = 6,
    SharedPrefixes = 7,
    RunsOfDictionary = 8,
    SplitBytes = 9,
}

/// <summary>Decodes a page's values from every encoding but a dictionary's indexes.</summary>
internal static class ValueEncodings
{
    /// <summary>Null for an encoding that is unknown, or is not meant for the column's type.</summary>
    public static PageValues? Decode(ValueEncoding encoding, ParquetColumn column, PageReader page, int count) =>
        (encoding, column.Type) switch
        {
            (ValueEncoding.Plain, StoredType.Boolean) => PackedBooleans(page, count),
            (ValueEncoding.Plain, StoredType.Bytes) => CountedBytes(page, count),
            (ValueEncoding.Plain, _) => new PageValues(page.Take((long)count * column.Width), count, column.Width),
            (ValueEncoding.Runs, StoredType.Boolean) => RunsOfBooleans(page, count),
            (ValueEncoding.Differences, StoredType.Int32 or StoredType.Int64) => Integers(page, count, column.Width),
            (ValueEncoding.LengthsFirst, StoredType.Bytes) => LengthsFirst(page, count),
            (ValueEncoding.SharedPrefixes, StoredType.Bytes or StoredType.FixedBytes) =>
                SharedPrefixes(page, count, column.Width),
            (ValueEncoding.SplitBytes, not (StoredType.Boolean or StoredType.Bytes)) =>
                SplitBytes(page, count, column.Width),
            _ => null,
        };

    private static PageValues PackedBooleans(PageReader page, int count)
    {
        var packed = page.Take(PageReader.BytesFor(count, 1));
        var values = new byte[count];
        for (var index = 0; index < count; index++)
        {
            values[index] = (byte)PageReader.Unpack(packed, index, 1);
        }

        return new PageValues(values, count, 1);
    }

    private static PageValues RunsOfBooleans(PageReader page, int count)
    {
        var values = new int[count];
        new PageReader(page.TakeCounted()).ReadRuns(1, values);
        return new PageValues(Array.ConvertAll(values, value => (byte)value), count, 1);
    }

    private static PageValues CountedBytes(PageReader page, int count)
    {
        var all = page.Rest;
        var ranges = count <= all.Count / sizeof(int) ? new (int, int)[count] : throw PageReader.Malformed();
        for (var index = 0; index < count; index++)
        {
            var value = page.TakeCounted();
            ranges[index] = (value.Offset - all.Offset, value.Count);
        }

        return new PageValues(all, count, 0, ranges);
    }

    // Differences of 32 bits wrap around as those of 64 do, so the low half of each sum is right.
    private static PageValues Integers(PageReader page, int count, int width)
    {
        var values = page.ReadDifferences(count);
        var bytes = new byte[count * width];
        Span<byte> whole = stackalloc byte[sizeof(long)];
        for (var index = 0; index < count; index++)
        {
            BinaryPrimitives.WriteInt64LittleEndian(whole, values[index]);
            whole[..width].CopyTo(bytes.AsSpan(index * width));
        }

        return new PageValues(bytes, count, width);
    }

    private static PageValues LengthsFirst(PageReader page, int count)
    {
        var lengths = page.ReadDifferences(count);
        var all = page.Rest;
        var ranges = Array.ConvertAll(lengths, length => (page.Rest.Offset - all.Offset, page.Take((int)length).Count));
        return new PageValues(all, count, 0, ranges);
    }

    // Each value begins with so many bytes of the one before it.
    private static PageValues SharedPrefixes(PageReader page, int count, int width)
    {
        var prefixes = page.ReadDifferences(count);
        var suffixes = LengthsFirst(page, count);
        var ranges = new (int Start, int Length)[count];
        var total = 0L;
        for (var index = 0; index < count; index++)
        {
            var prefix = (int)prefixes[index];
            var length = (long)prefix + suffixes[index].Length;
            var lengthBefore = index == 0 ? 0 : ranges[index - 1].Length;
            var isSound = prefix >= 0 && prefix <= lengthBefore && (width == 0 || length == width);
            var fits = total + length <= ReadLimits.BlockBytes;
            ranges[index] = isSound && fits ? ((int)total, (int)length) : throw PageReader.Malformed();
            total += length;
        }

        var bytes = new byte[total];
        for (var index = 0; index < count; index++)
        {
            var prefix = (int)prefixes[index];
            bytes.AsSpan(index == 0 ? 0 : ranges[index - 1].Start, prefix).CopyTo(bytes.AsSpan(ranges[index].Start));
            suffixes[index].CopyTo(bytes.AsSpan(ranges[index].Start + prefix));
        }

        return new PageValues(bytes, count, 0, ranges);
    }

    // All first bytes, then all second bytes, and so on.
    private static PageValues SplitBytes(PageReader page, int count, int width)
    {
        ReadOnlySpan<byte> split = page.Take((long)count * width);
        var bytes = new byte[split.Length];
        for (var place = 0; place < width && count > 0; place++)
        {
            for (var index = 0; index < count; index++)
            {
                bytes[(index * width) + place] = split[(place * count) + index];
            }
        }

        return new PageValues(bytes, count, width);
    }
}
