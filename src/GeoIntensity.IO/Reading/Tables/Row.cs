using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Tables;

/// <summary>What a typed format says that a field is, where the field's own form does not show it.</summary>
internal enum FieldKind : byte
{
    Plain,
    Whole,
    Boolean,
}

/// <summary>
/// The current row of any format. A field is UTF-8 text or a number, a typed date is ISO text, and a null is empty.
/// A span that it gives is valid until the next one is asked for.
/// </summary>
internal sealed class Row(NoteList notes)
{
    private const int NumberStart = -1;
    private const int LongestFormatted = 64;

    private readonly byte[] digits = new byte[32];
    private byte[] text = [];
    private char[] chars = new char[64];
    private FieldValue[] fields = new FieldValue[16];
    private FieldKind[] kinds = [];
    private int used;
    private bool sawLegacyText;

    /// <summary>The line, row or feature number that a user sees, from 1.</summary>
    public long Number { get; private set; }

    public int FieldCount { get; private set; }

    public Geometry? Geometry { get; private set; }

    /// <summary>Why the row cannot be trusted.</summary>
    public string? Problem { get; set; }

    /// <summary>Begins a row of empty fields, to be filled by the setters.</summary>
    public void Start(long number, int fieldCount)
    {
        if (kinds.Length < fieldCount)
        {
            fields = new FieldValue[fieldCount];
            kinds = new FieldKind[fieldCount];
        }

        Array.Clear(fields, 0, fieldCount);
        Array.Clear(kinds, 0, fieldCount);
        Number = number;
        FieldCount = fieldCount;
        Geometry = null;
        Problem = null;
        used = 0;
    }

    /// <summary>Makes the rows to come slices of the caller's buffer, so that nothing is copied.</summary>
    public void Borrow(byte[] buffer) => text = buffer;

    /// <summary>Begins a row of slices, to be filled by <see cref="AddSlice"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartSlices(long number)
    {
        Number = number;
        FieldCount = 0;
        Problem = null;
    }

    /// <summary>False where the row would pass the limit on columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AddSlice(int start, int end)
    {
        if (FieldCount == fields.Length && !Grow())
        {
            return false;
        }

        ref var field = ref fields[FieldCount++];
        field.Start = start;
        field.End = end;
        return true;
    }

    public void SetText(int column, ReadOnlySpan<byte> value)
    {
        value.CopyTo(Reserve(value.Length));
        Commit(column, value.Length);
    }

    public void SetText(int column, ReadOnlySpan<char> value) =>
        Commit(column, Encoding.UTF8.GetBytes(value, Reserve(Encoding.UTF8.GetByteCount(value))));

    public void SetNumber(int column, double value) =>
        fields[column] = double.IsNaN(value) ? default : new FieldValue { Start = NumberStart, Number = value };

