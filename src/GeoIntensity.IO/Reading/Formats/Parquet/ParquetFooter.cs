using System.Buffers.Binary;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>
/// Checks that a file's metadata is well-formed compact Thrift. Parquet.Net trusts the lengths in it, so one wrong
/// byte would have it read for minutes or allocate gigabytes.
/// </summary>
internal ref struct ParquetFooter(ReadOnlySpan<byte> bytes)
{
    private const int TailBytes = 8;

    private ReadOnlySpan<byte> rest = bytes;

    private enum WireType
    {
        True = 1,
        False,
        Byte,
        Int16,
        Int32,
        Int64,
        Double,
        Binary,
        List,
        Set,
        Struct = 12,
    }

    /// <summary>The file ends in the metadata, its length, and "PAR1".</summary>
    public static void Check(Stream file)
    {
        Span<byte> tail = stackalloc byte[TailBytes];
        file.Position = Math.Max(0, file.Length - TailBytes);
        file.ReadExactly(tail);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        if (!tail.EndsWith("PAR1"u8) || length > Math.Min(file.Length - TailBytes, ReadLimits.RowBytes))
        {
            throw new InvalidDataException("it does not end as a Parquet file does");
        }

        var metadata = new byte[length];
        file.Position = file.Length - TailBytes - length;
        file.ReadExactly(metadata);
        file.Position = 0;
        new ParquetFooter(metadata).Skip(WireType.Struct, depth: 0);
    }

    private static InvalidDataException Malformed() => new("its metadata is malformed");

    private void Skip(WireType type, int depth)
    {
        switch (depth > ReadLimits.Nesting ? 0 : type)
        {
            case WireType.True or WireType.False or WireType.Byte or WireType.Double:
                Take(type == WireType.Double ? 8u : 1u);
                break;
            case WireType.Int16 or WireType.Int32 or WireType.Int64:
                ReadVarint();
                break;
            case WireType.Binary:
                Take(ReadVarint());
                break;
            case WireType.List or WireType.Set:
                var header = Take(1)[0];
                for (var left = header >> 4 == 15 ? ReadVarint() : (ulong)(header >> 4); left > 0; left--)
                {
                    Skip((WireType)(header & 15), depth + 1);
                }

                break;
            case WireType.Struct:
                SkipFields(depth);
                break;
            default:
                throw Malformed();
        }
    }

    // A field's header holds its type, and a step in its id or else zero before the id itself. A boolean has no more.
    private void SkipFields(int depth)
    {
        while (Take(1)[0] is not 0 and var header)
        {
            if (header >> 4 == 0)
            {
                ReadVarint();
            }

            if ((WireType)(header & 15) is not (WireType.True or WireType.False) and var type)
            {
                Skip(type, depth + 1);
            }
        }
    }

    private ulong ReadVarint()
    {
        var value = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var part = Take(1)[0];
            value |= (ulong)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                return value;
            }
        }

        throw Malformed();
    }

    private ReadOnlySpan<byte> Take(ulong length)
    {
        var taken = length <= (ulong)rest.Length ? rest[..(int)length] : throw Malformed();
        rest = rest[taken.Length..];
        return taken;
    }
}
