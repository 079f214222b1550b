using GeoIntensity.CoordinateSystems.Catalog;
using GeoIntensity.CoordinateSystems.Projections;
using static GeoIntensity.CoordinateSystems.Projections.ProjectionParameter;

namespace GeoIntensity.CoordinateSystems.WellKnownText;

/// <summary>Reads a projected system's method and parameters, and settles what each dialect leaves ambiguous.</summary>
internal static class WktProjectionReader
{
    public static Definition Read(WktNode node, GeographicBase geographic, double unit)
    {
        var label = $"'{node.Name}'";
        var conversion = node.Child("CONVERSION") ?? node;
        var methodName = conversion.Required("PROJECTION", "METHOD").Name;
        var method = ProjectionMethod.Find(methodName, geographic.Datum.Ellipsoid) ?? throw Definition.Refusal(label, $"its projection, {methodName}, is not supported");
        var parameters = methodName == "Behrmann" ? ProjectionParameters.None.With(Parallel1, 30) : ProjectionParameters.None;
        var extras = new Dictionary<string, double>();
        foreach (var parameter in conversion.All("PARAMETER"))
        {
            var key = Names.Key(parameter.Name);
            if (RoleOf(key) is { } role)
            {
                var size = ProjectionParameters.IsLength(role) ? WktReader.UnitOf(parameter, "LENGTHUNIT") ?? unit
                    : role == Scale ? WktReader.UnitOf(parameter, "SCALEUNIT") ?? 1
                    : WktReader.DegreesPerUnit(parameter) ?? geographic.DegreesPerUnit;
                parameters = parameters.With(role, parameter.Number(1) * size);
            }
            else
            {
                extras[key] = parameter.Number(1);
            }
        }

        var definition = new Definition(new(node.Name), geographic) { Method = method, Parameters = parameters, Unit = unit, Axes = WktReader.AxesOf(node) ?? SystemCatalog.AxesOf(node.Id) ?? Axes.EastNorth };
        definition = Variant(Orient(definition, Names.Key(methodName), extras), node);
        if (extras.FirstOrDefault(extra => !IsHarmless(extra.Key, extra.Value, geographic)).Key is { } unknown)
        {
            throw Definition.Refusal(label, $"its parameter '{unknown}' is not supported");
        }

        return definition;
    }

    private static ProjectionParameter? RoleOf(string key) => key switch
    {
        "latitudeoforigin" or "latitudeofcenter" or "latitudeofnaturalorigin" or "latitudeoffalseorigin" or "latitudeofprojectioncentre" or "centralparallel" => Latitude,
        "centralmeridian" or "longitudeofcenter" or "longitudeoforigin" or "longitudeofnaturalorigin" or "longitudeoffalseorigin" or "longitudeofprojectioncentre"
            or "straightverticallongitudefrompole" => Longitude,
        "scalefactor" or "scalefactoratnaturalorigin" or "scalefactoroninitialline" or "scalefactoratprojectioncentre" or "scalefactoronpseudostandardparallel"
            or "ellipsoidscalingfactor" => Scale,
        "falseeasting" or "eastingatfalseorigin" or "eastingatprojectioncentre" => FalseEasting,
        "falsenorthing" or "northingatfalseorigin" or "northingatprojectioncentre" => FalseNorthing,
        "standardparallel1" or "latitudeof1ststandardparallel" or "latitudeofstandardparallel" or "pseudostandardparallel1" or "latitudeofpseudostandardparallel" => Parallel1,
        "standardparallel2" or "latitudeof2ndstandardparallel" => Parallel2,
        "azimuth" or "azimuthofinitialline" or "azimuthatprojectioncentre" or "colatitudeofconeaxis" => Azimuth,
        "rectifiedgridangle" or "anglefromrectifiedtoskewgrid" or "xyplanerotation" => GridAngle,
        "height" or "projectionplaneoriginheight" => Height,
        _ => null,
    };

    private static bool IsHarmless(string key, double value, GeographicBase geographic) => key switch
    {
        "auxiliaryspheretype" => value == 0,
        "xscale" or "yscale" => value == 1,
        "semimajor" => Math.Abs(value - geographic.Datum.Ellipsoid.Radius) < 0.1,
        "semiminor" => Math.Abs(value - (geographic.Datum.Ellipsoid.Radius * (1 - geographic.Datum.Ellipsoid.Flattening))) < 0.1,
        _ => false,
    };

