using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Layers;

/// <summary>A grid's cells with their ids and, where the grid is one of ours, their centres.</summary>
internal sealed class GridLayer
{
    private readonly Dataset data;
    private readonly int? id;
    private readonly (int X, int Y, NumberColumns Numbers)? center;
    private int cells;

    private GridLayer(Dataset data, string? idField)
    {
        this.data = data;
        var stored = data.FindColumn("cell_id");
        id = idField is null ? stored : data.Column(idField, ReadingFlags.GridId);
        if (stored is not null && data.FindColumn("center_x") is { } x && data.FindColumn("center_y") is { } y)
        {
            center = (x, y, new NumberColumns(data, NumberKind.Any, x, y));
        }
    }

    public static ShapeLayer Read(OpenedFile file, string? idField)
    {
        var reading = new LayerReading(file, Purpose.Polygons, idField);
        var grid = new GridLayer(reading.Data, idField);
        return reading.Read(new[] { grid.id, grid.center?.X, grid.center?.Y }.OfType<int>(), grid.Describe);
    }

    private Shape Describe(Row row, Shape shape)
    {
        if (++cells > ShapeLayer.MostCells)
        {
            throw LayerFileMessages.TooManyCells(data.Name, ShapeLayer.MostCells);
        }

        var name = id is { } column ? row.Text(column) : null;
        if (name?.Length == 0)
        {
            throw LayerFileMessages.CellWithoutId(data.Name, data.At(row.Number), data.Columns[id!.Value]);
        }

        return shape with { Id = name, Center = Center(row) };
    }

    private (double X, double Y)? Center(Row row) =>
        center is { } at && at.Numbers.TryRead(row, at.X, out var x) && at.Numbers.TryRead(row, at.Y, out var y)
            ? (x, y)
            : null;
}
