using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Layers;

namespace GeoIntensity.IO;

/// <summary>Reads polygons and exposure from a file in any supported format.</summary>
public static class LayerFile
{
    /// <summary>Reads the polygons of a study area or of its gaps.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The file is missing, damaged or ambiguous, or has no polygon that meets the conditions.</exception>
    public static ShapeLayer ReadArea(string path, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        using var file = new OpenedFile(path, null, options ?? new(), cancellation);
        return new LayerReading(file.Name, file.Choose(Purpose.Polygons), Purpose.Polygons).Read([], (_, shape) => shape);
    }

    /// <summary>Reads polygons with their ids and, from a stored grid, their centres.</summary>
    /// <param name="path">The file.</param>
    /// <param name="idField">The column of ids. Default: <c>cell_id</c>, if there is one.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The file is missing, damaged or ambiguous, an id is empty, or there are over 1,000,000 cells.</exception>
    public static ShapeLayer ReadGrid(string path, string? idField = null, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        using var file = new OpenedFile(path, null, options ?? new(), cancellation);
        var table = file.Choose(Purpose.Polygons);
        var fields = new GridFields(table.Data, idField);
        return new LayerReading(file.Name, table, Purpose.Polygons).Read(fields.Columns, fields.Describe);
    }

    /// <summary>Reads points or polygons with their values.</summary>
    /// <param name="path">The file.</param>
    /// <param name="valueField">The column of values. Default: each feature counts as 1.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The file is missing, damaged or ambiguous, or a value is negative or no number.</exception>
    public static ShapeLayer ReadExposure(string path, string? valueField = null, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        using var file = new OpenedFile(path, null, options ?? new(), cancellation);
        var table = file.Choose(Purpose.Either);
        var reading = new LayerReading(file.Name, table, Purpose.Either);
        if (valueField is null)
        {
            return reading.Read([], (_, shape) => shape);
        }

        var field = new ExposureField(table.Data, valueField);
        return reading.Read([field.Column], field.Describe);
    }
}
