using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using NetTopologySuite.Operation.Linemerge;

namespace GeoIntensity.IO.Presenting.Maps;

internal enum LabelKind
{
    Zone,
    Point,
    Line,
}

/// <summary>A name that a map shows where there is room.</summary>
/// <param name="Kind">What it names.</param>
/// <param name="Text">The name.</param>
/// <param name="At">Its place on the plane.</param>
/// <param name="Size">The width or length of what it names, in metres; 0 for a point.</param>
internal sealed record MapLabel(LabelKind Kind, string Text, Coordinate At, double Size)
{
    /// <summary>More names of one layer would slow the page, and few could be shown.</summary>
    private const int MostPerLayer = 20_000;

    private const int MostCharacters = 60;

    public string Color { get; init; } = Palette.Ink;

    /// <summary>The slope of a line there, in degrees clockwise on the page, never upside down.</summary>
    public double Angle { get; init; }

    /// <summary>The position among the zones of the zone that it names.</summary>
    public int? Zone { get; init; }

    /// <summary>The name on one line, and short enough for a map.</summary>
    public string Shown => Wording.OneLine(Text, MostCharacters);

    public static IEnumerable<MapLabel> OfZones(CellLayer plane)
    {
        var names = new PlaceNames(plane);
        return
            from index in Enumerable.Range(0, plane.Zones.Count)
            let zone = plane.Zones[index]
            let largest = Polygons.PartsOf(zone.Cell.Geometry).MaxBy(part => part.Area)
            where largest is not null
            orderby largest.Area descending
            let name = names.OnMap(zone.Cell.Id)
            select new MapLabel(LabelKind.Zone, name, MapFrame.Inside(largest), Math.Sqrt(largest.Area)) { Zone = index };
    }

    /// <summary>Points in their order, then lines from the longest. A road's segments count as one line.</summary>
    public static IEnumerable<MapLabel> Of(ContextLayer layer)
    {
        var named = layer.Shapes.Where(shape => shape.Label is not null).ToLookup(shape => shape.Geometry is Point);
        var points = named[true].Select(shape => new MapLabel(LabelKind.Point, shape.Label!, shape.Geometry.Coordinate, 0));
        var lines = named[false]
            .GroupBy(shape => shape.Label!, shape => shape.Geometry)
            .SelectMany(road => Merged(road).Select(line => Along(line, road.Key)))
            .OrderByDescending(label => label.Size);
        return points.Concat(lines).Take(MostPerLayer).Select(label => label with { Color = layer.Color });
    }

    private static IList<Geometry> Merged(IEnumerable<Geometry> segments)
    {
        var merger = new LineMerger();
        merger.Add(segments);
        return merger.GetMergedLineStrings();
    }

    private static MapLabel Along(Geometry line, string text)
    {
        var path = new LengthIndexedLine(line);
        var before = path.ExtractPoint(0.45 * line.Length);
        var after = path.ExtractPoint(0.55 * line.Length);
        double slope = double.RadiansToDegrees(Math.Atan2(before.Y - after.Y, after.X - before.X));
        return new MapLabel(LabelKind.Line, text, path.ExtractPoint(line.Length / 2), line.Length)
        {
            Angle = Math.Round(Math.IEEERemainder(slope, 180)),
        };
    }
}