    /// <summary>Turns each dialect's way of saying "west and south" into axes.</summary>
    private static Definition Orient(Definition definition, string methodKey, Dictionary<string, double> extras)
    {
        var parameters = definition.Parameters;
        if (definition.Method == ProjectionMethod.Krovak && extras.Remove("xscale", out var mirror))
        {
            return (mirror, parameters.Has(GridAngle) ? parameters[GridAngle] : 0) switch
            {
                (-1, 90) => definition with { Axes = Axes.EastNorth },
                (1, 0) => definition with { Axes = Axes.SouthWest },
                _ => throw Definition.Refusal($"'{definition.Name.Official}'", "its Krovak axes are turned in an unknown way"),
            };
        }

        if (methodKey == "transversemercatorsouthorientated" || (definition.Method == ProjectionMethod.Transverse && parameters.Scale < 0))
        {
            parameters = parameters.With(Scale, Math.Abs(parameters.Scale)).With(FalseEasting, 0 - parameters[FalseEasting]).With(FalseNorthing, 0 - parameters[FalseNorthing]);
            return definition with { Axes = Axes.WestSouth, Parameters = parameters };
        }

        return definition;
    }

    /// <summary>Picks among the methods that share a name in WKT 1.</summary>
    private static Definition Variant(Definition definition, WktNode node)
    {
        var (method, parameters) = (definition.Method, definition.Parameters);
        var isScaled = parameters.Scale != 1;
        if (method == ProjectionMethod.ConicTwoParallels || (method == ProjectionMethod.ConicOneParallel && parameters.Has(Parallel1)))
        {
            var isTangent = !parameters.Has(Parallel1) || (parameters[Parallel1] == parameters[Latitude] && !parameters.Has(Parallel2));
            return definition with { Method = isTangent ? ProjectionMethod.ConicOneParallel : isScaled ? ProjectionMethod.ConicScaled : ProjectionMethod.ConicTwoParallels };
        }

        if (method == ProjectionMethod.PolarByScale && Math.Abs(parameters[Latitude]) != 90)
        {
            return !isScaled && Names.Key(node.Child("PROJECTION")?.Name ?? "") == "polarstereographic"
                ? definition with { Method = ProjectionMethod.PolarByParallel, Parameters = parameters.With(Parallel1, parameters[Latitude]) }
                : throw Definition.Refusal($"'{node.Name}'", "its projection, Stereographic, is supported only about a pole");
        }

        if (method == ProjectionMethod.MercatorByScale || method == ProjectionMethod.MercatorByParallel)
        {
            if (IsWebMercator(definition, node))
            {
                return definition with { Method = ProjectionMethod.WebMercator, Base = CoordinateSystem.Wgs84.Base };
            }

            // Old GDAL gave the parallel of true scale as the latitude of origin.
            var parallel = parameters.Has(Parallel1) ? parameters[Parallel1] : parameters[Latitude];
            return parallel == 0
                ? definition with { Method = ProjectionMethod.MercatorByScale }
                : definition with { Method = ProjectionMethod.MercatorByParallel, Parameters = parameters.With(Parallel1, parallel) };
        }

        return method!.Uses.Contains(Scale) || !isScaled ? definition : throw Definition.Refusal($"'{node.Name}'", $"{method.Epsg} with a scale factor is not supported");
    }

    /// <summary>WKT 1 has no name for it: it shows only in a PROJ string, a code, a name or a sphere of WGS 84's radius.</summary>
    private static bool IsWebMercator(Definition definition, WktNode node)
    {
        var (name, ellipsoid) = (Names.Key(node.Name), definition.Base!.Datum.Ellipsoid);
        return ellipsoid.Radius == 6378137 && (
            ellipsoid.Flattening == 0
            || node.Id is "EPSG:3857" or "EPSG:900913" or "EPSG:3785"
            || node.Child("EXTENSION") is { Values: [_, var proj] } && proj.Contains("+b=6378137", StringComparison.Ordinal)
            || name.Contains("pseudomercator", StringComparison.Ordinal) || name.Contains("webmercator", StringComparison.Ordinal) || name.Contains("google", StringComparison.Ordinal));
    }
}
