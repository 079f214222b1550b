using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.RowChecks;

/// <summary>What the checks keep of a row.</summary>
internal sealed class SampledRow
{
    public required long Number { get; init; }

    public required double X { get; init; }

    public required double Y { get; init; }

    /// <summary>The date's day number; 0 for undated events.</summary>
    public required int Day { get; init; }

    public required int Count { get; init; }

    /// <summary>A hash of the location and the group.</summary>
    public required ulong Site { get; init; }

    /// <summary>A hash of the location, the day and every field that was read, but for the possible ids.</summary>
    public required ulong Fields { get; init; }

    /// <summary>A hash of each possible id, within the row's group; 0 where it is missing.</summary>
    public required ulong[] Ids { get; init; }

    /// <summary>The time of day as it is written.</summary>
    public required Clock? Clock { get; init; }

    /// <summary>A hash of the site and the count.</summary>
    public ulong Place => StableHash.Mix(Site, Count);

    /// <summary>A hash of the place and the day.</summary>
    public ulong PlaceAndDay => StableHash.Mix(Place, Day);
}

/// <summary>
/// Samples rows by a hash of their location and day, so rows that repeat each other stay together. For one thread.
/// </summary>
internal sealed class RowSampler(DateFields? dates, int[] idColumns)
{
    /// <summary>Enough to see a fault in one row of a thousand.</summary>
    private const int Capacity = 8192;

    public HashSample<SampledRow> Sample { get; } = new(Capacity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(Row row, in EventRow decoded)
    {
        var place = StableHash.OfPlace(decoded.X, decoded.Y, decoded.Cell);
        var hash = StableHash.Mix(place, decoded.Date?.DayNumber ?? 0);
        if (Sample.Wants(hash) && decoded is not { X: 0, Y: 0 })
        {
            Sample.Add(hash, Describe(row, decoded, place, hash));
        }
    }

    public List<SampledRow> InOrder()
    {
        List<SampledRow> rows = [.. Sample.Items];
        rows.Sort((one, other) => one.Number.CompareTo(other.Number));
        return rows;
    }

    private static ulong Fold(ulong hash, ReadOnlySpan<byte> bytes)
    {
        for (; bytes.Length >= sizeof(long); bytes = bytes[sizeof(long)..])
        {
            hash = StableHash.Mix(hash, MemoryMarshal.Read<long>(bytes));
        }

        // The leading 1 marks where the field ends, even if it is empty.
        var tail = 1L;
        foreach (var part in bytes)
        {
            tail = (tail << 8) | part;
        }

        return StableHash.Mix(hash, tail);
    }

    private SampledRow Describe(Row row, in EventRow decoded, ulong place, ulong fields)
    {
        for (var column = 0; column < row.FieldCount; column++)
        {
            if (!idColumns.Contains(column))
            {
                fields = row.TryGetNumber(column, out var number)
                    ? StableHash.Mix(fields, BitConverter.DoubleToInt64Bits(number))
                    : Fold(fields, row.Bytes(column));
            }
        }

        var group = StableHash.Mix(0, decoded.Group);
        var ids = idColumns.Length == 0 ? [] : new ulong[idColumns.Length];
        for (var at = 0; at < ids.Length; at++)
        {
            ids[at] = Spelling.IsMissing(row.Chars(idColumns[at])) ? 0 : Fold(group, row.Bytes(idColumns[at]));
        }

        return new SampledRow
        {
            Number = row.Number,
            X = decoded.X,
            Y = decoded.Y,
            Day = decoded.Date?.DayNumber ?? 0,
            Count = decoded.Count,
            Site = place ^ group,
            Fields = fields,
            Ids = ids,
            Clock = dates?.WrittenClock(row),
        };
    }
}
