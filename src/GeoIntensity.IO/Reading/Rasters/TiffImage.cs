using System.Runtime.InteropServices;
using System.Text;
using BitMiracle.LibTiff.Classic;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>One open image of a TIFF file, with its tags as plain values. For one thread.</summary>
internal sealed class TiffImage : IDisposable
{
    private readonly Stream stream;

    // The library's default is to print every GeoTIFF tag as a warning, and it has one handler for the whole process.
    static TiffImage() => QuietHandler.Install();

    public TiffImage(string name, Stream stream, short directory = 0)
    {
        Name = name;
        this.stream = stream;
        try
        {
            var tiff = Faults.GuardLibrary(name, () => Tiff.ClientOpen(QuietHandler.OwnName, "r", stream, new TiffStream()));
            var isOpen = tiff is not null && (directory == 0 || Faults.GuardLibrary(name, () => tiff.SetDirectory(directory)));
            Tiff = isOpen ? tiff! : throw FileMessages.Damaged(name, Damage.TiffHeader);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public string Name { get; }

    public Tiff Tiff { get; }

    public long FileBytes => stream.Length;

    public int Width => Whole(TiffTag.IMAGEWIDTH) ?? 0;

    public int Height => Whole(TiffTag.IMAGELENGTH) ?? 0;

    public int Samples => Whole(TiffTag.SAMPLESPERPIXEL) ?? 1;

    /// <summary>A tag of one number. One that the library does not know comes as a count and an array.</summary>
    public int? Whole(TiffTag tag) => Tiff.GetField(tag) switch
    {
        [var only] => only.ToInt(),
        [_, var values] => values.ToShortArray() is [var first, ..] ? first : null,
        _ => null,
    };

    public double[] Doubles(int tag) => Tiff.GetField((TiffTag)tag) is [_, var values] ? values.ToDoubleArray() ?? [] : [];

    public ushort[] Shorts(int tag) =>
        Tiff.GetField((TiffTag)tag) is [_, var values] ? MemoryMarshal.Cast<byte, ushort>(values.GetBytes()).ToArray() : [];

    public string? Text(int tag) =>
        Tiff.GetField((TiffTag)tag) is [.., var value] && value.GetBytes() is { } bytes
            ? Encoding.UTF8.GetString(bytes).TrimEnd('\0')
            : null;

    public void Dispose()
    {
        Tiff.Dispose();
        stream.Dispose();
    }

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

        public override void ErrorHandlerExt(Tiff tif, object clientData, string method, string format, params object[] args) =>
            OtherThan(tif)?.ErrorHandlerExt(tif, clientData, method, format, args);

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) =>
            OtherThan(tif)?.WarningHandler(tif, method, format, args);

        public override void WarningHandlerExt(Tiff tif, object clientData, string method, string format, params object[] args) =>
            OtherThan(tif)?.WarningHandlerExt(tif, clientData, method, format, args);

        private TiffErrorHandler? OtherThan(Tiff? tiff) => tiff is null || tiff.FileName() == OwnName ? null : earlier;
    }
}
