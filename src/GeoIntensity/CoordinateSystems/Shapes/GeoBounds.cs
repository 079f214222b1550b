using NetTopologySuite.Geometries;

namespace GeoIntensity.CoordinateSystems.Shapes;

/// <summary>Finds the range of longitude and latitude that shapes cover, across 180° and around a pole too.</summary>
internal static class GeoBounds
{
    private const int StepsPerSide = 4;

    /// <summary>Null where no part of the rectangle lies on the Earth.</summary>
    public static GeoBox? Of(Envelope rectangle, Frame? frame)
    {
        if (rectangle.IsNull || frame is null)
        {
            return null;
        }

        var boxes = new List<GeoBox>();
        for (var row = 0; row <= StepsPerSide; row++)
        {
            var y = rectangle.MinY + (rectangle.Height * row / StepsPerSide);
            var path = Enumerable.Range(0, StepsPerSide + 1)
                .Select(column => new Coordinate(rectangle.MinX + (rectangle.Width * column / StepsPerSide), y));
            AddPath([.. path], frame, boxes);
        }

        return GeoBox.Around(boxes);
    }

    /// <summary>Null where no vertex lies on the Earth.</summary>
    public static GeoBox? Of(Geometry shapes, Frame frame)
    {
        var boxes = new List<GeoBox>();
        foreach (var part in Parts.Of(shapes))
        {
            AddPath((part is Polygon polygon ? polygon.Shell : part).Coordinates, frame, boxes);
        }

        return GeoBox.Around(boxes);
    }

    /// <summary>Follows longitude along the path without a jump, so that a ring about a pole spans 360°.</summary>
    private static void AddPath(Coordinate[] path, Frame frame, List<GeoBox> boxes)
    {
        var bounds = new Envelope();
        var (lastX, last) = (double.NaN, double.NaN);
        foreach (var vertex in path)
        {
            var (longitude, latitude) = frame.ToRadians(vertex.X, vertex.Y);
            if (double.IsNaN(longitude))
            {
                continue;
            }

            var expected = frame.Seam is { } seam ? last + (seam.Step(lastX, vertex.X) / seam.Width * Math.Tau) : last;
            var turns = double.IsNaN(expected) ? 0 : Math.Round((expected - longitude) / Math.Tau);
            last = longitude + (Math.Tau * turns);
            lastX = vertex.X;
            bounds.ExpandToInclude(double.RadiansToDegrees(last), double.RadiansToDegrees(latitude));
        }

        if (!bounds.IsNull)
        {
            boxes.Add(new GeoBox(bounds.MinX, bounds.MinY, bounds.MaxX, bounds.MaxY));
        }
    }
}
