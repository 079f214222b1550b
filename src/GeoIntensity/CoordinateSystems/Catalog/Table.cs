using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace GeoIntensity.CoordinateSystems.Catalog;

/// <summary>
/// An embedded table made by build/epsg: gzipped, tab-separated text. It is unpacked on first use and searched as
/// bytes, so only the rows that are asked for are ever parsed.
/// </summary>
internal sealed class Table(string name)
{
    private readonly Lazy<byte[]> text = new(() => Unpack(name));

    public static double Number(string field) =>
        field.Length == 0 ? double.NaN : double.Parse(field, CultureInfo.InvariantCulture);

    public static double[] Numbers(string field) => Array.ConvertAll(field.Split(' '), Number);

    public string[]? Row(string key) => RowsStarting(key).FirstOrDefault();

    public IEnumerable<string[]> RowsStarting(string key) => RowsHolding($"\n{key}\t");

    /// <summary>The rows that hold the text, which may begin with the line break before them.</summary>
    public IEnumerable<string[]> RowsHolding(string part)
    {
        var bytes = text.Value;
        var wanted = Encoding.UTF8.GetBytes(part);
        for (var end = 0; bytes.AsSpan(end).IndexOf(wanted) is var offset and >= 0;)
        {
            var start = bytes.AsSpan(0, end + offset + 1).LastIndexOf((byte)'\n') + 1;
            end = start + bytes.AsSpan(start).IndexOf((byte)'\n');
            yield return Encoding.UTF8.GetString(bytes, start, end - start).Split('\t');
        }
    }

    private static byte[] Unpack(string name)
    {
        using var packed = typeof(Table).Assembly.GetManifestResourceStream($"{name}.tsv.gz")!;

        // A gzip file ends with its unpacked size.
        Span<byte> size = stackalloc byte[4];
        packed.Seek(-size.Length, SeekOrigin.End);
        packed.ReadExactly(size);
        packed.Position = 0;
        var bytes = new byte[BinaryPrimitives.ReadInt32LittleEndian(size)];
        using var unpacked = new GZipStream(packed, CompressionMode.Decompress);
        unpacked.ReadExactly(bytes);
        return bytes;
    }
}
