using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>What Arrow knows of a column, beyond what Parquet can say.</summary>
internal sealed record ArrowField
{
    /// <summary>A timestamp's zone, which is empty for a time in none. Null for other types.</summary>
    public string? Zone { get; init; }

    /// <summary>A duration's units in one second. Null for other types.</summary>
    public long? UnitsPerSecond { get; init; }

    /// <summary>The name of an extension type, such as <c>pandas.period</c>.</summary>
    public string? Extension { get; init; }

    /// <summary>The extension type's parameters, as JSON.</summary>
    public string? ExtensionMetadata { get; init; }
}

/// <summary>
/// The copy of the Arrow schema that pandas, Polars and R keep in a Parquet file: a FlatBuffers message, in Base64. The
/// slots and type codes are those of <c>Schema.fbs</c>.
/// </summary>
internal sealed class ArrowSchema
{
    private const byte TimestampType = 10;
    private const byte DurationType = 18;

    private readonly OrderedDictionary<string, ArrowField> fields = [];
    private readonly byte[] message = [];
    private int tablesSeen;

    public ArrowSchema(string? schema)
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

    /// <summary>By name, with the names of the structs around each.</summary>
    public IReadOnlyDictionary<string, ArrowField> Fields => fields;

    public ArrowField Of(string column) => fields.GetValueOrDefault(column) ?? new();

    private void AddFields(int? vector, string prefix, int depth)
    {
        foreach (var field in depth <= ReadLimits.Nesting ? Tables(vector) : throw Thrift.Malformed())
        {
            var name = prefix + Text(Child(field, slot: 0));
            var kind = Slot(field, slot: 2) is { } at ? message[at] : 0;
            var type = Child(field, slot: 3);
            fields[name] = new ArrowField
            {
                Zone = kind == TimestampType && type is { } timestamp ? Text(Child(timestamp, slot: 1)) : null,
                UnitsPerSecond = kind == DurationType && type is { } duration ? UnitsOf(duration) : null,
                Extension = Metadata(field, "ARROW:extension:name"),
                ExtensionMetadata = Metadata(field, "ARROW:extension:metadata"),
            };
            AddFields(Child(field, slot: 5), name + ".", depth + 1);
        }
    }

    // FlatBuffers leaves out a default value, which here is milliseconds.
    private long UnitsOf(int duration) => (Slot(duration, slot: 0) is { } unit ? message[unit] : 1) switch
    {
        0 => 1,
        1 => 1_000,
        2 => 1_000_000,
        _ => 1_000_000_000,
    };

    private string? Metadata(int field, string key) => Tables(Child(field, slot: 6))
        .Where(pair => Text(Child(pair, slot: 0)) == key)
        .Select(pair => Text(Child(pair, slot: 1)))
        .FirstOrDefault();

    private IEnumerable<int> Tables(int? vector)
    {
        for (var index = 0; vector is { } start && index < Integer(start); index++)
        {
            // Offsets can lead in a circle.
            yield return ++tablesSeen <= message.Length ? Follow(start + 4 + (4 * index)) : throw Thrift.Malformed();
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
