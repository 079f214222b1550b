using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Shapes;

/// <summary>Reads a GeoJSON geometry.</summary>
internal static class JsonGeometry
{
    public static JsonDocumentOptions Options => new() { MaxDepth = ReadLimits.Nesting, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static Geometry? Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Options);
            return Read(document.RootElement);
        }
        catch (JsonException fault)
        {
            throw new FormatException("its JSON is malformed", fault);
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

        var (type, coordinates) = (geometry.Member("type"u8), geometry.Member("coordinates"u8));
        if (type.ValueKind == JsonValueKind.String && (coordinates.ValueKind == JsonValueKind.Null || coordinates is { ValueKind: JsonValueKind.Array } && coordinates.GetArrayLength() == 0))
        {
            return null;
        }

        return type.Is("Point"u8) ? Point(coordinates) : type.Text().ToUpperInvariant() switch
        {
            "POINT" => Point(coordinates),
            "MULTIPOINT" => GeometryParts.Collect(Items(coordinates).Select(Point)),
            "LINESTRING" => GeometryParts.Line(Positions(coordinates)),
            "MULTILINESTRING" => GeometryParts.Collect(Items(coordinates).Select(line => GeometryParts.Line(Positions(line)))),
            "POLYGON" => Polygon(coordinates),
            "MULTIPOLYGON" => GeometryParts.Collect(Items(coordinates).Select(Polygon)),
            _ => throw new FormatException("it has no GeoJSON geometry type"),
        };
    }

    /// <summary>An object's member; undefined if there is none, or no object.</summary>
    public static JsonElement Member(this JsonElement element, ReadOnlySpan<byte> name)
    {
        try
        {
            return element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var value) ? value : default;
        }
        catch (InvalidOperationException fault)
        {
            throw new FormatException("a name holds a broken escape", fault);
        }
    }

    public static bool Is(this JsonElement element, ReadOnlySpan<byte> text) => element.ValueKind == JsonValueKind.String && JsonMarshal.GetRawUtf8Value(element)[1..^1].SequenceEqual(text);

    /// <summary>A string's value or any other value's JSON; empty for null, undefined, or text that is not Unicode.</summary>
    public static string Text(this JsonElement element)
    {
        try
        {
            return element.ValueKind == JsonValueKind.String ? element.GetString()! : element.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined ? "" : element.GetRawText();
        }
        catch (InvalidOperationException)
        {
            return "";
        }
    }

    private static Point Point(JsonElement position) => GeometryParts.Point(Position(position));

    private static Polygon Polygon(JsonElement rings) => GeometryParts.Polygon(Items(rings).Select(Positions));

    private static Coordinate[] Positions(JsonElement line) => [.. Items(line).Select(Position)];

    private static Coordinate Position(JsonElement position) => position.ValueKind == JsonValueKind.Array && position.GetArrayLength() >= 2
        ? new Coordinate(Number(position[0]), Number(position[1]))
        : throw new FormatException("a position lacks its two numbers");

    // Some portals quote their numbers, or write null for a withheld location.
    private static double Number(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number when value.TryGetDouble(out var number) => number,
        JsonValueKind.Array => throw new FormatException("its coordinates are nested too deeply for its type"),
        _ => double.TryParse(value.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN,
    };

    private static JsonElement.ArrayEnumerator Items(JsonElement array) =>
        array.ValueKind == JsonValueKind.Array ? array.EnumerateArray() : throw new FormatException("its coordinates are not nested as its type asks");
}
