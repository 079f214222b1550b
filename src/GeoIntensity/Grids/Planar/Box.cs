using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Planar;

/// <summary>A closed, axis-parallel rectangle. Unlike <see cref="Envelope"/> it costs no allocation.</summary>
internal readonly record struct Box(double MinX, double MinY, double MaxX, double MaxY)
{
    public double Width => MaxX - MinX;

    public double Height => MaxY - MinY;

    public (double X, double Y) Middle => ((MinX + MaxX) / 2, (MinY + MaxY) / 2);

    public static Box Around(double x, double y, double radius) => new(x - radius, y - radius, x + radius, y + radius);

    public static Box Of(Geometry geometry)
    {
        var envelope = geometry.EnvelopeInternal;
        return new Box(envelope.MinX, envelope.MinY, envelope.MaxX, envelope.MaxY);
    }

    public static Box Of(ReadOnlySpan<Coordinate> points)
    {
        var box = Around(points[0].X, points[0].Y, 0);
        foreach (var point in points[1..])
        {
            box = box.Join(Around(point.X, point.Y, 0));
        }

        return box;
    }

    /// <summary>False where either box holds a NaN.</summary>
    public bool Meets(in Box other) =>
        MinX <= other.MaxX && other.MinX <= MaxX && MinY <= other.MaxY && other.MinY <= MaxY;

    public Box Join(in Box other) =>
        new(Math.Min(MinX, other.MinX), Math.Min(MinY, other.MinY), Math.Max(MaxX, other.MaxX), Math.Max(MaxY, other.MaxY));

    public Box Grow(double margin) => new(MinX - margin, MinY - margin, MaxX + margin, MaxY + margin);
}
