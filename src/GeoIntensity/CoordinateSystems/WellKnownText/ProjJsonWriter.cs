using System.Globalization;
using System.Text.Json.Nodes;
using GeoIntensity.CoordinateSystems.Datums;
using GeoIntensity.CoordinateSystems.Projections;
using static GeoIntensity.CoordinateSystems.Projections.ProjectionParameter;

namespace GeoIntensity.CoordinateSystems.WellKnownText;

/// <summary>Writes PROJJSON, in which methods and parameters go by their EPSG names.</summary>
internal static class ProjJsonWriter
{
    public static string Write(Definition definition)
    {
        var crs = definition switch
        {
            { Base: null } => Local(definition),
            { Method: null } => Geographic(definition.Base),
            _ => Projected(definition, definition.Base, definition.Method),
        };
        Identified(crs, definition.Id ?? definition.NewerId);
        return (definition.Base?.Datum.StatedShift is { } shift ? Bound(crs, shift) : crs).ToJsonString();
    }

    private static JsonObject Local(Definition definition) => new()
    {
        ["type"] = "EngineeringCRS",
        ["name"] = definition.Name.Official,
        ["datum"] = new JsonObject { ["name"] = "Unknown" },
        ["coordinate_system"] = Plane(definition),
    };

    private static JsonObject Geographic(GeographicBase geographic)
    {
        var datum = geographic.Datum;
        var figure = new JsonObject { ["name"] = datum.EllipsoidName.Official };
        if (datum.Ellipsoid.Flattening == 0)
        {
            figure["radius"] = datum.Ellipsoid.Radius;
        }
        else
        {
            figure["semi_major_axis"] = datum.Ellipsoid.Radius;
            figure["inverse_flattening"] = datum.Ellipsoid.InverseFlattening;
        }

        var frame = new JsonObject
        {
            ["type"] = "GeodeticReferenceFrame",
            ["name"] = datum.Name.Official,
            ["ellipsoid"] = figure,
            ["prime_meridian"] = new JsonObject { ["name"] = datum.MeridianName, ["longitude"] = datum.Meridian },
        };
        string unitName = geographic.DegreesPerUnit == 0.9 ? "grad" : "unknown";
        JsonNode Unit() => geographic.DegreesPerUnit == 1
            ? "degree"
            : Measure("AngularUnit", unitName, double.DegreesToRadians(geographic.DegreesPerUnit));

        var crs = new JsonObject
        {
            ["type"] = "GeographicCRS",
            ["name"] = geographic.Name.Official,
            ["datum"] = Identified(frame, datum.Id),
            ["coordinate_system"] = AxesOf("ellipsoidal", geographic.Axes, "Longitude", "Latitude", Unit),
        };
        return Identified(crs, geographic.Id);
    }

    private static JsonObject Projected(Definition definition, GeographicBase geographic, ProjectionMethod method)
    {
        bool isSouthOriented = method == ProjectionMethod.Transverse && definition.Axes == Axes.WestSouth;
        string name = isSouthOriented ? "Transverse Mercator (South Orientated)"
            : method == ProjectionMethod.Krovak && definition.Axes == Axes.SouthWest ? "Krovak"
            : method.Epsg;
        JsonNode Of(ProjectionParameter parameter)
        {
            double value = definition.Parameters[parameter];
            return ProjectionParameters.IsLength(parameter)
                ? Parameter(
                    NameOf(parameter, method), (isSouthOriented ? -value : value) / definition.Unit, LengthUnit(definition))
                : Parameter(NameOf(parameter, method), value, parameter == Scale ? "unity" : "degree");
        }

        ProjectionParameter[] parameters = [.. method.Uses, Longitude, FalseEasting, FalseNorthing];
        return new JsonObject
        {
            ["type"] = "ProjectedCRS",
            ["name"] = definition.Name.Official,
            ["base_crs"] = Geographic(geographic),
            ["conversion"] = new JsonObject
            {
                ["name"] = "unknown",
                ["method"] = new JsonObject { ["name"] = name },
                ["parameters"] = new JsonArray([.. parameters.Select(Of)]),
            },
            ["coordinate_system"] = Plane(definition),
        };
    }

