using System.Text;
using GeoIntensity.IO.Tabulating;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Presenting.Drawing;

/// <summary>Fits a part of a plane into the middle of a box on a page, where y runs down.</summary>
internal sealed class MapFrame(Envelope extent, double left, double top, double width, double height)
{
    /// <summary>Page units per unit of the plane.</summary>
    public double Scale { get; } = Math.Min(width / extent.Width, height / extent.Height);

    public (double X, double Y) Place(double x, double y) => (
        left + (width / 2) + ((x - ((extent.MinX + extent.MaxX) / 2)) * Scale),
        top + (height / 2) - ((y - ((extent.MinY + extent.MaxY) / 2)) * Scale));

    /// <summary>SVG path data for the shapes' rings, rounded to so many decimals. What rounds away to nothing is left out.</summary>
    public string PathOf(IEnumerable<Geometry> shapes, int decimals = 2)
    {
        var path = new StringBuilder();
        var steps = new StringBuilder();
        double unit = Math.Pow(10, decimals);
        foreach (var ring in shapes.SelectMany(shape => Polygons.Of(shape).Geometries).Cast<Polygon>().SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell)))
        {
            // Steps are differences of rounded positions, so errors do not add up and neighbours share their corners.
            var points = ring.CoordinateSequence;
            (double X, double Y) last = (0, 0);
            int corners = 0;
            steps.Clear();
            for (int i = 0; i < points.Count - 1; i++)
            {
                var (x, y) = Place(points.GetX(i), points.GetY(i));
                (x, y) = (Math.Round(x * unit), Math.Round(y * unit));
                if (corners == 0 || (x, y) != last)
                {
                    steps.Append(corners switch { 0 => 'M', 1 => 'l', _ => ' ' });
                    steps.Append(Numbers.Exact((x - last.X) / unit)).Append(' ').Append(Numbers.Exact((y - last.Y) / unit));
                    (last, corners) = ((x, y), corners + 1);
                }
            }

            if (corners >= 3)
            {
                path.Append(steps).Append('z');
            }
        }

        return path.ToString();
    }
}
