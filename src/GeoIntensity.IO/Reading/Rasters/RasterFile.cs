using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>Finds the GeoTIFF that a path names: a plain file, a gzip file, or a member of a zip.</summary>
internal static class RasterFile
{
    /// <summary>Null where the path names something else.</summary>
    public static IRaster? Open(InputPath input, int? band, ReadOptions options, CancellationToken cancellation)
    {
        // A pipe could be read only once.
        var path = input.OnlyMatch();
        if (!File.Exists(path) || new FileInfo(path) is { Length: 0, LinkTarget: null })
        {
            return null;
        }

        using var temporary = new TemporaryFiles();
        var file = FileSource.Named(path, path, temporary);
        if (IsTiff(file))
        {
            return GeoTiff.Open(file, OnDisk, band, options.Crs);
        }

        if (PackedTiff(file, input.Layer ?? options.Layer, cancellation) is not { } packed)
        {
            return null;
        }

        return GeoTiff.Open(packed, source => InMemory(source, cancellation), band, options.Crs);
    }

    private static TiffImage OnDisk(ByteSource source)
    {
        var path = Path.GetFullPath(source.LocalPath(CancellationToken.None));
        return TiffImage.First(source.Name, () => FileSource.OpenFile(path, source.Name, bufferSize: 4096));
    }

    private static bool IsTiff(ByteSource source) =>
        source.Head is [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..];

    private static ByteSource? PackedTiff(FileSource file, string? layer, CancellationToken cancellation)
    {
        if (file.Head is [0x1F, 0x8B, ..])
        {
            var unpacked = new GzipSource(file);
            return IsTiff(unpacked) ? unpacked : null;
        }

        if (file.Head is not [(byte)'P', (byte)'K', 3, 4, ..])
        {
            return null;
        }

        bool IsMeant(ZipMember member) =>
            layer is null || new[] { member.MemberPath, member.FileName, Path.GetFileNameWithoutExtension(member.FileName) }
                .Contains(layer, StringComparer.OrdinalIgnoreCase);

        var rasters = ZipMember.List(file, cancellation).Where(member => member.Extension is ".tif" or ".tiff");
        var meant = rasters.Where(IsMeant).ToList();
        return meant.Count <= 1
            ? meant.FirstOrDefault()
            : throw LayerFileMessages.SeveralOtherLayers(file.Name, meant.ConvertAll(member => member.MemberPath));
    }

    // A raster is read later and by several threads, when no temporary copy would be left.
    private static TiffImage InMemory(ByteSource source, CancellationToken cancellation)
    {
        using var content = source.Open();
        var copy = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (content.Read(buffer) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            if (copy.Length + count > ReadLimits.BlockBytes)
            {
                throw RasterMessages.PackedTooLarge(source.Name);
            }

            copy.Write(buffer, 0, count);
        }

        return TiffImage.First(source.Name, () => new MemoryStream(copy.GetBuffer(), 0, (int)copy.Length, writable: false));
    }
}
