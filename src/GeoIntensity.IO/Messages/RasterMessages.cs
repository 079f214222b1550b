namespace GeoIntensity.IO.Messages;

/// <summary>What is said in opening a GeoTIFF.</summary>
internal static class RasterMessages
{
    private static readonly DiagnosticCode RasterBand =
        new("raster-band", "A raster has several bands, of which one was taken, or lacks the one that was named.");

    private static readonly DiagnosticCode NoDataGuessed =
        new("raster-no-data", "A raster declares no value for missing pixels, and a usual one was found in its corner.");

    private static readonly DiagnosticCode NotGeoreferenced =
        new("raster-without-place", "A TIFF does not say where on the map it lies.");

    public static GeoIntensityException FieldOfRaster(string file, string field) => CommonCodes.InvalidOption.UsageError(
        $"{file} is a raster, so it has no field {field:quote}. Leave the field out, or choose a band with FILE|band=N.");

    public static GeoIntensityException BandOfShapes(string file) => CommonCodes.InvalidOption.UsageError(
        $"{file} is no raster, so it has no bands. Leave the band out, or choose a field with FILE|field=NAME.");

    public static GeoIntensityException NoSuchBand(string file, int band, int bands) =>
        RasterBand.UsageError($"{file} has {bands:#band}, counted from 1, and so no band {band}.");

    public static Diagnostic FirstBand(int bands) =>
        RasterBand.Note($"The first of {bands} bands is used; FILE|band=N takes another.");

    public static Diagnostic UndeclaredNoData(double value) => NoDataGuessed.Note(
        $"The raster declares no value for missing pixels. Its corner holds {value}, which is taken to mean no data.");

    public static GeoIntensityException NoPlace(string file) => NotGeoreferenced.InputError(
        $"{file} has no pixel size and origin, in itself or in a .tfw file beside it. "
        + $"Export it as a GeoTIFF; gdalwarp does that for one that has only control points.");

    public static GeoIntensityException PlacedByControlPoints(string file) => NotGeoreferenced.InputError(
        $"{file} is placed by control points in its .aux.xml file. Export it from ArcGIS as a new GeoTIFF, or use gdalwarp.");

    public static Diagnostic SideFileIgnored(string sideFile) => FileMessages.DamagedFile.Warning(
        $"The side file {sideFile} is damaged and is not read, so any system, scale or value for no data in it is lost. "
        + $"Restore it, or delete it.");

    public static GeoIntensityException UnknownUnit(int unit) =>
        FormatMessages.UnsupportedFormat.InputError($"Its unit, with the code {unit:D}, is not known.");

    public static GeoIntensityException UnknownCompression(string file, int compression) => Unsupported(
        file, $"a compression that cannot be read (TIFF code {compression:D})");

    public static GeoIntensityException UnknownPixels(string file) => Unsupported(file, $"pixels that are not plain numbers");

    public static GeoIntensityException BlockTooLarge(string file) => Unsupported(file, $"blocks that are too large to hold");

    public static GeoIntensityException PackedTooLarge(string file) => FileMessages.OverLimit.InputError(
        $"{file} is too large to read from an archive. Unpack it, and give the raster itself.");

    public static GeoIntensityException CrsFails(string file, GeoIntensityException cause) =>
        FormatMessages.UnsupportedFormat.InputError(
            $"The coordinate system that {file} states cannot be used. {cause.Diagnostic} "
            + $"If you know the right one, give it as FILE|crs=EPSG:n; or reproject the raster with gdalwarp.",
            cause);

    private static GeoIntensityException Unsupported(string file, Sentence feature) =>
        FormatMessages.UnsupportedFormat.InputError(
            $"{file} has {feature}. Save it again from QGIS or with gdal_translate, as a tiled GeoTIFF with DEFLATE "
            + $"compression.");
}
