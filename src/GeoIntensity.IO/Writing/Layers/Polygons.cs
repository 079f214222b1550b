using GeoIntensity.IO.Reading.Shapes;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>Prepares a cell's shape for a file. Coordinates are never rounded, so a valid shape stays valid and a stored grid is exact.</summary>
internal static class Polygons
{
    /// <summary>One geometry type for every feature, with shells counterclockwise and holes clockwise, as RFC 7946 asks.</summary>
    public static MultiPolygon Of(Geometry shape) => shape.Factory.CreateMultiPolygon([.. GeometryParts.Of(shape).OfType<Polygon>().Select(Oriented)]);

    /// <summary>Writes the three levels of nested lists that GeoJSON and WKT share.</summary>
    public static void WriteNested(TextWriter writer, Geometry shape, char open, char close, Action<double, double> writePoint)
    {
        void WriteList(int count, Action<int> writeItem)
        {
            writer.Write(open);
            for (int i = 0; i < count; i++)
            {
                writer.Write(i > 0 ? "," : "");
                writeItem(i);
            }

            writer.Write(close);
        }

        var polygons = Of(shape);
        WriteList(polygons.Count, part =>
        {
            var polygon = (Polygon)polygons[part];
            WriteList(1 + polygon.NumInteriorRings, ring =>
            {
                var points = (ring == 0 ? polygon.Shell : polygon.Holes[ring - 1]).CoordinateSequence;
                WriteList(points.Count, i => writePoint(points.GetX(i), points.GetY(i)));
            });
        });
    }

    private static Polygon Oriented(Polygon polygon) =>
        polygon.Factory.CreatePolygon(Oriented(polygon.Shell, counterclockwise: true), Array.ConvertAll(polygon.Holes, hole => Oriented(hole, counterclockwise: false)));

    private static LinearRing Oriented(LinearRing ring, bool counterclockwise) =>
        Orientation.IsCCW(ring.CoordinateSequence) == counterclockwise ? ring : (LinearRing)((Geometry)ring).Reverse();
}
