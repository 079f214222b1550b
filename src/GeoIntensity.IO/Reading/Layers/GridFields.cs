using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Layers;

/// <summary>The ids of a grid's cells and, where the grid is one of ours, their centres.</summary>
internal sealed class GridFields
{
    private readonly Dataset data;
    private readonly int? id;
    private readonly (int X, int Y, NumberColumns Numbers)? center;
    private int cells;

    public GridFields(Dataset data, string? idField)
    {
        this.data = data;
        var stored = data.FindColumn("cell_id");
        id = idField is null ? stored : data.Column(idField, "--grid-id");
        if (stored is not null && data.FindColumn("center_x") is { } x && data.FindColumn("center_y") is { } y)
        {
            center = (x, y, new NumberColumns(data, NumberKind.Any, x, y));
        }
    }

    public IEnumerable<int> Columns => new[] { id, center?.X, center?.Y }.OfType<int>();

    public Shape Describe(Row row, Shape shape)
    {
        if (++cells > ReadLimits.GridCells)
        {
            throw Faults.Input(FormattableString.Invariant($"{data.Name} has more than the limit of {ReadLimits.GridCells:N0} cells. Use larger cells, or a part of the grid."));
        }

        var name = id is { } column ? row.Text(column) : null;
        if (name?.Length == 0)
        {
            throw Faults.Input($"In {data.Name}, {data.Place(row.Number)} has no {data.Label(id!.Value)}. Give every cell an id, or name another column with --grid-id.");
        }

        return shape with { Id = name, Center = Center(row) };
    }

    private (double X, double Y)? Center(Row row) =>
        center is var (xColumn, yColumn, numbers) && numbers.TryRead(row, xColumn, out var x) && numbers.TryRead(row, yColumn, out var y) ? (x, y) : null;
}
