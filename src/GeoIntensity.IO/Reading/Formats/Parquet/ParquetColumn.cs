namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>How values are stored, by Parquet's codes.</summary>
internal enum StoredType
{
    Boolean,
    Int32,
    Int64,
    Int96,
    Float,
    Double,
    Bytes,
    FixedBytes,
}

/// <summary>What stored values mean, by Parquet's codes for logical types.</summary>
internal enum Meaning
{
    None = 0,
    Text = 1,
    Enum = 4,
    Decimal = 5,
    Date = 6,
    Time = 7,
    Timestamp = 8,
    Integer = 10,
    Json = 12,
    Uuid = 14,
    Float16 = 15,
    Geometry = 17,
    Geography = 18,
}

/// <summary>A node of a file's schema. Older files give a "converted type" in place of a logical one.</summary>
internal sealed class ParquetColumn(Thrift element, ParquetColumn? parent, int leaf)
{
    private const int Required = 0;
    private const int Repeated = 2;

    private readonly long? converted = element.Whole(6);
    private readonly Thrift? logical = element.Struct(10) is { } union ? union.Struct(union.Choice) : null;

    /// <summary>With the names of the structs around it, as in <c>geometry.x</c>.</summary>
    public string Name { get; } = (parent is null ? "" : parent.Name + ".") + element.Text(4);

    /// <summary>Its place among the schema's leaves, and so among a row group's chunks.</summary>
    public int Leaf => leaf;

    /// <summary>The definition level of a value that is there: how many of it and its parents may be null.</summary>
    public int Present { get; } = (parent?.Present ?? 0) + ((element.Whole(3) ?? Required) == Required ? 0 : 1);

    public bool IsRepeated { get; } = parent?.IsRepeated == true || element.Whole(3) == Repeated;

    public StoredType Type => (StoredType)element.Count(1);

    /// <summary>The bytes of one value once it is decoded; 0 where each has its own length.</summary>
    public int Width => Type switch
    {
        StoredType.Boolean => 1,
        StoredType.Int32 or StoredType.Float => 4,
        StoredType.Int64 or StoredType.Double => 8,
        StoredType.Int96 => 12,
        StoredType.Bytes => 0,
        StoredType.FixedBytes when element.Count(2) > 0 => element.Count(2),
        _ => throw Thrift.Malformed(),
    };

    public Meaning Meaning => logical is not null ? (Meaning)element.Struct(10)!.Choice : converted switch
    {
        0 => Meaning.Text,
        4 => Meaning.Enum,
        5 => Meaning.Decimal,
        6 => Meaning.Date,
        7 or 8 => Meaning.Time,
        9 or 10 => Meaning.Timestamp,
        >= 11 and <= 18 => Meaning.Integer,
        19 => Meaning.Json,
        _ => Meaning.None,
    };

    public bool IsUnsigned => Meaning == Meaning.Integer && (logical is null ? converted <= 14 : logical.Flag(2) == false);

    /// <summary>A decimal's digits after the mark.</summary>
    public long Scale => logical?.Whole(1) ?? element.Whole(7) ?? 0;

    /// <summary>Whether a timestamp is an instant, and no time on a clock.</summary>
    public bool IsInstant => logical?.Flag(1) ?? true;

    /// <summary>A time's or timestamp's units in one second.</summary>
    public long UnitsPerSecond => (logical?.Struct(2)?.Choice, converted) switch
    {
        (1, _) or (null, 7 or 9) => 1_000,
        (3, _) => 1_000_000_000,
        _ => 1_000_000,
    };

    public bool IsGeometry => Meaning is Meaning.Geometry or Meaning.Geography && Type == StoredType.Bytes;

    /// <summary>A geometry's system; null for longitude and latitude on WGS 84.</summary>
    public string? Crs => logical?.Text(1);
}
