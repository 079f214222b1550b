using GeoIntensity.Grids;
using GeoIntensity.Streets;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoIntensity.Tests.Streets;

/// <summary>Small networks in plain metres.</summary>
internal static class Networks
{
    public static readonly CoordinateSystem Meters = CoordinateSystem.Parse("local:m");

    /// <summary>Each line is its points, such as "0 0, 100 0", perhaps after a name and a colon.</summary>
    public static ShapeLayer Layer(params IEnumerable<string> lines) => new("streets", Meters, [.. lines.Select(Line)]);

    public static StreetNetwork Cut(params IEnumerable<string> lines) => Cut(Layer(lines), new Envelope(-1e4, 1e4, -1e4, 1e4));

    public static StreetNetwork Cut(ShapeLayer layer, Envelope area)
    {
        var boundary = new ShapeLayer("area", Meters, [new Shape(GeometryFactory.Default.ToGeometry(area))]);
        return new StreetNetwork(layer, StudyArea.From(boundary, default), null, threads: 1, default);
    }

    public static NetworkUnit[] Junctions(this StreetNetwork network) =>
        Array.FindAll(network.Units, unit => unit.Kind == StreetKind.Junction);

    public static double Length(this StreetNetwork network) => network.Units.Sum(unit => unit.Length);

    /// <summary>So many streets each way, 100 m apart, each drawn as one line through its junctions.</summary>
    public static IEnumerable<string> Grid(int streets) => Enumerable.Range(0, streets).SelectMany(street => new[]
    {
        $"Row {street}:" + string.Join(',', Enumerable.Range(0, streets).Select(cross => $"{100 * cross} {100 * street}")),
        $"Column {street}:" + string.Join(',', Enumerable.Range(0, streets).Select(cross => $"{100 * street} {100 * cross}")),
    });

    private static Shape Line(string text)
    {
        string[] parts = text.Split(':');
        var street = new StreetLine { Name = parts.Length > 1 ? parts[0] : null };
        return new Shape(new WKTReader().Read($"LINESTRING ({parts[^1]})")) { Street = street };
    }
}
