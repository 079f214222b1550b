using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Tabulating;

/// <summary>A feature's shape as files hold it: a multiline on streets, and otherwise a multipolygon.</summary>
internal static class FeatureShapes
{
    /// <summary>The type's name in GeoJSON. Other formats spell it in capitals.</summary>
    public static string TypeName(bool lines) => lines ? "MultiLineString" : "MultiPolygon";

    public static Geometry Of(Geometry shape) => shape is ILineal ? AsMultiLine(shape) : Polygons.Of(shape);

    public static MultiLineString AsMultiLine(Geometry shape) => shape.Factory.CreateMultiLineString(LinesOf(shape));

    /// <summary>The lines that are not empty.</summary>
    public static LineString[] LinesOf(Geometry shape) => shape switch
    {
        LineString { IsEmpty: false } line => [line],
        GeometryCollection collection => [.. collection.Geometries.SelectMany(LinesOf)],
        _ => [],
    };

    /// <summary>Writes the nested lists of points that GeoJSON and WKT share.</summary>
    public static void WriteNested(
        TextWriter writer, Geometry shape, char open, char close, Action<TextWriter, double, double> writePoint)
    {
        void WriteList(int count, Action<int> writeItem)
        {
            writer.Write(open);
            for (int i = 0; i < count; i++)
            {
                if (i > 0)
                {
                    writer.Write(',');
                }

                writeItem(i);
            }

            writer.Write(close);
        }

        void WriteRing(OrientedRing ring) => WriteList(ring.Count, i =>
        {
            var (x, y) = ring[i];
            writePoint(writer, x, y);
        });

        void WritePolygon(Polygon polygon) =>
            WriteList(1 + polygon.NumInteriorRings, ring => WriteRing(new OrientedRing(polygon, ring)));

        void WriteLine(CoordinateSequence points) =>
            WriteList(points.Count, i => writePoint(writer, points.GetX(i), points.GetY(i)));

        if (shape is ILineal)
        {
            var lines = LinesOf(shape);
            WriteList(lines.Length, line => WriteLine(lines[line].CoordinateSequence));
            return;
        }

        var parts = Polygons.PartsOf(shape);
        WriteList(parts.Length, part => WritePolygon(parts[part]));
    }
}
