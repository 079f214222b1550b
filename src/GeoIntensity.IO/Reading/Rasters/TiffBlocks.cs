using BitMiracle.LibTiff.Classic;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>Unpacks the tiles or strips of one band, and keeps the last. For one thread.</summary>
internal sealed class TiffBlocks
{
    /// <summary>A larger strip is read row by row, so that a raster in a single strip needs no more memory than others.</summary>
    private const long LargestWholeStrip = 32 << 20;

    private const Compression Zstandard = (Compression)50_000;

    private readonly TiffImage image;
    private readonly Tiff tiff;
    private readonly bool isTiled;
    private readonly bool byRows;
    private readonly int stripRows;
    private readonly short plane;
    private readonly Codec? codec;
    private readonly int predictor;
    private readonly long[] packedLengths;
    private byte[] packed = [];
    private byte[] block = [];
    private (int Column, int Row) loaded = (-1, -1);
    private bool isSparse;

    public TiffBlocks(TiffImage image, int sample)
    {
        this.image = image;
        tiff = image.Tiff;
        isTiled = tiff.IsTiled();
        var isPlanar = image.Whole(TiffTag.PLANARCONFIG) == (int)PlanarConfig.SEPARATE;
        plane = (short)(isPlanar ? sample : 0);
        Pixels = PixelFormat.Of(image, isPlanar ? 0 : sample, isPlanar ? 1 : image.Samples);
        stripRows = image.Whole(TiffTag.ROWSPERSTRIP) is > 0 and var rows ? Math.Min(rows, image.Height) : image.Height;
        Width = isTiled ? image.Whole(TiffTag.TILEWIDTH) ?? 0 : image.Width;
        Height = isTiled ? image.Whole(TiffTag.TILELENGTH) ?? 0 : stripRows;
        packedLengths = tiff.GetField(TiffTag.STRIPBYTECOUNTS)?[0].TolongArray() ?? [];
        if (Width <= 0 || Height <= 0 || packedLengths.Any(length => length < 0 || length > image.FileBytes))
        {
            throw FileMessages.Damaged(image.Name, Damage.TiffHeader);
        }

        var compression = (Compression)(image.Whole(TiffTag.COMPRESSION) ?? 1);
        var rowBytes = Pixels.BytesFor(Width);
        byRows = !isTiled && compression != Zstandard && rowBytes * Height > LargestWholeStrip;
        Height = byRows ? 1 : Height;
        RowBytes = rowBytes * Height <= ReadLimits.BlockBytes ? (int)rowBytes : throw RasterMessages.BlockTooLarge(image.Name);
        codec = OwnCodec(compression);
        predictor = image.Whole(TiffTag.PREDICTOR) ?? 1;
        if (compression == Compression.JPEG && image.Whole(TiffTag.PHOTOMETRIC) == (int)Photometric.YCBCR)
        {
            tiff.SetField(TiffTag.JPEGCOLORMODE, JpegColorMode.RGB);
        }
    }

    public int Width { get; }

    public int Height { get; }

    public int RowBytes { get; }

    public PixelFormat Pixels { get; }

    /// <summary>The block at a corner, in the machine's byte order; empty where the file leaves it out as all missing.</summary>
    public ReadOnlySpan<byte> At(int column, int row)
    {
        if (loaded != (column, row))
        {
            isSparse = !Faults.GuardLibrary(image.Name, () => Load(column, row));
            loaded = (column, row);
        }

        return isSparse ? [] : block;
    }

    /// <summary>The runtime inflates several times as fast as the library, which also lacks Zstandard.</summary>
    private Codec? OwnCodec(Compression compression) => compression switch
    {
        Zstandard => Codecs.Zstandard,
        Compression.DEFLATE or Compression.ADOBE_DEFLATE when !byRows => Codecs.Zlib,
        _ when tiff.IsCodecConfigured(compression) => null,
        _ => throw RasterMessages.UnknownCompression(image.Name, (ushort)compression),
    };

    private bool Load(int column, int row)
    {
        block = block.Length > 0 ? block : new byte[RowBytes * Height];
        var index = isTiled ? tiff.ComputeTile(column, row, 0, plane) : tiff.ComputeStrip(row, plane);
        if (packedLengths[index] == 0)
        {
            return false;
        }

        // The last strip may be short, while tiles are padded.
        var length = RowBytes * (isTiled ? Height : Math.Min(Height, image.Height - row));
        var isWhole = (byRows, codec) switch
        {
            (true, _) => ReadRow(row),
            (_, not null) => ReadWithOwnCodec(index, length),
            _ when isTiled => tiff.ReadEncodedTile(index, block, 0, length) == length,
            _ => tiff.ReadEncodedStrip(index, block, 0, length) == length,
        };
        return isWhole ? true : throw FileMessages.Damaged(image.Name, Damage.TiffBlock);
    }

    // A compressed strip can be entered only at its start.
    private bool ReadRow(int row)
    {
        var first = row - (row % stripRows);
        var next = loaded.Row >= first && loaded.Row < row ? loaded.Row + 1 : first;
        while (next <= row && tiff.ReadScanline(block, next, plane))
        {
            next++;
        }

        return next > row;
    }

    private bool ReadWithOwnCodec(int index, int length)
    {
        var count = (int)packedLengths[index];
        packed = packed.Length < count ? new byte[count] : packed;
        var read = isTiled ? tiff.ReadRawTile(index, packed, 0, count) : tiff.ReadRawStrip(index, packed, 0, count);
        if (read != count || codec!(new ArraySegment<byte>(packed, 0, count), block) < length)
        {
            return false;
        }

        for (var start = 0; start < length; start += RowBytes)
        {
            Pixels.Restore(block.AsSpan(start, RowBytes), predictor, tiff.IsByteSwapped());
        }

        return true;
    }
}
