using System.Globalization;
using GeoIntensity.IO.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Shapes;

/// <summary>
/// Reads WKT. Unlike NetTopologySuite's reader it bounds the nesting, closes open rings, takes arcs, and is quick
/// enough for a column of points.
/// </summary>
internal ref struct WktGeometry(ReadOnlySpan<char> text)
{
    private static readonly string[] Keywords =
    [
        "POINT", "LINESTRING", "POLYGON", "MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON", "GEOMETRYCOLLECTION",
        "CIRCULARSTRING", "COMPOUNDCURVE", "CURVEPOLYGON", "MULTICURVE", "MULTISURFACE",
    ];

    private ReadOnlySpan<char> rest = text;

    public static bool Begins(ReadOnlySpan<char> text)
    {
        var reader = new WktGeometry(text);
        return reader.ReadKeyword() is not null && (reader.Accept("(") || reader.Accept("EMPTY"));
    }

    public static Geometry Parse(ReadOnlySpan<char> text)
    {
        var reader = new WktGeometry(text);
        var geometry = reader.ReadGeometry(untagged: "", 0);
        return reader.rest.IsWhiteSpace() ? geometry : throw reader.Unexpected();
    }

    private Geometry ReadGeometry(string untagged, int depth)
    {
        GeometryParts.CheckDepth(depth);
        var type = ReadKeyword() ?? untagged;
        if (Accept("EMPTY"))
        {
            return GeometryParts.Collect([]);
        }

        // The points of a MULTIPOINT may go without their parentheses.
        var opened = Accept("(");
        if (!opened && (type != "POINT" || depth == 0))
        {
            throw Unexpected();
        }

        var geometry = type switch
        {
            "POINT" => GeometryParts.Point(ReadPoint()),
            "LINESTRING" => GeometryParts.Line(ReadPoints()),
            "POLYGON" or "CURVEPOLYGON" =>
                GeometryParts.Polygon(ReadMembers("LINESTRING", depth).Select(ring => ring.Coordinates)),
            "COMPOUNDCURVE" => GeometryParts.Joined(ReadMembers("LINESTRING", depth)),
            "MULTIPOINT" => GeometryParts.Collect(ReadMembers("POINT", depth)),
            "MULTILINESTRING" or "MULTICURVE" => GeometryParts.Collect(ReadMembers("LINESTRING", depth)),
            "MULTIPOLYGON" or "MULTISURFACE" or "GEOMETRYCOLLECTION" => GeometryParts.Collect(ReadMembers("POLYGON", depth)),
            "CIRCULARSTRING" => CircularArcs.Line(ReadPoints()),
            _ => throw Unexpected(),
        };
        return !opened || Accept(")") ? geometry : throw Unexpected();
    }

    private List<Geometry> ReadMembers(string untagged, int depth)
    {
        var members = new List<Geometry>();
        do
        {
            members.Add(ReadGeometry(untagged, depth + 1));
        }
        while (Accept(","));
        return members;
    }

    private Coordinate[] ReadPoints()
    {
        var points = new List<Coordinate>();
        do
        {
            points.Add(ReadPoint());
        }
        while (Accept(","));
        return [.. points];
    }

    private Coordinate ReadPoint()
    {
        var point = TryReadNumber(out var x) && TryReadNumber(out var y) ? new Coordinate(x, y) : throw Unexpected();
        _ = TryReadNumber(out _) && TryReadNumber(out _);
        return point;
    }

    private bool TryReadNumber(out double value)
    {
        rest = rest.TrimStart();
        var length = 0;
        while (length < rest.Length && rest[length] is not (',' or ')') && !char.IsWhiteSpace(rest[length]))
        {
            length++;
        }

        var found = double.TryParse(rest[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        rest = found ? rest[length..] : rest;
        return found;
    }

    private string? ReadKeyword()
    {
        foreach (var keyword in Keywords)
        {
            if (Accept(keyword))
            {
                _ = Accept("Z");
                _ = Accept("M");
                return keyword;
            }
        }

        return null;
    }

    private bool Accept(string token)
    {
        rest = rest.TrimStart();
        var found = rest.StartsWith(token, StringComparison.OrdinalIgnoreCase);
        rest = found ? rest[token.Length..] : rest;
        return found;
    }

    private readonly FormatException Unexpected() => rest.IsEmpty
        ? LocationProblems.WktEndsEarly()
        : LocationProblems.MalformedWkt(rest[..Math.Min(rest.Length, 20)].ToString());
}
