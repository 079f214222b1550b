using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>
/// The time zones of a file's timestamp columns. Parquet itself has no place for them, so pandas, Polars and R keep
/// them in a copy of the Arrow schema: a FlatBuffers message, in Base64. The slots are those of <c>Schema.fbs</c>.
/// </summary>
internal sealed class ArrowZones
{
    private const byte TimestampType = 10;

    private readonly Dictionary<string, string> zones = [];
    private readonly byte[] message = [];
    private int fieldsSeen;

    public ArrowZones(string? schema)
    {
        if (schema is null)
        {
            return;
        }

        try
        {
            // The message follows its length, and since Arrow 0.15 a mark of four bytes 0xFF.
            var framed = Convert.FromBase64String(schema);
            message = framed[(ReadInt32LittleEndian(framed) == -1 ? 8 : 4)..];
            if (Child(Follow(0), slot: 2) is { } header)
            {
                AddFields(Child(header, slot: 1), "", depth: 0);
            }
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException or IndexOutOfRangeException)
        {
            throw Thrift.Malformed();
        }
    }

    /// <summary>A column's zone: empty for a timestamp in none, and null where nothing is said.</summary>
    public string? Of(string column) => zones.GetValueOrDefault(column);

    private void AddFields(int? vector, string prefix, int depth)
    {
        for (var index = 0; vector is { } start && index < Integer(start); index++)
        {
            // Offsets can lead in a circle.
            if (depth > ReadLimits.Nesting || ++fieldsSeen > message.Length)
            {
                throw Thrift.Malformed();
            }

            var field = Follow(start + 4 + (4 * index));
            var name = prefix + Text(Child(field, slot: 0));
            if (Slot(field, slot: 2) is { } kind && message[kind] == TimestampType && Child(field, slot: 3) is { } type)
            {
                zones[name] = Text(Child(type, slot: 1));
            }

            AddFields(Child(field, slot: 5), name + ".", depth + 1);
        }
    }

    /// <summary>
    /// Where a table keeps a field. Its start leads back to a list of sizes and then of the fields' offsets.
    /// </summary>
    private int? Slot(int table, int slot)
    {
        var offsets = message.AsSpan(table - Integer(table));
        var at = 4 + (2 * slot);
        var offset = at < ReadUInt16LittleEndian(offsets) ? ReadUInt16LittleEndian(offsets[at..]) : 0;
        return offset == 0 ? null : table + offset;
    }

    private int? Child(int table, int slot) => Slot(table, slot) is { } at ? Follow(at) : null;

    private int Follow(int at) => at + Integer(at);

    private int Integer(int at) => ReadInt32LittleEndian(message.AsSpan(at));

    private string Text(int? at) => at is { } start ? Encoding.UTF8.GetString(message, start + 4, Integer(start)) : "";
}
