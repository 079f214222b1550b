using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.Styles;
using NetTopologySuite.Geometries;
using static System.FormattableString;

namespace GeoIntensity.IO.Presenting.Figure;

/// <summary>What a figure draws on top of its cells.</summary>
internal static class Signs
{
    private const double BadgeRadius = 8;

    /// <summary>Where a badge may lie around its feature, in radians clockwise from the east.</summary>
    private static readonly double[] Bearings =
        Array.ConvertAll([-45.0, -135, 45, 135, -90, 0, 180, 90], double.DegreesToRadians);

    /// <summary>The mark of a capped cell.</summary>
    public static void Triangle(Markup svg, double x, double y, double radius) => svg.Shape(
        Invariant($"M{x:0.##} {y - radius:0.##}l{0.87 * radius:0.##} {1.5 * radius:0.##}h{-1.74 * radius:0.##}z"),
        Svg.White,
        Palette.Ink,
        Math.Min(0.7, radius / 4));

    /// <summary>The context, the zones, the boundary, and the names that find room in the box.</summary>
    public static string Overlay(Scene scene, MapFrame frame, Envelope box)
    {
        var svg = new Markup();
        foreach (var layer in scene.Context)
        {
            double width = Math.Clamp(layer.WidestLine(scene.Extent) * frame.Scale, 0.05, 0.45);
            foreach (var batch in layer.Lines.Chunk(FigureMap.ShapesPerPath))
            {
                svg.Shape(frame.PathOf(batch, 1), "none", layer.Color, width);
            }

            foreach (var (x, y) in layer.Points.Select(frame.Place))
            {
                svg.Dot(x, y, 2, layer.Color, Svg.White);
            }
        }

        // Among streets, a solid line would be taken for one.
        using (svg.Open("g", ("stroke-dasharray", scene.Plane.IsStreets ? "4 3" : null)))
        {
            double width = scene.Plane.IsStreets ? 0.4 : 0.7;
            foreach (var zone in scene.Plane.Zones)
            {
                svg.Shape(frame.PathOf([zone.Cell.Geometry], 1), "none", Palette.Ink, width);
            }

            svg.Shape(frame.PathOf([scene.Plane.Boundary]), "none", Palette.Muted, width);
        }

        List<(string Text, Envelope Room)> placed = [];
        foreach (var label in scene.Labels)
        {
            var room = RoomOf(label, frame);
            bool suits = label.Kind == LabelKind.Point || label.Size * frame.Scale > room.MaxExtent / 2;
            bool isFree = !placed.Exists(other => other.Text == label.Text || other.Room.Intersects(room));
            if (suits && isFree && box.Contains(room))
            {
                placed.Add((label.Text, room));
                DrawLabel(svg, label, room.Centre);
            }
        }

        return svg.ToString();
    }

    /// <summary>Outlines the features, with the first on top, and numbers those whose badges find room beside them.</summary>
    public static void DrawFeatures(Markup svg, MapFeature[] features, MapFrame frame, Envelope box, double lineWidth)
    {
        foreach (var feature in features.Where(feature => feature.Shape is not Point).Reverse())
        {
            string path = frame.PathOf([feature.Shape]);
            double width = feature.Shape is ILineal ? lineWidth : 2;
            using (svg.Open("g", ("stroke-linecap", "round")))
            {
                svg.Shape(path, "none", Svg.White, width + 2);
                svg.Shape(path, "none", feature.Color, width);
            }
        }

        List<Envelope> taken = [];
        foreach (var feature in features)
        {
            var (x, y) = frame.Place(MapFrame.Inside(feature.Shape));
            double halfWidth = BadgeWidth(feature.Number) / 2;
            double gap = Math.Min(Math.Sqrt(feature.Shape.Area) * frame.Scale / 2, 30) + halfWidth + 6;
            var rooms =
                from distance in new[] { gap, gap + (2 * BadgeRadius) }
                from bearing in Bearings
                let center = new Coordinate(x + (distance * Math.Cos(bearing)), y + (distance * Math.Sin(bearing)))
                select new Envelope(center.X - halfWidth, center.X + halfWidth, center.Y - BadgeRadius, center.Y + BadgeRadius);
            if (rooms.FirstOrDefault(room => box.Contains(room) && !taken.Exists(room.Intersects)) is { } free)
            {
                taken.Add(free);
                svg.Line(x, y, free.Centre.X, free.Centre.Y, feature.Color);
                Badge(svg, free.Centre.X, free.Centre.Y, feature);
            }
        }
    }

    /// <summary>A feature's number, centred on a point.</summary>
    public static void Badge(Markup svg, double x, double y, MapFeature feature)
    {
        double width = BadgeWidth(feature.Number);
        (string, object?)[] size = [("width", width), ("height", 2 * BadgeRadius), ("rx", BadgeRadius)];
        svg.Empty("rect", [("x", x - (width / 2)), ("y", y - BadgeRadius), .. size, ("fill", feature.Color)]);
        svg.Label(x, y + 3.6, feature.Number, 10, "middle", Palette.InkOn(feature.Color), bold: true);
    }

    private static double BadgeWidth(string number) => Math.Max(2 * BadgeRadius, Svg.WidthOf(number, 13) + 4);

    private static double SizeOf(MapLabel label) => label.Kind == LabelKind.Zone ? 11 : 9.5;

    /// <summary>A point's name lies above it.</summary>
    private static Envelope RoomOf(MapLabel label, MapFrame frame)
    {
        var (x, y) = frame.Place(label.At);
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(Math.Abs(label.Angle)));
        double size = SizeOf(label);
        double length = Svg.WidthOf(label.Shown, size) + size;
        var room = new Envelope(new Coordinate(x, label.Kind == LabelKind.Point ? y - (0.8 * size) : y));
        room.ExpandBy(((length * cosine) + (size * sine)) / 2, ((length * sine) + (size * cosine)) / 2);
        return room;
    }

    /// <summary>The halo is a copy under the text, since not every program knows <c>paint-order</c>.</summary>
    private static void DrawLabel(Markup svg, MapLabel label, Coordinate at)
    {
        double size = SizeOf(label);
        bool bold = label.Kind == LabelKind.Zone;
        using (svg.Open("g", ("transform", Invariant($"translate({at.X:0.#} {at.Y:0.#}) rotate({label.Angle})"))))
        {
            (string, object?)[] halo = [("stroke", Svg.White), ("stroke-width", 2.6), ("stroke-linejoin", "round")];
            using (svg.Open("g", [.. halo, ("opacity", 0.85)]))
            {
                svg.Label(0, 0.35 * size, label.Shown, size, "middle", Svg.White, bold);
            }

            svg.Label(0, 0.35 * size, label.Shown, size, "middle", label.Color, bold);
        }
    }
}