    /// <summary>
    /// Stores a value as the invariant culture writes it, in at most <see cref="LongestFormatted"/> bytes.
    /// </summary>
    public void SetFormatted<T>(int column, T value, ReadOnlySpan<char> format = default)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(Reserve(LongestFormatted), out var length, format, CultureInfo.InvariantCulture);
        Commit(column, length);
    }

    public void SetKind(int column, FieldKind kind) => kinds[column] = kind;

    public FieldKind KindOf(int column) => column < kinds.Length ? kinds[column] : FieldKind.Plain;

    /// <summary>Takes over a field of another row.</summary>
    public void CopyField(int column, Row other, int otherColumn)
    {
        kinds[column] = other.KindOf(otherColumn);
        if (other.TryGetNumber(otherColumn, out var number))
        {
            SetNumber(column, number);
        }
        else
        {
            SetText(column, other.Bytes(otherColumn));
        }
    }

    /// <summary>Sets the geometry, or the problem if it is malformed.</summary>
    public void ReadGeometry<T>(T source, Func<T, Geometry?> parse)
        where T : allows ref struct
    {
        try
        {
            Geometry = parse(source);
        }
        catch (FormatException fault)
        {
            Geometry = null;
            Problem = LocationProblems.UnreadableGeometry(fault);
        }
    }

    /// <summary>Whether the format itself typed the field as a number, so that no decimal mark is in doubt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetNumber(int column, out double value)
    {
        var typed = column < FieldCount && fields[column].Start == NumberStart;
        value = typed ? fields[column].Number : 0;
        return typed;
    }

    /// <summary>The field without ASCII padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Bytes(int column)
    {
        if (column >= FieldCount)
        {
            return [];
        }

        ref var field = ref fields[column];
        if (field.Start == NumberStart)
        {
            return Format(field.Number);
        }

        var bytes = new ReadOnlySpan<byte>(text, field.Start, field.End - field.Start);
        return bytes.IsEmpty || (bytes[0] > ' ' && bytes[^1] > ' ') ? bytes : bytes.Trim(" \t\r\n\0\u001A"u8);
    }

    /// <summary>All the text up to the field's end, for a reader that loads several bytes at once.</summary>
    /// <param name="column">The field.</param>
    /// <param name="length">The field's own bytes, with any padding; 0 if it is no text.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> TextUpTo(int column, out int length)
    {
        if (column >= FieldCount || fields[column].Start == NumberStart)
        {
            length = 0;
            return [];
        }

        ref var field = ref fields[column];
        length = field.End - field.Start;
        return new ReadOnlySpan<byte>(text, 0, field.End);
    }

    /// <summary>False, by its first byte alone, for a field that is empty or begins as a number does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayBeWord(int column) =>
        TextUpTo(column, out var length) is var upTo && length > 0 && upTo[^length] is < (byte)'-' or > (byte)'9';

    /// <summary>The field without any padding.</summary>
    public ReadOnlySpan<char> Chars(int column)
    {
        var bytes = Bytes(column);
        if (chars.Length < bytes.Length)
        {
            chars = new char[Math.Max(bytes.Length, 2 * chars.Length)];
        }

        if (Utf8.ToUtf16(bytes, chars, out _, out var length, replaceInvalidSequences: false) != OperationStatus.Done)
        {
            length = DecodeLegacy(bytes);
        }

        return new ReadOnlySpan<char>(chars, 0, length).Trim("\uFEFF\u200B\u200E\u200F").Trim();
    }

    public string Text(int column) => Chars(column).ToString();

    public string[] Texts(int count) => [.. Enumerable.Range(0, count).Select(Text)];

    /// <summary>Whether every field from this one on is empty.</summary>
    public bool IsBlankFrom(int column)
    {
        while (column < FieldCount && Bytes(column).IsEmpty)
        {
            column++;
        }

        return column >= FieldCount;
    }

    private int DecodeLegacy(ReadOnlySpan<byte> bytes)
    {
        if (!sawLegacyText)
        {
            sawLegacyText = true;
            notes.Add(TextMessages.SomeLegacyText());
        }

        return TextEncodings.DecodeMixed(bytes, chars);
    }

    private ReadOnlySpan<byte> Format(double value)
    {
        _ = double.IsInteger(value) && Math.Abs(value) < 9e18
            ? ((long)value).TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture)
            : value.TryFormat(digits, out length, provider: CultureInfo.InvariantCulture);
        return digits.AsSpan(0, length);
    }

    private bool Grow()
    {
        Array.Resize(ref fields, Math.Min(2 * fields.Length, ReadLimits.Columns));
        return FieldCount < fields.Length;
    }

    private Span<byte> Reserve(int length)
    {
        if (text.Length - used < length)
        {
            Array.Resize(ref text, Math.Max(used + length, 2 * text.Length));
        }

        return text.AsSpan(used);
    }

    private void Commit(int column, int length)
    {
        fields[column] = new FieldValue { Start = used, End = used + length };
        used += length;
    }

    private struct FieldValue
    {
        public int Start;
        public int End;
        public double Number;
    }
}
