using System.Globalization;
using System.Text.Json;
using GeoIntensity.IO.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Shapes;

/// <summary>Reads a GeoJSON geometry.</summary>
internal static class JsonGeometry
{
    public static JsonDocumentOptions Options => new()
    {
        MaxDepth = ReadLimits.Nesting,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static Geometry? Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Options);
            return Read(document.RootElement);
        }
        catch (JsonException fault)
        {
            throw LocationProblems.MalformedJson(fault);
        }
    }

    public static Geometry? Read(JsonElement geometry)
    {
        if (geometry.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined)
        {
            return null;
        }

        if (geometry.Member("geometries"u8) is { ValueKind: JsonValueKind.Array } members)
        {
            return GeometryParts.Collect(members.EnumerateArray().Select(Read));
        }

        var type = geometry.Member("type"u8);
        var coordinates = geometry.Member("coordinates"u8);
        var isEmpty = coordinates.ValueKind == JsonValueKind.Null
            || (coordinates.ValueKind == JsonValueKind.Array && coordinates.GetArrayLength() == 0);
        if (type.ValueKind == JsonValueKind.String && isEmpty)
        {
            return null;
        }

        return type.Is("Point"u8) ? Point(coordinates) : type.Text().ToUpperInvariant() switch
        {
            "POINT" => Point(coordinates),
            "MULTIPOINT" => GeometryParts.Collect(Items(coordinates).Select(Point)),
            "LINESTRING" => GeometryParts.Line(Positions(coordinates)),
            "MULTILINESTRING" => GeometryParts.Collect(Items(coordinates).Select(Positions).Select(GeometryParts.Line)),
            "POLYGON" => Polygon(coordinates),
            "MULTIPOLYGON" => GeometryParts.Collect(Items(coordinates).Select(Polygon)),
            _ => throw LocationProblems.NoJsonType(),
        };
    }

    private static Point Point(JsonElement position) => GeometryParts.Point(Position(position));

    private static Polygon Polygon(JsonElement rings) => GeometryParts.Polygon(Items(rings).Select(Positions));

    private static Coordinate[] Positions(JsonElement line) => [.. Items(line).Select(Position)];

    private static Coordinate Position(JsonElement position) =>
        position.ValueKind == JsonValueKind.Array && position.GetArrayLength() >= 2
            ? new Coordinate(Number(position[0]), Number(position[1]))
            : throw LocationProblems.ShortPosition();

    // Some portals quote their numbers, or write null for a withheld location.
    private static double Number(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number when value.TryGetDouble(out var number) => number,
        JsonValueKind.Array => throw LocationProblems.WrongNesting(),
        _ when double.TryParse(value.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => double.NaN,
    };

    private static JsonElement.ArrayEnumerator Items(JsonElement array) =>
        array.ValueKind == JsonValueKind.Array ? array.EnumerateArray() : throw LocationProblems.WrongNesting();
}
