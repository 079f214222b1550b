using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Layers;
using GeoIntensity.IO.Reading.Rasters;

namespace GeoIntensity.IO;

/// <summary>Reads areas, grids, streets, zones, exposure, context and covariates from a file in any supported format.</summary>
public static partial class LayerFile
{
    /// <summary>Reads the polygons of a study area or of its gaps; from a file with none, the lines around them.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The file is missing, damaged or ambiguous, or has no such shape.</exception>
    public static ShapeLayer ReadArea(string path, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        using var file = Open(InputPath.Parse(path), options, cancellation);
        return ReadArea(file);
    }

    /// <summary>Reads polygons with their ids and, from a stored grid, their centres.</summary>
    /// <param name="path">The file.</param>
    /// <param name="idField">The column of ids. Default: <c>cell_id</c>, if there is one.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">
    /// The file cannot be used, an id is empty, or there are too many cells.
    /// </exception>
    public static ShapeLayer ReadGrid(
        string path, string? idField = null, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        using var file = Open(InputPath.Parse(path), options, cancellation);
        return ReadGrid(file, idField);
    }

    /// <summary>Reads the centre lines of streets, each with its <see cref="Shape.Street"/>; or a stored street layer.</summary>
    /// <param name="path">The file.</param>
    /// <param name="fields">The fields of names, classes and traffic. Default: names and classes are detected.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The file cannot be used, holds no lines, or lacks a field.</exception>
    public static ShapeLayer ReadStreets(
        string path, StreetFieldNames? fields = null, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        using var file = Open(InputPath.Parse(path), options, cancellation);
        return StreetLayer.Read(file, fields ?? new());
    }

    /// <summary>Reads points or polygons with their values, or opens a GeoTIFF. A missing value is NaN.</summary>
    /// <param name="path">The file.</param>
    /// <param name="valueField">The column of values. Default: each feature counts as 1.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The file cannot be used, or a value is negative or no number.</exception>
    public static ShapeLayer ReadExposure(
        string path, string? valueField = null, ReadOptions? options = null, CancellationToken cancellation = default) =>
        ExposureLayer.Read(path, valueField, options ?? new(), cancellation);

    /// <summary>Reads districts, each with its <see cref="Shape.Id"/> and <see cref="Shape.Attributes"/>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="idField">The column that names them. Default: the likeliest, as a note says; else their numbers.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The file is missing, damaged or ambiguous, or an id is empty.</exception>
    public static ShapeLayer ReadZones(
        string path, string? idField = null, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        using var file = Open(InputPath.Parse(path), options, cancellation);
        return ReadZones(file, idField);
    }

    /// <summary>Reads points, lines and polygons to draw on a map.</summary>
    /// <param name="path">The file. With <c>|field=NAME</c>, each feature's <see cref="Shape.Id"/> is its label.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The file is missing, damaged or ambiguous, or lacks the field.</exception>
    public static ShapeLayer ReadContext(string path, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        var input = InputPath.Parse(path, takesField: true);
        using var file = Open(input, options, cancellation);
        var reading = new LayerReading(file, Purpose.Features, input.Field);
        if (input.Field is null)
        {
            return reading.Read();
        }

        var column = reading.Data.Column(input.Field, ReadingFlags.Context);
        return reading.Read([column], (row, shape) => row.Text(column) is [_, ..] label ? shape with { Id = label } : shape);
    }

    /// <summary>Reads points, lines or polygons with a field's values, or opens one band of a GeoTIFF.</summary>
    /// <param name="path">The file, which may end in <c>|field=NAME</c>.</param>
    /// <param name="field">The column of numbers or categories. Default: only the shapes count.</param>
    /// <param name="band">A raster's band, from 1. Default: the first.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The file cannot be used, or lacks the field or band.</exception>
    public static Covariate ReadCovariate(
        string path,
        string? field = null,
        int? band = null,
        ReadOptions? options = null,
        CancellationToken cancellation = default)
    {
        var input = InputPath.Parse(path, takesField: true);
        field ??= input.Field;
        if (RasterFile.Open(input, band, options ?? new(), cancellation) is { } raster)
        {
            return field is null ? new Covariate { Raster = raster } : throw RasterMessages.FieldOfRaster(raster.Name, field);
        }

        using var file = Open(input, options, cancellation);
        return band is null ? CovariateLayer.Read(file, field) : throw RasterMessages.BandOfShapes(file.Name);
    }

    internal static ShapeLayer ReadArea(OpenedFile file) => LayerReading.OfArea(file).Read();

    internal static ShapeLayer ReadGrid(OpenedFile file, string? idField) => GridLayer.Read(file, idField);

    internal static ShapeLayer ReadExposure(OpenedFile file, string? valueField) => ExposureLayer.Read(file, valueField);

    internal static ShapeLayer ReadZones(OpenedFile file, string? idField) => ZoneLayer.Read(file, idField);

    private static OpenedFile Open(InputPath path, ReadOptions? options, CancellationToken cancellation) =>
        new(path, null, options ?? new(), cancellation);
}
