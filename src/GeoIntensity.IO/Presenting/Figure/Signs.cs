using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.Styles;
using NetTopologySuite.Geometries;
using static System.FormattableString;

namespace GeoIntensity.IO.Presenting.Figure;

/// <summary>What a figure draws on top of its cells.</summary>
internal static class Signs
{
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

        foreach (var zone in scene.Plane.Zones)
        {
            svg.Shape(frame.PathOf([zone.Cell.Geometry], 1), "none", Palette.Ink, 0.7);
        }

        svg.Shape(frame.PathOf([scene.Plane.Boundary]), "none", Palette.Muted, 0.7);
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
