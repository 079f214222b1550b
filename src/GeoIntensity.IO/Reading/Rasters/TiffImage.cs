using System.Text;
using GeoIntensity.IO.Messages;
using static System.Buffers.Binary.BinaryPrimitives;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>The numbers of the TIFF tags that are read.</summary>
internal enum Tag
{
    SubfileType = 254,
    Width = 256,
    Height = 257,
    BitsPerSample = 258,
    Compression = 259,
    Photometric = 262,
    FillOrder = 266,
    StripOffsets = 273,
    SamplesPerPixel = 277,
    RowsPerStrip = 278,
    StripLengths = 279,
    PlanarConfiguration = 284,
    Predictor = 317,
    TileWidth = 322,
    TileHeight = 323,
    TileOffsets = 324,
    TileLengths = 325,
    ExtraSamples = 338,
    SampleFormat = 339,
    PixelScale = 33550,
    TiePoints = 33922,
    Matrix = 34264,
    GeoKeys = 34735,
    GeoNumbers = 34736,
    GeoText = 34737,
    GdalMetadata = 42112,
    GdalNoData = 42113,
}

/// <summary>The tags of one image of a TIFF or BigTIFF file, in either byte order. It holds nothing open.</summary>
internal sealed class TiffImage
{
    private const int BigTiffVersion = 43;

    private readonly Dictionary<Tag, (int Type, byte[] Bytes)> tags = [];
    private readonly Func<Stream> open;
    private readonly long nextDirectory;

    private TiffImage(string name, Func<Stream> open, int index, long? directory)
    {
        Name = name;
        Index = index;
        this.open = open;
        using var file = open();
        FileBytes = file.Length;
        var header = Take(file, 0, 8);
        IsBigEndian = header[0] == 'M';

        // An offset or count has four bytes, or eight in a BigTIFF. An entry has a tag, a type, and two of those.
        var word = Unsigned(header.AsSpan(2, 2)) == BigTiffVersion ? 8 : 4;
        var start = directory ?? Unsigned(Take(file, word, word));
        var countBytes = word == 8 ? 8 : 2;
        var entryBytes = 4 + (2 * word);
        var count = Math.Clamp(Unsigned(Take(file, start, countBytes)), 0, ushort.MaxValue);
        foreach (var entry in Take(file, start + countBytes, count * entryBytes).Chunk(entryBytes))
        {
            Add(file, entry, word);
        }

        nextDirectory = Unsigned(Take(file, start + countBytes + (count * entryBytes), word));
    }

    public string Name { get; }

    /// <summary>Its place among the file's images, from 0.</summary>
    public int Index { get; }

    public long FileBytes { get; }

    public bool IsBigEndian { get; }

    public int Width => Whole(Tag.Width) ?? 0;

    public int Height => Whole(Tag.Height) ?? 0;

    public int Samples => Whole(Tag.SamplesPerPixel) ?? 1;

    /// <summary>The first image of the bytes that each stream gives.</summary>
    public static TiffImage First(string name, Func<Stream> open) => new(name, open, 0, null);

    public TiffImage? Next() => nextDirectory == 0 ? null : new(Name, open, Index + 1, nextDirectory);

    public Stream OpenFile() => open();

    public GeoIntensityException Malformed() => FileMessages.Damaged(Name, Damage.TiffHeader);

    /// <summary>A tag's first number. "All rows" is often 2³² − 1, and comes out as the largest here.</summary>
    public int? Whole(Tag tag) => Numbers(tag) is [var first, ..] ? int.CreateSaturating(first) : null;

    /// <summary>Empty for a tag that is absent. Doubles hold every offset exactly.</summary>
    public double[] Numbers(Tag tag)
    {
        const int Float = 11;
        const int Double = 12;
        if (!tags.TryGetValue(tag, out var value))
        {
            return [];
        }

        var size = SizeOf(value.Type);
        var numbers = new double[value.Bytes.Length / size];
        for (var at = 0; at < numbers.Length; at++)
        {
            var bits = Unsigned(value.Bytes.AsSpan(at * size, size));
            numbers[at] = value.Type switch
            {
                Float => BitConverter.UInt32BitsToSingle((uint)bits),
                Double => BitConverter.Int64BitsToDouble(bits),
                _ => bits,
            };
        }

        return numbers;
    }

    /// <summary>One character a byte, so that offsets into it hold.</summary>
    public string? Text(Tag tag) =>
        tags.TryGetValue(tag, out var value) ? Encoding.Latin1.GetString(value.Bytes).TrimEnd('\0') : null;

    /// <summary>The bytes of one value of a type; 0 for a type that no tag read here has.</summary>
    private static int SizeOf(int type) => type switch
    {
        1 or 2 or 6 or 7 => 1,
        3 or 8 => 2,
        4 or 9 or 11 => 4,
        12 or 16 or 17 => 8,
        _ => 0,
    };

    // Values that fit stand in the entry itself, in place of their offset.
    private void Add(Stream file, byte[] entry, int word)
    {
        var tag = (Tag)Unsigned(entry.AsSpan(0, 2));
        var type = (int)Unsigned(entry.AsSpan(2, 2));
        var length = SizeOf(type) * Math.Clamp(Unsigned(entry.AsSpan(4, word)), 0, int.MaxValue);
        var value = entry[(4 + word)..];
        if (length > 0 && Enum.IsDefined(tag))
        {
            tags[tag] = (type, length <= word ? value[..(int)length] : Take(file, Unsigned(value), length));
        }
    }

    private byte[] Take(Stream file, long start, long length)
    {
        if (start < 0 || length > Math.Min(FileBytes - start, ReadLimits.RowBytes))
        {
            throw Malformed();
        }

        var bytes = new byte[length];
        file.Position = start;
        file.ReadExactly(bytes);
        return bytes;
    }

    private long Unsigned(ReadOnlySpan<byte> bytes) => bytes.Length switch
    {
        1 => bytes[0],
        2 => IsBigEndian ? ReadUInt16BigEndian(bytes) : ReadUInt16LittleEndian(bytes),
        4 => IsBigEndian ? ReadUInt32BigEndian(bytes) : ReadUInt32LittleEndian(bytes),
        _ => IsBigEndian ? ReadInt64BigEndian(bytes) : ReadInt64LittleEndian(bytes),
    };
}
