using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Rasters;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Layers;

/// <summary>Points, polygons or pixels with their population or the like. A missing value is NaN, which is not zero.</summary>
internal static class ExposureLayer
{
    public static ShapeLayer Read(string path, string? field, ReadOptions options, CancellationToken cancellation)
    {
        var input = InputPath.Parse(path, takesBand: true);
        if (RasterFile.Open(input, input.Band, options, cancellation) is { } raster)
        {
            return field is null ? ShapeLayer.FromRaster(raster) : throw RasterMessages.FieldOfRaster(raster.Name, field);
        }

        using var file = new OpenedFile(input, null, options, cancellation);
        return input.Band is null ? Read(file, field) : throw RasterMessages.BandOfShapes(file.Name);
    }

    public static ShapeLayer Read(OpenedFile file, string? field)
    {
        var reading = new LayerReading(file, Purpose.Either, field);
        if (field is null)
        {
            var shapes = reading.Read();
            return UnusedNumbers.In(reading, shapes) is [_, ..] unused
                ? shapes with { Diagnostics = [.. shapes.Diagnostics, UnusedFieldMessages.OfExposure(unused)] }
                : shapes;
        }

        var data = reading.Data;
        var column = data.Column(field, ReadingFlags.ExposureField);
        var numbers = new NumberColumns(data, NumberKind.Any, column);

        double ValueOf(Row row)
        {
            if (numbers.TryRead(row, column, out var value) && value >= 0)
            {
                return value;
            }

            return Spelling.IsMissing(row.Chars(column))
                ? double.NaN
                : throw LayerFileMessages.UnusableExposure(data.Name, data.Cited(row, column), data.Columns[column]);
        }

        var layer = reading.Read([column], (row, shape) => shape with { Value = ValueOf(row) });
        return layer.Shapes.Any(shape => shape.Value >= 0)
            ? layer
            : throw LayerFileMessages.NoValues(data.Name, data.Columns[column]);
    }
}
