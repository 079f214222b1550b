using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Polygonize;

namespace GeoIntensity.Grids;

/// <summary>Takes a layer that has lines and no polygon for what its lines enclose. Any other layer stays as it is.</summary>
internal static class Outlines
{
    /// <summary>Loose ends up to this share of the lines' length are overshoots of drawing. More is a part left open.</summary>
    private const double LargestLooseShare = 0.01;

    /// <summary>One feature for all the lines, which may be pieces of one outline.</summary>
    public static ShapeLayer Together(ShapeLayer layer, Action<Diagnostic> note)
    {
        if (!HasOnlyLines(layer))
        {
            return layer;
        }

        var (enclosed, holes) = Enclosed(layer.Name, layer.Shapes.Index());
        note(AreaMessages.LinesEnclose(layer.Name, holes));
        return layer with { Shapes = [new Shape(enclosed)] };
    }

    /// <summary>Each feature for what its own lines enclose, with its id and fields.</summary>
    public static ShapeLayer Each(ShapeLayer layer, Action<Diagnostic> note)
    {
        if (!HasOnlyLines(layer))
        {
            return layer;
        }

        var enclosed = layer.Shapes.Index().Select(feature => Enclosed(layer.Name, [feature])).ToList();
        note(AreaMessages.LinesEnclose(layer.Name, enclosed.Sum(inside => inside.Holes)));
        var shapes = layer.Shapes.Zip(enclosed, (shape, inside) => shape with { Geometry = inside.Polygons });
        return layer with { Shapes = [.. shapes] };
    }

    private static bool HasOnlyLines(ShapeLayer layer) =>
        !layer.Shapes.Any(shape => PolygonParts.Of(shape.Geometry).Any()) && layer.Shapes.Any(shape => shape.Geometry.Length != 0);

    private static (Geometry Polygons, int Holes) Enclosed(string layer, IEnumerable<(int Index, Shape Item)> features)
    {
        var lines = new List<LineString>();
        foreach (var (index, shape) in features)
        {
            if (!Array.TrueForAll(shape.Geometry.Coordinates, point => point.IsValid))
            {
                throw AreaMessages.CoordinateNotFinite(layer, index + 1);
            }

            lines.AddRange(LineStringExtracter.GetLines(shape.Geometry).Cast<LineString>().Where(line => line.Length > 0));
        }

        // The union cuts the lines where they cross, and keeps one of each stretch that two neighbours drew.
        Geometry all = PolygonParts.Factory.CreateMultiLineString([.. lines]);
        var noded = OverlayNGRobust.Union(all);
        var polygonizer = new Polygonizer();
        polygonizer.Add(noded);
        RequireClosed(layer, noded, [.. polygonizer.GetDangles(), .. polygonizer.GetCutEdges()]);

        // Faces side by side are all kept. One inside another's hole is a lake, and one inside that an island.
        Polygon[] faces = [.. polygonizer.GetPolygons().Cast<Polygon>()];
        var rings = faces.SelectMany(face => face.Holes).Select(hole => new RingIndex(hole.Coordinates)).ToList();
        bool IsLand(Polygon face)
        {
            var middle = face.InteriorPoint;
            return rings.Count(ring => ring.SideOf(middle.X, middle.Y, tolerance: 0) == Side.Inside) % 2 == 0;
        }

        var land = Array.FindAll(faces, IsLand);
        return (Dissolver.Union(land, CancellationToken.None), faces.Length - land.Length);
    }

    private static void RequireClosed(string layer, Geometry noded, LineString[] loose)
    {
        if (loose.Sum(line => line.Length) > LargestLooseShare * noded.Length)
        {
            var ends = loose.SelectMany(line => new[] { line.StartPoint.Coordinate, line.EndPoint.Coordinate });
            var looseEnd = noded.Boundary.Coordinates.Intersect(ends).Order().FirstOrDefault() ?? ends.Min()!;
            throw AreaMessages.LinesAreOpen(layer, looseEnd.X, looseEnd.Y);
        }
    }
}
