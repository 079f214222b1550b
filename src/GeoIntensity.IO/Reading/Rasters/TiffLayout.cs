using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>TIFF's codes for the compressions that are read.</summary>
internal enum TiffCompression
{
    None = 1,
    Huffman = 2,
    Fax3 = 3,
    Fax4 = 4,
    Lzw = 5,
    Jpeg = 7,
    Deflate = 8,
    PackBits = 32773,
    OldDeflate = 32946,
    Zstandard = 50000,
}

/// <summary>Where the tiles or strips of one band lie in a file, and how they are packed. Shared by all threads.</summary>
internal sealed class TiffLayout
{
    /// <summary>A larger strip is read row by row, so that a raster in a single strip needs no more memory.</summary>
    private const long LargestWholeStrip = 4 << 20;

    /// <summary>A tile of 4,096 × 4,096 doubles. Each thread holds one block.</summary>
    private const long LargestBlock = 128 << 20;

    private const int SeparatePlanes = 2;
    private const int LowBitsFirst = 2;
    private const int YCbCr = 6;

    private readonly double[] offsets;
    private readonly double[] lengths;
    private readonly int across;
    private readonly int firstIndex;

    public TiffLayout(TiffImage image, int sample)
    {
        Image = image;
        IsTiled = image.Whole(Tag.TileWidth) is not null;
        var stripRows = image.Whole(Tag.RowsPerStrip) is > 0 and var rows ? Math.Min(rows, image.Height) : image.Height;
        Width = image.Whole(Tag.TileWidth) ?? image.Width;
        PackedRows = IsTiled ? image.Whole(Tag.TileHeight) ?? 0 : stripRows;
        if (Width <= 0 || PackedRows <= 0 || image.Width <= 0 || image.Height <= 0 || image.Samples > ushort.MaxValue)
        {
            throw image.Malformed();
        }

        var planes = image.Whole(Tag.PlanarConfiguration) == SeparatePlanes ? image.Samples : 1;
        Pixels = planes > 1 ? PixelFormat.Of(image, 0, 1) : PixelFormat.Of(image, sample, image.Samples);
        Compression = CompressionOf(image);
        offsets = image.Numbers(IsTiled ? Tag.TileOffsets : Tag.StripOffsets);
        lengths = image.Numbers(IsTiled ? Tag.TileLengths : Tag.StripLengths);
        across = ((image.Width - 1) / Width) + 1;
        var perPlane = (double)across * (((image.Height - 1) / PackedRows) + 1);
        if (offsets.Length < perPlane * planes || lengths.Length != offsets.Length)
        {
            throw image.Malformed();
        }

        if (!offsets.Zip(lengths).All(block => block is ( >= 0, >= 0) && block.First + block.Second <= image.FileBytes))
        {
            throw FileMessages.Damaged(image.Name, Damage.EndsEarly);
        }

        firstIndex = planes > 1 ? sample * (int)perPlane : 0;
        var rowBytes = (double)Pixels.BytesFor(Width);
        Height = !IsTiled && !IsPicture && rowBytes * PackedRows > LargestWholeStrip ? 1 : PackedRows;
        RowBytes = rowBytes * Height <= LargestBlock ? (int)rowBytes : throw RasterMessages.BlockTooLarge(image.Name);
    }

    public TiffImage Image { get; }

    public bool IsTiled { get; }

    /// <summary>The columns of a block.</summary>
    public int Width { get; }

    /// <summary>The rows that are unpacked at once.</summary>
    public int Height { get; }

    /// <summary>The rows of a tile or strip.</summary>
    public int PackedRows { get; }

    public int RowBytes { get; }

    public PixelFormat Pixels { get; }

    public TiffCompression Compression { get; }

    /// <summary>Whether the compression is one of photographs or faxes, and no plain stream of bytes.</summary>
    public bool IsPicture => IsOfPictures(Compression);

    /// <summary>The number of the tile or strip that holds a pixel.</summary>
    public int IndexAt(int column, int row) => firstIndex + (row / PackedRows * across) + (column / Width);

    /// <summary>The length is 0 where the file leaves the block out as all missing.</summary>
    public (long Start, long Length) PlaceOf(int index) => ((long)offsets[index], (long)lengths[index]);

    private static bool IsOfPictures(TiffCompression compression) =>
        compression is TiffCompression.Jpeg or TiffCompression.Huffman or TiffCompression.Fax3 or TiffCompression.Fax4;

    private static TiffCompression CompressionOf(TiffImage image)
    {
        var compression = (TiffCompression)(image.Whole(Tag.Compression) ?? 1);
        if (!Enum.IsDefined(compression))
        {
            throw RasterMessages.UnknownCompression(image.Name, (int)compression);
        }

        var needsDecoder = image.Whole(Tag.FillOrder) == LowBitsFirst || image.Whole(Tag.Photometric) == YCbCr;
        return needsDecoder && !IsOfPictures(compression) ? throw RasterMessages.UnknownPixels(image.Name) : compression;
    }
}
