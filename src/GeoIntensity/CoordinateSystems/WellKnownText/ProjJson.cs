using System.Text.Json;
using System.Text.Json.Nodes;
using GeoIntensity.Messages;
using static System.FormattableString;

namespace GeoIntensity.CoordinateSystems.WellKnownText;

/// <summary>Respells PROJJSON, which GeoParquet holds, as the WKT 2 that it mirrors, as far as that is read here.</summary>
internal static class ProjJson
{
    public static string ToWkt(string json)
    {
        try
        {
            return Crs(JsonNode.Parse(json));
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or FormatException
            or ArgumentException)
        {
            throw CoordinateSystemMessages.MalformedProjJson(fault);
        }
    }

    private static string Crs(JsonNode? crs) => (string?)crs?["type"] switch
    {
        "ProjectedCRS" => Projected(crs!),
        "GeographicCRS" or "GeodeticCRS" => Geographic("GEOGCRS", crs),
        "EngineeringCRS" => Node("ENGCRS", crs, Axes(crs)),
        "CompoundCRS" => Crs(Items(crs!["components"]).FirstOrDefault()),
        "BoundCRS" => $"BOUNDCRS[SOURCECRS[{Crs(crs!["source_crs"])}],{Shift(crs["transformation"])}]",
        null => throw new FormatException(),
        var other => throw CoordinateSystemMessages.NotHorizontal(other, (string?)crs!["name"] ?? ""),
    };

    private static string Projected(JsonNode crs) =>
        Node("PROJCRS", crs, [Geographic("BASEGEOGCRS", crs["base_crs"]), Conversion(crs["conversion"]), .. Axes(crs)]);

    private static string Geographic(string keyword, JsonNode? crs)
    {
        var datum = crs?["datum"] ?? crs?["datum_ensemble"];
        var figure = datum?["ellipsoid"];
        var radius = Measure(figure?["semi_major_axis"] ?? figure?["radius"]);
        var polarRadius = figure?["semi_minor_axis"] is { } minor ? Measure(minor) : radius;
        var byAxes = polarRadius == radius ? 0 : radius / (radius - polarRadius);
        var inverse = (double?)figure?["inverse_flattening"] ?? byAxes;
        var ellipsoid = Node("ELLIPSOID", figure, [Invariant($"{radius},{inverse}")]);
        var parts = new List<string> { Node("DATUM", datum, [ellipsoid]) };
        if (datum?["prime_meridian"] is { } meridian)
        {
            var radians = Measure(meridian["longitude"], plainUnit: Math.PI / 180);
            parts.Add(Node("PRIMEM", meridian, [Invariant($"{double.RadiansToDegrees(radians)}"), Unit("degree")]));
        }

        parts.Add($"CS[{((string?)crs?["coordinate_system"]?["subtype"] == "Cartesian" ? "Cartesian" : "ellipsoidal")}]");
        return Node(keyword, crs, [.. parts, .. Axes(crs)]);
    }

    private static string Conversion(JsonNode? conversion)
    {
        static string Parameter(JsonNode parameter) =>
            Node("PARAMETER", parameter, [Invariant($"{Measure(parameter["value"])}"), Unit(parameter["unit"])]);
        var parameters = Items(conversion?["parameters"]).Select(Parameter);
        return Node("CONVERSION", conversion, [Node("METHOD", conversion?["method"], []), .. parameters]);
    }

    // WKT gives a shift's scale as a factor, where PROJJSON has parts per million. A grid's file has no number.
    private static string Shift(JsonNode? shift)
    {
        var values = Items(shift?["parameters"])
            .Where(parameter => parameter["value"]?.GetValueKind() == JsonValueKind.Number)
            .Select((parameter, at) => at == 6 ? 1 + (1e-6 * Measure(parameter["value"])) : Measure(parameter["value"]));
        var parameters = values.Select(value => Invariant($"PARAMETER[\"\",{value}]"));
        return Node("ABRIDGEDTRANSFORMATION", shift, [Node("METHOD", shift?["method"], []), .. parameters]);
    }

    private static IEnumerable<string> Axes(JsonNode? crs) => Items(crs?["coordinate_system"]?["axis"])
        .Select(axis => Node("AXIS", axis, [Quoted((string?)axis["direction"]), Unit(axis["unit"])]));

    /// <summary>A bare number in the plain unit, or a value with its own; in metres or radians.</summary>
    private static double Measure(JsonNode? value, double plainUnit = 1) => value is JsonObject
        ? Measure(value["value"]) * SizeOf(value["unit"])
        : plainUnit * ((double?)value ?? throw new FormatException());

    private static string Unit(JsonNode? unit) => Invariant($"UNIT[\"\",{SizeOf(unit)}]");

    private static double SizeOf(JsonNode? unit) => unit switch
    {
        JsonObject => Measure(unit["conversion_factor"]),
        _ when (string?)unit == "degree" => Math.PI / 180,
        _ when (string?)unit is "metre" or "unity" => 1,
        _ => throw new FormatException(),
    };

    private static string Node(string keyword, JsonNode? named, IEnumerable<string> parts)
    {
        string[] id = named?["id"] is { } code
            ? [$"ID[{Quoted((string?)code["authority"])},{Quoted(code["code"]?.ToString())}]"]
            : [];
        return $"{keyword}[{string.Join(',', [Quoted((string?)named?["name"]), .. parts, .. id])}]";
    }

    private static string Quoted(string? text) => $"\"{text?.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static IEnumerable<JsonNode> Items(JsonNode? array) => array?.AsArray().OfType<JsonNode>() ?? [];
}
