using GeoIntensity.IO.Writing.Drawing;
using GeoIntensity.IO.Writing.GeoPackage;
using GeoIntensity.IO.Writing.Layers;
using GeoIntensity.IO.Writing.Report;

namespace GeoIntensity.IO.Writing;

/// <summary>One kind of output file.</summary>
internal interface IOutputFormat
{
    /// <summary>Stages the file and its side files. Nothing may change at the target before the staging commits.</summary>
    void Write(OutputJob job);
}

/// <summary>The formats by extension.</summary>
internal static class OutputFormats
{
    public static IOutputFormat For(string path) => Find(path)
        ?? throw new GeoIntensityException(FailureKind.Usage, $"Cannot tell the format of the output '{path}'. End its name in .gpkg, .geojson, .shp, .csv, .html or .svg.");

    public static IOutputFormat? Find(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".gpkg" => new GeoPackageFormat(),
        ".geojson" => new GeoJsonFormat(),
        ".shp" => new ShapefileFormat(),
        ".csv" => new CsvFormat(),
        ".html" => new ReportFormat(),
        ".svg" => new SvgMapFormat(),
        _ => null,
    };
}
