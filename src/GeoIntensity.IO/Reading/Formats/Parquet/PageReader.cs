using System.Buffers.Binary;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>Takes whole numbers from an unpacked page, in the packings that Parquet's encodings are built from.</summary>
internal sealed class PageReader(ArraySegment<byte> page)
{
    public ArraySegment<byte> Rest { get; private set; } = page;

    public static InvalidDataException Malformed() => new(Damage.ParquetPage);

    public ArraySegment<byte> Take(long length)
    {
        var taken = length >= 0 && length <= Rest.Count ? Rest[..(int)length] : throw Malformed();
        Rest = Rest[taken.Count..];
        return taken;
    }

    /// <summary>Bytes after their length, which has four.</summary>
    public ArraySegment<byte> TakeCounted() => Take(BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int))));

    /// <summary>Runs of one value, and runs of groups of eight values packed in so many bits each.</summary>
    public void ReadRuns(int bits, Span<int> values)
    {
        if (bits > 32)
        {
            throw Malformed();
        }

        while (!values.IsEmpty)
        {
            var header = ReadUnsigned();
            var isPacked = (header & 1) == 1;
            var length = (long)Math.Min(header >> 1, int.MaxValue);
            var run = values[..(int)Math.Min(isPacked ? 8 * length : length, values.Length)];
            if (isPacked)
            {
                // Some writers leave out the padding of the last group.
                ReadOnlySpan<byte> packed = Take(Math.Max(BytesFor(run.Length, bits), Math.Min(length * bits, Rest.Count)));
                for (var index = 0; index < run.Length; index++)
                {
                    run[index] = (int)Unpack(packed, index, bits);
                }
            }
            else
            {
                run.Fill((int)Unpack(Take(BytesFor(1, bits)), 0, bits));
            }

            values = values[run.Length..];
        }
    }

    /// <summary>
    /// A first value, and then blocks of differences, each over its block's least and packed in miniblocks.
    /// </summary>
    public long[] ReadDifferences(int count)
    {
        var perBlock = ReadUnsigned();
        var miniblocks = ReadUnsigned();
        var total = ReadUnsigned();
        if (miniblocks == 0 || perBlock < miniblocks || perBlock > ReadLimits.PageValues || total != (ulong)count)
        {
            throw Malformed();
        }

        var perMiniblock = (int)(perBlock / miniblocks);
        var values = new long[count];
        var last = Thrift.Unzigzag(ReadUnsigned());
        values.AsSpan(0, Math.Min(count, 1)).Fill(last);
        for (var filled = 1; filled < count;)
        {
            var least = Thrift.Unzigzag(ReadUnsigned());
            var widths = Take((long)miniblocks);
            for (var miniblock = 0; miniblock < widths.Count && filled < count; miniblock++)
            {
                var bits = widths[miniblock] <= 64 ? widths[miniblock] : throw Malformed();
                var used = Math.Min(perMiniblock, count - filled);
                var withPadding = Math.Min(BytesFor(perMiniblock, bits), Rest.Count);
                ReadOnlySpan<byte> packed = Take(Math.Max(BytesFor(used, bits), withPadding));
                for (var index = 0; index < used; index++)
                {
                    last = unchecked(last + least + (long)Unpack(packed, index, bits));
                    values[filled++] = last;
                }
            }
        }

        return values;
    }

    public static long BytesFor(long values, int bits) => ((values * bits) + 7) / 8;

    /// <summary>One of values that are packed from the least significant bit on.</summary>
    public static ulong Unpack(ReadOnlySpan<byte> packed, int index, int bits)
    {
        var first = (long)index * bits;
        var bytes = packed[(int)(first >> 3)..];
        var shift = (int)(first & 7);
        if (bits <= 56 && bytes.Length >= sizeof(ulong))
        {
            return (BinaryPrimitives.ReadUInt64LittleEndian(bytes) >> shift) & ((1UL << bits) - 1);
        }

        var wide = UInt128.Zero;
        for (var at = 0; 8 * at < shift + bits; at++)
        {
            wide |= (UInt128)bytes[at] << (8 * at);
        }

        return (ulong)((wide >> shift) & ((UInt128.One << bits) - 1));
    }

    private ulong ReadUnsigned()
    {
        var value = 0UL;
        var shift = 0;
        byte part;
        do
        {
            part = shift < 64 ? Take(1)[0] : throw Malformed();
            value |= (ulong)(part & 0x7F) << shift;
            shift += 7;
        }
        while (part >= 0x80);
        return value;
    }
}
