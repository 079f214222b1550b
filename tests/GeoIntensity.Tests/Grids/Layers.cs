using GeoIntensity.Grids;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoIntensity.Tests.Grids;

/// <summary>Shapes for the tests of grids.</summary>
internal static class Layers
{
    public static CoordinateSystem Meters { get; } = CoordinateSystem.Parse("local:m");

    public static GeoIntensityException Refusal(Func<object> make) => Assert.Throws<GeoIntensityException>(make);

    public static Geometry Read(string wkt) => new WKTReader().Read(wkt);

    public static Geometry Rectangle(double west, double south, double east, double north) => GeometryFactory.Floating.ToGeometry(new Envelope(west, east, south, north));

    public static ShapeLayer Of(params Shape[] shapes) => new("layer.gpkg", Meters, shapes);

    public static StudyArea Area(params Geometry[] polygons) => Area(Meters, polygons);

    public static StudyArea Area(CoordinateSystem crs, params Geometry[] polygons) =>
        StudyArea.From(new ShapeLayer("area.gpkg", crs, [.. polygons.Select(polygon => new Shape(polygon))]), CancellationToken.None);

    public static HexagonGrid Hexagons(StudyArea area, double width, int threads = 1) => HexagonGrid.Create(area, width, threads, CancellationToken.None);

    /// <summary>A polygon whose distance from the centre is a function of the angle.</summary>
    public static Polygon Star(double x, double y, int vertices, Func<double, double> radius)
    {
        Coordinate At(double angle, double distance) => new(x + (distance * Math.Cos(angle)), y + (distance * Math.Sin(angle)));
        var ring = Enumerable.Range(0, vertices).Select(i => Math.Tau * i / vertices).Select(angle => At(angle, radius(angle))).ToList();
        return GeometryFactory.Floating.CreatePolygon([.. ring, ring[0]]);
    }

    /// <summary>Jagged islands with lakes, far from the origin as projected coordinates are.</summary>
    public static StudyArea Archipelago(Random random) => Area([.. Enumerable.Range(0, random.Next(1, 5)).Select(_ =>
    {
        var (x, y) = (500_000 + (3000 * random.NextDouble()), 5_000_000 + (3000 * random.NextDouble()));
        var land = Star(x, y, random.Next(8, 60), _ => 400 + (900 * random.NextDouble()));
        return land.Difference(Star(x, y, random.Next(3, 9), _ => 20 + (300 * random.NextDouble())));
    })]);

    /// <summary>The grid as a file would hold it.</summary>
    public static ShapeLayer Stored(IGrid grid, StudyArea area, CoordinateSystem crs)
    {
        var transform = area.Transform(area.Plane, crs);
        return new ShapeLayer("grid.gpkg", crs, [.. grid.Cells.Select(cell => new Shape(transform.Apply(cell.Shape)) { Id = cell.Id, Center = transform.Apply(cell.Center.X, cell.Center.Y) })]);
    }

    /// <summary>The layer's polygons as a grid over their own union.</summary>
    public static PolygonGrid Polygons(ShapeLayer layer) => PolygonGrid.Create(StudyArea.From(layer, CancellationToken.None), layer, 1, CancellationToken.None);

    /// <summary>Each corner of each cell and the middle of each of its edges.</summary>
    public static IEnumerable<Coordinate> EdgePoints(IGrid grid) =>
        grid.Cells.SelectMany(cell => GeoIntensity.Grids.Planar.PolygonParts.RingsOf(cell.Shape))
            .SelectMany(ring => ring.Coordinates.Zip(ring.Coordinates.Skip(1), (a, b) => new[] { a, new Coordinate((a.X + b.X) / 2, (a.Y + b.Y) / 2) }))
            .SelectMany(pair => pair);

    public static IEnumerable<Coordinate> Scatter(Random random, Envelope box, int count) =>
        Enumerable.Range(0, count).Select(_ => new Coordinate(box.MinX + (box.Width * ((1.1 * random.NextDouble()) - 0.05)), box.MinY + (box.Height * ((1.1 * random.NextDouble()) - 0.05))));

    public static string? IdAt(IGrid grid, ICellLocator locator, double x, double y) => locator.Locate(x, y) is var cell and >= 0 ? grid.Cells[cell].Id : null;
}
