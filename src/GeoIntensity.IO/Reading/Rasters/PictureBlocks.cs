using BitMiracle.LibTiff.Classic;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>
/// Unpacks JPEG and fax blocks with LibTiff.NET. It reads nothing else, because it lacks Zstandard, and fails on the
/// predictor of 64-bit numbers and on big-endian BigTIFF.
/// </summary>
internal sealed class PictureBlocks : IDisposable
{
    private readonly TiffLayout layout;
    private readonly Tiff tiff;

    // The library's default is to print every GeoTIFF tag as a warning, and it has one handler for the whole process.
    static PictureBlocks() => QuietHandler.Install();

    public PictureBlocks(TiffLayout layout, Stream file)
    {
        this.layout = layout;
        file.Position = 0;
        var opened = Tiff.ClientOpen(QuietHandler.OwnName, "r", file, new TiffStream());
        if (opened is null || (layout.Image.Index > 0 && !opened.SetDirectory((short)layout.Image.Index)))
        {
            throw RasterMessages.UnknownCompression(layout.Image.Name, (int)layout.Compression);
        }

        tiff = opened;
        if (layout.Compression == TiffCompression.Jpeg && layout.Image.Whole(Tag.Photometric) == (int)Photometric.YCBCR)
        {
            tiff.SetField(TiffTag.JPEGCOLORMODE, JpegColorMode.RGB);
        }
    }

    public void Read(int index, byte[] block, int length)
    {
        var read = layout.IsTiled
            ? tiff.ReadEncodedTile(index, block, 0, block.Length)
            : tiff.ReadEncodedStrip(index, block, 0, length);
        if (read < length)
        {
            throw FileMessages.Damaged(layout.Image.Name, Damage.TiffBlock);
        }
    }

    public void Dispose() => tiff.Dispose();

    /// <summary>Keeps quiet about the files opened here, whose failures show in results, and passes on all else.</summary>
    private sealed class QuietHandler : TiffErrorHandler
    {
        public const string OwnName = "GeoIntensity raster";

        private TiffErrorHandler? earlier;

        public static void Install()
        {
            var handler = new QuietHandler();
            handler.earlier = Tiff.SetErrorHandler(handler);
        }

        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) =>
            OtherThan(tif)?.ErrorHandler(tif, method, format, args);

        public override void ErrorHandlerExt(
            Tiff tif, object clientData, string method, string format, params object[] args) =>
            OtherThan(tif)?.ErrorHandlerExt(tif, clientData, method, format, args);

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) =>
            OtherThan(tif)?.WarningHandler(tif, method, format, args);

        public override void WarningHandlerExt(
            Tiff tif, object clientData, string method, string format, params object[] args) =>
            OtherThan(tif)?.WarningHandlerExt(tif, clientData, method, format, args);

        private TiffErrorHandler? OtherThan(Tiff? tiff) => tiff is null || tiff.FileName() == OwnName ? null : earlier;
    }
}
