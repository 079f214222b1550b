using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>
/// Remembers the day that a short text stands for, since a million rows share a few thousand dates. For one thread, and
/// for a column in which the time after a date has no bearing on its day.
/// </summary>
internal sealed class DayCache(int column)
{
    /// <summary>Eleven years of days, in a table that stays half empty. Beyond that it starts afresh.</summary>
    private const int MostDays = 4096;
    private const int SlotBits = 13;

    /// <summary>The lengths of <c>1/5/24</c> and of <c>2024-01-05</c>.</summary>
    private const int Shortest = 6;
    private const int Longest = DaySpan.IsoLength;

    private readonly CachedDay[] entries = new CachedDay[1 << SlotBits];
    private int count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(Row row, out DateOnly day)
    {
        var (head, tail) = KeyOf(row, out _);
        ref var entry = ref Find(head, tail);
        day = entry.Day;
        return entry.Tail != 0;
    }

    public void Add(Row row, DateOnly day)
    {
        var (head, tail) = KeyOf(row, out var length);
        var text = tail == 0 ? [] : row.Bytes(column);
        if (tail == 0 || (length < text.Length && !IsThreeNumbers(text[..length])))
        {
            return;
        }

        if (count++ == MostDays)
        {
            Array.Clear(entries);
            count = 1;
        }

        Find(head, tail) = new CachedDay(head, tail, day);
    }

    /// <summary>Only such a date is whole before the time begins: in <c>5 Jan 2024</c> a space does not end it.</summary>
    private static bool IsThreeNumbers(ReadOnlySpan<byte> text)
    {
        var separators = 0;
        for (var at = 0; at < text.Length; at++)
        {
            var isBetweenDigits = at > 0 && at < text.Length - 1 && IsDigit(text[at - 1]) && IsDigit(text[at + 1]);
            if (!IsDigit(text[at]) && !(isBetweenDigits && text[at] is (byte)'-' or (byte)'/' or (byte)'.'))
            {
                return false;
            }

            separators += IsDigit(text[at]) ? 0 : 1;
        }

        return separators == 2;
    }

    private static bool IsDigit(byte letter) => char.IsAsciiDigit((char)letter);

    /// <summary>The length of the text before a time; 0 where none follows within the length of a date.</summary>
    private static int LengthBeforeTime(ReadOnlySpan<byte> text)
    {
        for (var at = Shortest; at <= Longest && at + 1 < text.Length; at++)
        {
            if (text[at] is (byte)' ' or (byte)'T')
            {
                return IsDigit(text[at + 1]) && text.Length <= DateText.LongestText ? at : 0;
            }
        }

        return 0;
    }

    /// <summary>The date's first and last bytes, its length, and whether a time follows; zeros where it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (ulong Head, uint Tail) KeyOf(Row row, out int length)
    {
        var text = row.TryGetNumber(column, out _) ? [] : row.Bytes(column);
        length = text.Length <= Longest ? text.Length : LengthBeforeTime(text);
        if (length < Shortest)
        {
            return default;
        }

        ulong first = BinaryPrimitives.ReadUInt32LittleEndian(text);
        ulong last = BinaryPrimitives.ReadUInt32LittleEndian(text[(length - sizeof(uint))..]);
        uint middle = BinaryPrimitives.ReadUInt16LittleEndian(text[sizeof(uint)..]);
        var form = (uint)((2 * length) + (length < text.Length ? 1 : 0));
        return (first | (last << 32), middle | (form << 16));
    }

    /// <summary>The key's entry, or the empty one where it would go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref CachedDay Find(ulong head, uint tail)
    {
        // A product's top bits depend most on the low bits of its factor, so the upper half is folded in.
        const ulong Golden = 0x9E3779B97F4A7C15;
        var hash = unchecked((head ^ (head >> 29) ^ ((ulong)tail << 40)) * Golden);
        for (var slot = (int)(hash >> (64 - SlotBits)); ; slot = (slot + 1) & ((1 << SlotBits) - 1))
        {
            ref var entry = ref entries[slot];
            if ((entry.Head == head && entry.Tail == tail) || entry.Tail == 0)
            {
                return ref entry;
            }
        }
    }

    private readonly record struct CachedDay(ulong Head, uint Tail, DateOnly Day);
}
