using System.Globalization;
using GeoIntensity.CoordinateSystems.Datums;
using GeoIntensity.CoordinateSystems.Projections;
using static GeoIntensity.CoordinateSystems.Projections.ProjectionParameter;

namespace GeoIntensity.CoordinateSystems.WellKnownText;

/// <summary>Writes WKT 1 as GDAL does, or as Esri does.</summary>
internal sealed class WktWriter
{
    private readonly Definition definition;
    private readonly bool esri;

    private WktWriter(Definition definition, bool esri)
    {
        this.definition = definition;
        this.esri = esri;
    }

    private ProjectionMethod Method => definition.Method!;

    private ProjectionParameters Parameters => definition.Parameters;

    /// <summary>About a pole no axis points east, and WKT 1 cannot say where they do.</summary>
    private bool IsPolar => Method == ProjectionMethod.PolarByScale || Method == ProjectionMethod.Azimuthal
        ? Math.Abs(Parameters[Latitude]) == 90
        : Method == ProjectionMethod.PolarByParallel;

    private bool IsSouthOriented => Method == ProjectionMethod.Transverse && definition.Axes == Axes.WestSouth;

    private bool IsSkewed =>
        Method.Uses.Contains(GridAngle)
        && Math.Abs(Math.IEEERemainder(Parameters[GridAngle] - Parameters[Azimuth], 360)) > 1e-9;

    /// <summary>A method that GDAL's dialect has no name for is written in Esri's, which GDAL reads too.</summary>
    public static string Ogc(Definition definition) => new WktWriter(definition, esri: definition.Method?.Ogc == "").Write();

    public static string Esri(Definition definition) => new WktWriter(definition, esri: true).Write();

    private static string Node(string keyword, string name, params string?[] parts)
    {
        var quoted = $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        return $"{keyword}[{string.Join(',', parts.OfType<string>().Prepend(quoted))}]";
    }

    private static string AxisNodes(Axes axes, string east, string north) => axes switch
    {
        Axes.EastNorth => $"{Node("AXIS", east, "EAST")},{Node("AXIS", north, "NORTH")}",
        Axes.NorthEast => $"{Node("AXIS", north, "NORTH")},{Node("AXIS", east, "EAST")}",
        Axes.WestSouth => $"{Node("AXIS", "Westing", "WEST")},{Node("AXIS", "Southing", "SOUTH")}",
        _ => $"{Node("AXIS", "Southing", "SOUTH")},{Node("AXIS", "Westing", "WEST")}",
    };

    private string Write() => definition switch
    {
        { Base: null } => Local(),
        { Method: null } => Geographic(definition.Base),
        _ => Projected(definition.Base),
    };

    private string Local() => Node(
        "LOCAL_CS",
        definition.Name.Official,
        Node("LOCAL_DATUM", "Unknown", "32767"),
        LengthUnit(),
        AxisNodes(Axes.EastNorth, "Easting", "Northing"));

    private string Projected(GeographicBase geographic)
    {
        var method = esri ? EsriMethodName() : Method.Ogc;
        var parameters = esri && !IsSouthOriented ? EsriParameters() : OgcParameters();
        var needsExtension = !esri && Method == ProjectionMethod.WebMercator;
        string?[] parts =
        [
            Geographic(geographic),
            Node("PROJECTION", IsSouthOriented ? "Transverse_Mercator_South_Orientated" : method),
            .. parameters.Select(parameter => Node("PARAMETER", parameter.Name, Number(parameter.Value))),
            LengthUnit(),
            ProjectedAxes(),
            needsExtension ? Node("EXTENSION", "PROJ4", $"\"{WebMercatorProjString()}\"") : null,
            Authority(definition.Id ?? definition.NewerId),
        ];
        return Node("PROJCS", esri ? definition.Name.EsriOrMadeUp() : definition.Name.Official, parts);
    }

