using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>Finds a raster's coordinate system, and the transform from its pixels to that system.</summary>
internal static class RasterPlace
{
    private static readonly string[] WorldFiles = [".tfw", ".tifw", ".tiffw", ".wld"];

    public static (CoordinateSystem? Crs, double[] Transform) Of(
        TiffImage image, GeoKeys keys, ByteSource source, GdalExtras extras, CoordinateSystem? given)
    {
        if (extras.HasControlPoints)
        {
            throw RasterMessages.PlacedByControlPoints(source.Name);
        }

        var transform = extras.GeoTransform.Length == 6
            ? extras.GeoTransform
            : FromTags(image, keys) ?? FromWorldFile(source);
        if (transform is not [_, var a, var b, _, var c, var d] || !transform.All(double.IsFinite) || a * d == b * c)
        {
            throw RasterMessages.NoPlace(source.Name);
        }

        if (given is not null)
        {
            return (given, transform);
        }

        try
        {
            if (extras.Crs is null && GeoKeyCrs.Of(keys) is { } stated)
            {
                // A code may come with another unit than its own, as with state planes in feet.
                var ratio = stated.IsGeographic ? 1 : (GeoKeyCrs.MetersPerUnit(keys) / stated.MetersPerUnit) ?? 1;
                var isSameUnit = Math.Abs(ratio - 1) < 1e-9;
                return (stated, isSameUnit ? transform : Array.ConvertAll(transform, value => value * ratio));
            }

            var text = extras.Crs ?? (source.Sibling(".prj") is { } prj ? TextEncodings.HeadText(prj) : null);
            return (text is { Length: > 0 } ? CoordinateSystem.Parse(text) : null, transform);
        }
        catch (GeoIntensityException fault)
        {
            throw RasterMessages.CrsFails(source.Name, fault);
        }
    }

    private static double[]? FromTags(TiffImage image, GeoKeys keys)
    {
        var tags = (image.Numbers(Tag.Matrix), image.Numbers(Tag.PixelScale), image.Numbers(Tag.TiePoints));
        double[]? transform = tags switch
        {
            (_, [var width, var height, ..], [var column, var row, _, var x, var y, ..]) when width * height != 0 =>
                [x - (column * width), width, 0, y + (row * Math.Abs(height)), 0, -Math.Abs(height)],
            ({ Length: 16 } m, _, _) => [m[3], m[0], m[1], m[7], m[4], m[5]],
            _ => null,
        };
        return transform is not null && keys.PixelIsPoint ? FromCenter(transform) : transform;
    }

    private static double[]? FromWorldFile(ByteSource source)
    {
        var file = WorldFiles.Select(source.Sibling).FirstOrDefault(found => found is not null);
        var numbers = GdalExtras.Numbers(file is null ? null : TextEncodings.HeadText(file));
        return numbers is [var a, var c, var b, var d, var x, var y] ? FromCenter([x, a, b, y, c, d]) : null;
    }

    /// <summary>Moves the origin from the first pixel's centre to its outer corner.</summary>
    private static double[] FromCenter(double[] t) =>
        [t[0] - ((t[1] + t[2]) / 2), t[1], t[2], t[3] - ((t[4] + t[5]) / 2), t[4], t[5]];
}
