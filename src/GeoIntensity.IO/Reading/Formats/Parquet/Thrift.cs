using System.Text;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>A struct of compact Thrift, in which Parquet keeps its metadata, by the ids of its fields.</summary>
internal sealed class Thrift
{
    private readonly List<(int Id, object Value)> fields = [];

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
        Map,
        Struct,
        Uuid,
    }

    /// <summary>The id of a union's one field; 0 for none.</summary>
    public int Choice => fields.Count > 0 ? fields[0].Id : 0;

    /// <summary>Reads a struct. No length in it is believed beyond the bytes that the stream has left.</summary>
    public static Thrift Read(Stream stream) => ReadStruct(stream, depth: 0);

    public static InvalidDataException Malformed() => new(Damage.ParquetMetadata);

    public long? Whole(int id) => Find(id) as long?;

    /// <summary>A length, count or code that has to be there.</summary>
    public int Count(int id) => Whole(id) is >= 0 and <= int.MaxValue and var count ? (int)count : throw Malformed();

    public bool? Flag(int id) => Find(id) as bool?;

    public string? Text(int id) => Find(id) is byte[] bytes ? Encoding.UTF8.GetString(bytes) : null;

    public Thrift? Struct(int id) => Find(id) as Thrift;

    public List<Thrift> Structs(int id) => Find(id) is List<object> items ? [.. items.OfType<Thrift>()] : [];

    // A field's header holds its type, and a step in its id or else zero before the id itself. A boolean has no more.
    private static Thrift ReadStruct(Stream stream, int depth)
    {
        var read = new Thrift();
        var id = 0;
        while (ReadByte(stream) is not 0 and var header)
        {
            id = header >> 4 == 0 ? (int)ReadSigned(stream) : id + (header >> 4);
            var type = (WireType)(header & 15);
            var value = type is WireType.True or WireType.False ? type == WireType.True : ReadValue(stream, type, depth + 1);
            read.fields.Add((id, value));
        }

        return read;
    }

    private static object ReadValue(Stream stream, WireType type, int depth) => type switch
    {
        _ when depth > ReadLimits.Nesting => throw Malformed(),
        WireType.True or WireType.False or WireType.Byte => (long)ReadByte(stream),
        WireType.Int16 or WireType.Int32 or WireType.Int64 => ReadSigned(stream),
        WireType.Double => ReadBytes(stream, sizeof(double)),
        WireType.Uuid => ReadBytes(stream, 16),
        WireType.Binary => ReadBytes(stream, ReadLength(stream)),
        WireType.List or WireType.Set => ReadList(stream, depth),
        WireType.Struct => ReadStruct(stream, depth),
        _ => throw Malformed(),
    };

    private static List<object> ReadList(Stream stream, int depth)
    {
        var header = ReadByte(stream);
        var items = new List<object>();
        for (var left = header >> 4 == 15 ? ReadLength(stream) : header >> 4; left > 0; left--)
        {
            items.Add(ReadValue(stream, (WireType)(header & 15), depth + 1));
        }

        return items;
    }

    private static int ReadLength(Stream stream)
    {
        var length = ReadUnsigned(stream);
        var longest = Math.Min(stream.Length - stream.Position, ReadLimits.RowBytes);
        return length <= (ulong)longest ? (int)length : throw Malformed();
    }

    private static byte[] ReadBytes(Stream stream, int length)
    {
        var bytes = new byte[length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static long ReadSigned(Stream stream) => Unzigzag(ReadUnsigned(stream));

    /// <summary>0, 1, 2, 3 stand for 0, -1, 1, -2.</summary>
    public static long Unzigzag(ulong value) => (long)(value >> 1) ^ -(long)(value & 1);

    private static ulong ReadUnsigned(Stream stream)
    {
        var value = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var part = ReadByte(stream);
            value |= (ulong)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                return value;
            }
        }

        throw Malformed();
    }

    private static int ReadByte(Stream stream) => stream.ReadByte() is >= 0 and var next ? next : throw Malformed();

    private object? Find(int id) => fields.Find(field => field.Id == id).Value;
}