    /// <summary>Esri's dialect has no axes. They are written only where nothing else says that they are turned.</summary>
    private string? ProjectedAxes()
    {
        var areImplied = definition.Axes <= Axes.NorthEast || IsSouthOriented || Method == ProjectionMethod.Krovak;
        return IsPolar || (esri && areImplied) ? null : AxisNodes(definition.Axes, "Easting", "Northing");
    }

    private string Geographic(GeographicBase geographic)
    {
        var unitName = geographic.DegreesPerUnit switch { 1 => "Degree", 0.9 => "Grad", _ => "Unknown" };
        var radians = double.DegreesToRadians(geographic.DegreesPerUnit);
        var isWhole = definition.Method is null;
        return Node(
            "GEOGCS",
            esri ? geographic.Name.EsriOrMadeUp("GCS_") : geographic.Name.Official,
            DatumNode(geographic.Datum),
            Node("PRIMEM", geographic.Datum.MeridianName, Number(geographic.Datum.Meridian)),
            Node("UNIT", esri ? unitName : unitName.ToLowerInvariant(), Number(radians)),
            isWhole && !esri ? AxisNodes(geographic.Axes, "Longitude", "Latitude") : null,
            Authority(geographic.Id ?? (isWhole ? definition.NewerId : null)));
    }

    private string DatumNode(Datum datum)
    {
        var ogcName = datum.IsWgs84 ? "WGS_1984" : Names.Underscored(datum.Name.Official);
        var figure = esri ? datum.EllipsoidName.EsriOrMadeUp() : datum.EllipsoidName.Official;
        return Node(
            "DATUM",
            esri ? datum.Name.EsriOrMadeUp("D_") : ogcName,
            Node("SPHEROID", figure, Number(datum.Ellipsoid.Radius), Number(datum.Ellipsoid.InverseFlattening)),
            datum.StatedShift is { } shift ? $"TOWGS84[{string.Join(',', shift.Values.Select(Number))}]" : null,
            Authority(datum.Id));
    }

    private string LengthUnit()
    {
        var name = LocalSystems.UnitName(definition.Unit);
        return Node("UNIT", esri ? name.Esri : name.Official, Number(definition.Unit));
    }

    private string? Authority(string? id) =>
        !esri && id?.Split(':') is [var authority, var code] ? Node("AUTHORITY", authority, $"\"{code}\"") : null;

    private string Number(double value)
    {
        var text = (value + 0.0).ToString("G15", CultureInfo.InvariantCulture);
        return esri && !text.AsSpan().ContainsAny('.', 'E') ? text + ".0" : text;
    }

    /// <summary>A parameter in the system's own units.</summary>
    private double ValueOf(ProjectionParameter parameter) => parameter switch
    {
        Scale => Parameters.Scale,
        _ when ProjectionParameters.IsLength(parameter) =>
            Parameters[parameter] / (IsSouthOriented ? -definition.Unit : definition.Unit),
        _ => Parameters[parameter] / definition.Base!.DegreesPerUnit,
    };

    private string WebMercatorProjString()
    {
        var unit = definition.Unit == 1 ? "+units=m" : "+to_meter=" + Number(definition.Unit);
        return $"+proj=merc +a=6378137 +b=6378137 +lat_ts={Number(Parameters[Parallel1])} "
            + $"+lon_0={Number(Parameters[Longitude])} +x_0={Number(Parameters[FalseEasting])} "
            + $"+y_0={Number(Parameters[FalseNorthing])} +k=1 {unit} +nadgrids=@null +wktext +no_defs";
    }