    private static string NameOf(ProjectionParameter parameter, ProjectionMethod method)
    {
        bool hasFalseOrigin = method.Uses.Contains(Parallel2);
        bool isKrovak = method == ProjectionMethod.Krovak;
        bool isPolar = method == ProjectionMethod.PolarByParallel;
        bool hasCenter = method.Uses.Contains(Azimuth);
        string origin = hasFalseOrigin ? "false origin" : hasCenter ? "projection centre" : "natural origin";
        bool countsFromOrigin = hasFalseOrigin || method == ProjectionMethod.HotineFromCenter;
        return parameter switch
        {
            Latitude => $"Latitude of {origin}",
            Longitude => isKrovak || isPolar ? "Longitude of origin" : $"Longitude of {origin}",
            FalseEasting => countsFromOrigin ? $"Easting at {origin}" : "False easting",
            FalseNorthing => countsFromOrigin ? $"Northing at {origin}" : "False northing",
            Scale when isKrovak => "Scale factor on pseudo standard parallel",
            Scale when hasFalseOrigin => "Ellipsoid scaling factor",
            Scale => hasCenter ? "Scale factor on initial line" : "Scale factor at natural origin",
            Parallel1 when isKrovak => "Latitude of pseudo standard parallel",
            Parallel1 => isPolar ? "Latitude of standard parallel" : "Latitude of 1st standard parallel",
            Parallel2 => "Latitude of 2nd standard parallel",
            Azimuth => isKrovak ? "Co-latitude of cone axis" : "Azimuth of initial line",
            GridAngle => "Angle from Rectified to Skew Grid",
            _ => "Projection plane origin height",
        };
    }

    private static JsonObject Bound(JsonObject crs, Helmert shift)
    {
        JsonNode Of(double value, int index) => index switch
        {
            < 3 => Parameter($"{"XYZ"[index]}-axis translation", value, "metre"),
            < 6 => Parameter(
                $"{"XYZ"[index - 3]}-axis rotation", value, Measure("AngularUnit", "arc-second", Math.PI / (180 * 3600))),
            _ => Parameter("Scale difference", value, Measure("ScaleUnit", "parts per million", 1e-6)),
        };

        var figure = new Ellipsoid(6_378_137, 298.257223563);
        var datum = new Datum("EPSG:6326", new("World Geodetic System 1984", ""), figure, new("WGS 84", ""), "Greenwich", 0);
        return new JsonObject
        {
            ["type"] = "BoundCRS",
            ["source_crs"] = crs,
            ["target_crs"] = Geographic(new GeographicBase("EPSG:4326", new("WGS 84", ""), datum, 1, Axes.NorthEast)),
            ["transformation"] = new JsonObject
            {
                ["name"] = "To WGS 84",
                ["method"] = Identified(
                    new JsonObject { ["name"] = "Position Vector transformation (geog2D domain)" }, "EPSG:9606"),
                ["parameters"] = new JsonArray([.. shift.Values.Select(Of).Select(WithCode)]),
            },
        };

        // PROJ knows a shift's parameters by their codes alone, which follow one another.
        static JsonNode WithCode(JsonNode parameter, int index) =>
            Identified(parameter.AsObject(), string.Create(CultureInfo.InvariantCulture, $"EPSG:{8605 + index}"));
    }

    private static JsonObject Plane(Definition definition) =>
        AxesOf("Cartesian", definition.Axes, "Easting", "Northing", () => LengthUnit(definition));

    private static JsonObject AxesOf(string subtype, Axes axes, string east, string north, Func<JsonNode> unit)
    {
        (string Name, string Direction)[] both = axes switch
        {
            Axes.EastNorth => [(east, "east"), (north, "north")],
            Axes.NorthEast => [(north, "north"), (east, "east")],
            Axes.WestSouth => [("Westing", "west"), ("Southing", "south")],
            _ => [("Southing", "south"), ("Westing", "west")],
        };
        JsonNode Axis((string Name, string Direction) axis) =>
            new JsonObject { ["name"] = axis.Name, ["abbreviation"] = "", ["direction"] = axis.Direction, ["unit"] = unit() };

        return new JsonObject { ["subtype"] = subtype, ["axis"] = new JsonArray([.. both.Select(Axis)]) };
    }

    private static JsonNode LengthUnit(Definition definition) =>
        definition.Unit == 1 ? "metre" : Measure("LinearUnit", LocalSystems.UnitName(definition.Unit).Official, definition.Unit);

    private static JsonObject Measure(string type, string name, double size) =>
        new() { ["type"] = type, ["name"] = name, ["conversion_factor"] = size };

    private static JsonObject Parameter(string name, double value, JsonNode unit) =>
        new() { ["name"] = name, ["value"] = value, ["unit"] = unit };

    private static JsonObject Identified(JsonObject node, string? id)
    {
        if (id?.Split(':') is [var authority, var code])
        {
            var number = int.TryParse(code, CultureInfo.InvariantCulture, out int whole)
                ? JsonValue.Create(whole)
                : JsonValue.Create(code);
            node["id"] = new JsonObject { ["authority"] = authority, ["code"] = number };
        }

        return node;
    }
}
