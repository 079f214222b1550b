using GeoIntensity.CoordinateSystems.Catalog;
using GeoIntensity.CoordinateSystems.Projections;
using static GeoIntensity.CoordinateSystems.Projections.ProjectionParameter;
using static GeoIntensity.Messages.CoordinateSystemMessages;

namespace GeoIntensity.CoordinateSystems.WellKnownText;

/// <summary>Reads a projected system's method and parameters, and settles what each dialect leaves ambiguous.</summary>
internal static class WktProjectionReader
{
    public static Definition Read(WktNode node, GeographicBase geographic, double unit)
    {
        var label = $"'{node.Name}'";
        var conversion = node.Child("CONVERSION") ?? node;
        var methodName = conversion.Required("PROJECTION", "METHOD").Name;
        var method = ProjectionMethod.Find(methodName, geographic.Datum.Ellipsoid)
            ?? throw Refusal(label, UnknownProjection(methodName));
        var parameters = methodName == "Behrmann"
            ? ProjectionParameters.None.With(Parallel1, 30)
            : ProjectionParameters.None;
        var extras = new Dictionary<string, double>();
        foreach (var parameter in conversion.All("PARAMETER"))
        {
            var key = Names.Key(parameter.Name);
            if (RoleOf(key) is { } role)
            {
                var size = role switch
                {
                    Scale => WktReader.UnitOf(parameter, "SCALEUNIT") ?? 1,
                    _ when ProjectionParameters.IsLength(role) => WktReader.UnitOf(parameter, "LENGTHUNIT") ?? unit,
                    _ => WktReader.DegreesPerUnit(parameter) ?? geographic.DegreesPerUnit,
                };
                parameters = parameters.With(role, parameter.Number(1) * size);
            }
            else
            {
                extras[key] = parameter.Number(1);
            }
        }

        // WKT 1 often leaves out the axes, which the catalogue then knows by the code.
        var definition = new Definition(new(node.Name), geographic)
        {
            Method = method,
            Parameters = parameters,
            Unit = unit,
            Axes = WktReader.AxesOf(node) ?? SystemRow.FindProjected(node.Id)?.Axes ?? Axes.EastNorth,
        };
        definition = Variant(Orient(definition, Names.Key(methodName), extras), node);
        if (extras.FirstOrDefault(extra => !IsHarmless(extra.Key, extra.Value, geographic)).Key is { } unknown)
        {
            throw Refusal(label, UnknownParameter(unknown));
        }

        return definition;
    }

    private static ProjectionParameter? RoleOf(string key) => key switch
    {
        "latitudeoforigin" or "latitudeofcenter" or "latitudeofnaturalorigin" or "latitudeoffalseorigin"
            or "latitudeofprojectioncentre" or "centralparallel" => Latitude,
        "centralmeridian" or "longitudeofcenter" or "longitudeoforigin" or "longitudeofnaturalorigin"
            or "longitudeoffalseorigin" or "longitudeofprojectioncentre" or "straightverticallongitudefrompole" => Longitude,
        "scalefactor" or "scalefactoratnaturalorigin" or "scalefactoroninitialline" or "scalefactoratprojectioncentre"
            or "scalefactoronpseudostandardparallel" or "ellipsoidscalingfactor" => Scale,
        "falseeasting" or "eastingatfalseorigin" or "eastingatprojectioncentre" => FalseEasting,
        "falsenorthing" or "northingatfalseorigin" or "northingatprojectioncentre" => FalseNorthing,
        "standardparallel1" or "latitudeof1ststandardparallel" or "latitudeofstandardparallel"
            or "pseudostandardparallel1" or "latitudeofpseudostandardparallel" => Parallel1,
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
        "semiminor" => Math.Abs(value - geographic.Datum.Ellipsoid.PolarRadius) < 0.1,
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
                _ => throw Refusal($"'{definition.Name.Official}'", KrovakAxes),
            };
        }

        var isMirrored = definition.Method == ProjectionMethod.Transverse && parameters.Scale < 0;
        if (methodKey == "transversemercatorsouthorientated" || isMirrored)
        {
            parameters = parameters
                .With(Scale, Math.Abs(parameters.Scale))
                .With(FalseEasting, 0 - parameters[FalseEasting])
                .With(FalseNorthing, 0 - parameters[FalseNorthing]);
            return definition with { Axes = Axes.WestSouth, Parameters = parameters };
        }

        return definition;
    }

    /// <summary>Picks among the methods that share a name in WKT 1.</summary>
    private static Definition Variant(Definition definition, WktNode node)
    {
        var method = definition.Method!;
        var parameters = definition.Parameters;
        var isScaled = parameters.Scale != 1;
        var hasParallel = parameters.Has(Parallel1);
        if (method == ProjectionMethod.ConicTwoParallels || (method == ProjectionMethod.ConicOneParallel && hasParallel))
        {
            var isTangent = !hasParallel || (parameters[Parallel1] == parameters[Latitude] && !parameters.Has(Parallel2));
            var secant = isScaled ? ProjectionMethod.ConicScaled : ProjectionMethod.ConicTwoParallels;
            return definition with { Method = isTangent ? ProjectionMethod.ConicOneParallel : secant };
        }

        if (method == ProjectionMethod.PolarByScale && Math.Abs(parameters[Latitude]) != 90)
        {
            var byParallel = parameters.With(Parallel1, parameters[Latitude]);
            return !isScaled && Names.Key(node.Child("PROJECTION")?.Name ?? "") == "polarstereographic"
                ? definition with { Method = ProjectionMethod.PolarByParallel, Parameters = byParallel }
                : throw Refusal($"'{node.Name}'", ObliqueStereographic);
        }

        if (method == ProjectionMethod.MercatorByScale || method == ProjectionMethod.MercatorByParallel)
        {
            return Mercator(definition, node);
        }

        return method.Uses.Contains(Scale) || !isScaled
            ? definition
            : throw Refusal($"'{node.Name}'", WithScaleFactor(method.Epsg));
    }

    private static Definition Mercator(Definition definition, WktNode node)
    {
        if (IsWebMercator(definition, node))
        {
            return definition with { Method = ProjectionMethod.WebMercator, Base = SystemRow.Find("EPSG:4326")!.Base };
        }

        // Old GDAL gave the parallel of true scale as the latitude of origin.
        var parameters = definition.Parameters;
        var parallel = parameters.Has(Parallel1) ? parameters[Parallel1] : parameters[Latitude];
        var byParallel = parameters.With(Parallel1, parallel);
        return parallel == 0
            ? definition with { Method = ProjectionMethod.MercatorByScale }
            : definition with { Method = ProjectionMethod.MercatorByParallel, Parameters = byParallel };
    }

    /// <summary>
    /// WKT 1 has no name for it: it shows in a PROJ string, a code, a name or a sphere of WGS 84's radius.
    /// </summary>
    private static bool IsWebMercator(Definition definition, WktNode node)
    {
        var name = Names.Key(node.Name);
        string[] tellingWords = ["pseudomercator", "webmercator", "google"];
        var ellipsoid = definition.Base!.Datum.Ellipsoid;
        var proj = node.Child("EXTENSION") is { Values: [_, var text] } ? text : "";
        return ellipsoid.Radius == 6378137 && (
            ellipsoid.Flattening == 0
            || node.Id is "EPSG:3857" or "EPSG:900913" or "EPSG:3785"
            || proj.Contains("+b=6378137", StringComparison.Ordinal)
            || Array.Exists(tellingWords, word => name.Contains(word, StringComparison.Ordinal)));
    }
}