    private IEnumerable<(string Name, double Value)> OgcParameters()
    {
        var hasCenter =
            Method.Uses.Contains(Azimuth) || Method == ProjectionMethod.Albers || Method == ProjectionMethod.Azimuthal;
        foreach (var parameter in (ProjectionParameter[])[.. Method.Uses, Longitude, FalseEasting, FalseNorthing])
        {
            var name = parameter switch
            {
                Latitude => hasCenter ? "latitude_of_center" : "latitude_of_origin",
                Longitude => hasCenter ? "longitude_of_center" : "central_meridian",
                Scale => "scale_factor",
                FalseEasting => "false_easting",
                FalseNorthing => "false_northing",
                Parallel1 when Method == ProjectionMethod.PolarByParallel => "latitude_of_origin",
                Parallel1 when Method == ProjectionMethod.Krovak => "pseudo_standard_parallel_1",
                Parallel1 => "standard_parallel_1",
                Parallel2 => "standard_parallel_2",
                Azimuth => "azimuth",
                _ => "rectified_grid_angle",
            };
            yield return (name, ValueOf(parameter));
        }
    }

    private string EsriMethodName()
    {
        if (Method == ProjectionMethod.PolarByParallel && Parameters[Parallel1] < 0)
        {
            return "Stereographic_South_Pole";
        }

        if (IsSkewed)
        {
            const string Hotine = "Hotine_Oblique_Mercator_Azimuth";
            return Method.Esri.Replace(Hotine, "Rectified_Skew_Orthomorphic", StringComparison.Ordinal);
        }

        var name = definition.Name.Esri;
        var isGauss = name.Contains("_GK_", StringComparison.Ordinal) || name.Contains("Gauss", StringComparison.Ordinal);
        return Method == ProjectionMethod.Transverse && isGauss ? "Gauss_Kruger" : Method.Esri;
    }

    private List<(string Name, double Value)> EsriParameters()
    {
        var hasCenter = Method.Uses.Contains(Azimuth) || Method.Uses.Contains(Height);
        List<(string, double)> list = [("False_Easting", ValueOf(FalseEasting)), ("False_Northing", ValueOf(FalseNorthing))];
        var meridian = Method.Esri == "New_Zealand_Map_Grid" ? "Longitude_Of_Origin" : "Central_Meridian";
        list.Add((hasCenter ? "Longitude_Of_Center" : meridian, ValueOf(Longitude)));
        if (Method == ProjectionMethod.WebMercator)
        {
            return [.. list, ("Standard_Parallel_1", ValueOf(Parallel1)), ("Auxiliary_Sphere_Type", 0)];
        }

        if (Method == ProjectionMethod.MercatorByScale)
        {
            // Esri's Mercator has no scale factor: it takes the parallel where that scale is true.
            var squared = Parameters.Scale * Parameters.Scale;
            var sine = Math.Sqrt((1 - squared) / (1 - (squared * definition.Base!.Datum.Ellipsoid.EccentricitySquared)));
            var parallel = double.RadiansToDegrees(Math.Asin(sine)) / definition.Base.DegreesPerUnit;
            return [.. list, squared <= 1 ? ("Standard_Parallel_1", parallel) : ("Scale_Factor", Parameters.Scale)];
        }

        if (Method == ProjectionMethod.ConicOneParallel)
        {
            list.Add(("Standard_Parallel_1", ValueOf(Latitude)));
        }

        foreach (var parameter in Method.Uses.Where(parameter => parameter != GridAngle || IsSkewed))
        {
            var name = parameter switch
            {
                Latitude => hasCenter ? "Latitude_Of_Center" : "Latitude_Of_Origin",
                Scale => "Scale_Factor",
                Parallel1 => Method == ProjectionMethod.Krovak ? "Pseudo_Standard_Parallel_1" : "Standard_Parallel_1",
                Parallel2 => "Standard_Parallel_2",
                GridAngle => "XY_Plane_Rotation",
                Azimuth => "Azimuth",
                _ => "Height",
            };
            list.Add((name, ValueOf(parameter)));
        }

        var isTurned = definition.Axes != Axes.SouthWest;
        return Method == ProjectionMethod.Krovak
            ? [.. list, ("X_Scale", isTurned ? -1 : 1), ("Y_Scale", 1), ("XY_Plane_Rotation", isTurned ? 90 : 0)]
            : list;
    }
}
