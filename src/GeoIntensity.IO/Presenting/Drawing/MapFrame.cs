using System.Globalization;
using System.Text;
using GeoIntensity.IO.Tabulating;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace GeoIntensity.IO.Presenting.Drawing;

/// <summary>Fits a part of a plane into the middle of a box on a page, where y runs down.</summary>
internal sealed class MapFrame(Envelope extent, double left, double top, double width, double height)
{
    private readonly Coordinate middle = extent.Centre;

    /// <summary>Page units per unit of the plane.</summary>
    public double Scale { get; } = Math.Min(width / extent.Width, height / extent.Height);

    public (double X, double Y) Place(double x, double y) =>
        (left + (width / 2) + ((x - middle.X) * Scale), top + (height / 2) - ((y - middle.Y) * Scale));

    public (double X, double Y) Place(Coordinate point) => Place(point.X, point.Y);

    /// <summary>A point inside a polygon, which its centroid need not be; or the point of a line nearest to that.</summary>
    public static Coordinate Inside(Geometry shape)
    {
        var centroid = shape.Centroid.Coordinate;
        if (centroid is not null && shape is ILineal)
        {
            return DistanceOp.NearestPoints(shape, shape.Factory.CreatePoint(centroid))[0];
        }

        return centroid is not null && SimplePointInAreaLocator.IsContained(centroid, shape)
            ? centroid
            : shape.InteriorPoint.Coordinate ?? shape.Coordinate ?? new Coordinate();
    }

    /// <summary>
    /// SVG path data for rings and lines, rounded to so many decimals. What rounds to nothing is left out.
    /// </summary>
    public string PathOf(IEnumerable<Geometry> shapes, int decimals = 2)
    {
        var path = new StringBuilder();
        foreach (var shape in shapes)
        {
            Append(path, shape, Math.Pow(10, decimals), (0, 0));
        }

        return path.ToString();
    }

    /// <summary>Path data in whole units from a point on the page, so that equal cells get equal text.</summary>
    public string PathAround(Geometry shape, (double X, double Y) origin)
    {
        var path = new StringBuilder();
        Append(path, shape, 1, origin);
        return path.ToString();
    }

    private void Append(StringBuilder path, Geometry shape, double unit, (double X, double Y) origin)
    {
        switch (shape)
        {
            case Polygon { IsEmpty: false } polygon:
                for (int index = 0; index <= polygon.NumInteriorRings; index++)
                {
                    var ring = new OrientedRing(polygon, index);
                    AppendSteps(path, Enumerable.Range(0, ring.Count - 1).Select(i => ring[i]), unit, origin, isRing: true);
                }

                break;
            case LineString line:
                AppendSteps(path, line.Coordinates.Select(point => (point.X, point.Y)), unit, origin, isRing: false);
                break;
            case GeometryCollection collection:
                Array.ForEach(collection.Geometries, part => Append(path, part, unit, origin));
                break;
        }
    }

    /// <summary>Steps are differences of rounded positions, so errors do not add up and neighbours share corners.</summary>
    private void AppendSteps(
        StringBuilder path, IEnumerable<(double X, double Y)> points, double unit, (double X, double Y) origin, bool isRing)
    {
        int start = path.Length;
        int corners = 0;
        (long X, long Y) last = (0, 0);
        foreach (var point in points)
        {
            var (x, y) = Place(point.X, point.Y);
            (long X, long Y) next = ((long)Math.Round((x - origin.X) * unit), (long)Math.Round((y - origin.Y) * unit));
            if (corners == 0 || next != last)
            {
                path.Append(corners switch { 0 => 'M', 1 => 'l', _ => ' ' });
                path.Append(CultureInfo.InvariantCulture, $"{(next.X - last.X) / unit} {(next.Y - last.Y) / unit}");
                last = next;
                corners++;
            }
        }

        if (corners < (isRing ? 3 : 2))
        {
            path.Length = start;
        }
        else if (isRing)
        {
            path.Append('z');
        }
    }
}
