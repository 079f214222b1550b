using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Alerting;

/// <summary>Gives alerts their names and shapes.</summary>
/// <param name="blank">The cells and zones.</param>
/// <param name="byCell">Each cell's events by period.</param>
/// <param name="idsAreNames">Whether the cells are the user's own districts.</param>
internal sealed class AlertPlaces(CellLayer blank, int[]?[] byCell, bool idsAreNames)
{
    private const string JunctionSeparator = " & ";

    public string NameOf(AlertWindow alert, int last) => alert.Zone is { } zone
        ? AlertWords.OfZone(blank.Zones[zone].Cell.Id)
        : NameOf(alert.Cells, alert.First, last);

    /// <summary>After the cells, or the street, with most of the events in those periods.</summary>
    public string NameOf(IReadOnlyList<int> cells, int first, int last)
    {
        if (cells.Count == 0)
        {
            return AlertWords.WholeMap;
        }

        (CellResult Cell, long Events)[] busiest =
        [
            .. cells
                .Select(cell => (Cell: blank.Cells[cell], Events: byCell[cell]![first..(last + 1)].Sum(count => (long)count)))
                .OrderByDescending(cell => cell.Events),
        ];
        var peak = busiest[0].Cell;
        string? street = blank.IsStreets ? BusiestStreet(busiest) : null;
        string name = street ?? peak.Place ?? (idsAreNames ? AlertWords.OfZone(peak.Id) : AlertWords.OfCell(peak.Id));
        name = street is null && cells.Count > 1 ? AlertWords.Around(name) : name;
        return peak.Zone is { } zone ? $"{name}, {AlertWords.OfZone(zone)}" : name;
    }

    public long EventsIn(IReadOnlyList<int> cells, int first) =>
        cells.Sum(cell => byCell[cell]![first..].Sum(count => (long)count));

    /// <summary>The alert as one large cell: lines on streets, and otherwise polygons.</summary>
    public CellResult FeatureOf(Alert alert, CancellationToken cancellation)
    {
        var window = alert.Window!;
        CellResult[] cells = window.Kind == AlertKind.Map ? [] : [.. window.Cells.Select(cell => blank.Cells[cell])];
        IReadOnlyList<CellResult> parts = window.Kind == AlertKind.Map ? blank.Cells : cells;
        var shape = window switch
        {
            _ when blank.IsStreets => Lines(parts),
            { Zone: { } zone } => blank.Zones[zone].Cell.Geometry,
            { Kind: AlertKind.Map } => blank.Boundary,
            _ => Dissolver.Union(Array.ConvertAll(cells, cell => cell.Geometry), cancellation),
        };
        var middle = shape.InteriorPoint;
        double area = window.Zone is { } index ? blank.Zones[index].Cell.Area : parts.Sum(cell => cell.Area);
        string id = Wording.Amount(alert.Rank);
        return new CellResult(id, shape, middle.X, middle.Y, area) { Rank = alert.Rank, Place = alert.Place };
    }

    private static MultiLineString Lines(IReadOnlyList<CellResult> units)
    {
        Geometry[] shapes = [.. units.Select(unit => unit.Geometry)];
        var lines = shapes.SelectMany(shape => Enumerable.Range(0, shape.NumGeometries).Select(shape.GetGeometryN));
        return shapes[0].Factory.CreateMultiLineString([.. lines.OfType<LineString>()]);
    }

    /// <summary>
    /// A junction's events count for each of its streets, and it gives the name only where it holds all of theirs.
    /// </summary>
    private static string? BusiestStreet((CellResult Cell, long Events)[] units)
    {
        var byName =
            from unit in units
            where unit.Cell.Place is not null
            from name in unit.Cell.Place!.Split(JunctionSeparator).Append(unit.Cell.Place).Distinct()
            group unit.Events by name into named
            orderby named.Sum() descending, named.Key.Length descending
            select named.Key;
        return byName.FirstOrDefault();
    }
}
