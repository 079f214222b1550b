using System.Globalization;
using GeoIntensity.CoordinateSystems.Projections;
using static GeoIntensity.CoordinateSystems.Projections.ProjectionParameter;

namespace GeoIntensity.CoordinateSystems.WellKnownText;

/// <summary>Writes WKT 1 as GDAL does, or as Esri does.</summary>
internal sealed class WktWriter
{
    private readonly Definition definition;
    private readonly bool esri;

    private WktWriter(Definition definition, bool esri) => (this.definition, this.esri) = (definition, esri);

    private ProjectionMethod Method => definition.Method!;

    private ProjectionParameters Parameters => definition.Parameters;

    /// <summary>About a pole no axis points east, and WKT 1 cannot say where they do.</summary>
    private bool IsPolar => Method == ProjectionMethod.PolarByParallel || ((Method == ProjectionMethod.PolarByScale || Method == ProjectionMethod.Azimuthal) && Math.Abs(Parameters[Latitude]) == 90);

    private bool IsSouthOriented => Method == ProjectionMethod.Transverse && definition.Axes == Axes.WestSouth;

    /// <summary>A method that GDAL's dialect has no name for is written in Esri's, which GDAL reads too.</summary>
    public static string Ogc(Definition definition) => new WktWriter(definition, esri: definition.Method?.Ogc == "").Write();

    public static string Esri(Definition definition) => new WktWriter(definition, esri: true).Write();

    private static string Node(string keyword, string name, params string?[] parts) =>
        $"{keyword}[{string.Join(',', parts.Where(part => part is not null).Prepend($"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\""))}]";

    private static string AxisNodes(Axes axes, string east, string north) => axes switch
    {
        Axes.EastNorth => $"{Node("AXIS", east, "EAST")},{Node("AXIS", north, "NORTH")}",
        Axes.NorthEast => $"{Node("AXIS", north, "NORTH")},{Node("AXIS", east, "EAST")}",
        Axes.WestSouth => $"{Node("AXIS", "Westing", "WEST")},{Node("AXIS", "Southing", "SOUTH")}",
        _ => $"{Node("AXIS", "Southing", "SOUTH")},{Node("AXIS", "Westing", "WEST")}",
    };

    private string Write() => definition switch
    {
        { Base: null } => Node("LOCAL_CS", definition.Name.Official, Node("LOCAL_DATUM", "Unknown", "32767"), LengthUnit(), AxisNodes(Axes.EastNorth, "Easting", "Northing")),
        { Method: null } => Geographic(definition.Base),
        _ => Node(
            "PROJCS",
            esri ? definition.Name.EsriOrMadeUp() : definition.Name.Official,
            [
                Geographic(definition.Base),
                Node("PROJECTION", IsSouthOriented ? "Transverse_Mercator_South_Orientated" : esri ? EsriMethodName() : Method.Ogc),
                .. (esri && !IsSouthOriented ? EsriParameters() : OgcParameters()).Select(parameter => Node("PARAMETER", parameter.Name, Number(parameter.Value))),
                LengthUnit(),
                ProjectedAxes(),
                !esri && Method == ProjectionMethod.WebMercator ? Node("EXTENSION", "PROJ4", $"\"{WebMercatorProjString()}\"") : null,
                Authority(definition.Id),
            ]),
    };

    /// <summary>Esri's dialect has no axes. They are written there only where nothing else could say that they are turned.</summary>
    private string? ProjectedAxes() =>
        IsPolar || (esri && (definition.Axes <= Axes.NorthEast || IsSouthOriented || Method == ProjectionMethod.Krovak)) ? null : AxisNodes(definition.Axes, "Easting", "Northing");

    private string Geographic(GeographicBase geographic)
    {
        var (datum, ellipsoid) = (geographic.Datum, geographic.Datum.Ellipsoid);
        var unitName = geographic.DegreesPerUnit switch { 1 => "Degree", 0.9 => "Grad", _ => "Unknown" };
        return Node(
            "GEOGCS",
            esri ? geographic.Name.EsriOrMadeUp("GCS_") : geographic.Name.Official,
            Node(
                "DATUM",
                esri ? datum.Name.EsriOrMadeUp("D_") : datum.IsWgs84 ? "WGS_1984" : Names.Underscored(datum.Name.Official),
                Node("SPHEROID", esri ? datum.EllipsoidName.EsriOrMadeUp() : datum.EllipsoidName.Official, Number(ellipsoid.Radius), Number(ellipsoid.InverseFlattening)),
                datum.StatedShift is { } shift ? $"TOWGS84[{string.Join(',', shift.Values.Select(Number))}]" : null,
                Authority(datum.Id)),
            Node("PRIMEM", datum.MeridianName, Number(datum.Meridian)),
            Node("UNIT", esri ? unitName : unitName.ToLowerInvariant(), Number(double.DegreesToRadians(geographic.DegreesPerUnit))),
            esri || definition.Method is not null ? null : AxisNodes(geographic.Axes, "Longitude", "Latitude"),
            Authority(geographic.Id));
    }

    private string LengthUnit()
    {
        var name = LocalSystems.UnitName(definition.Unit);
        return Node("UNIT", esri ? name.Esri : name.Official, Number(definition.Unit));
    }

    private string? Authority(string? id) => !esri && id?.Split(':') is [var authority, var code] ? Node("AUTHORITY", authority, $"\"{code}\"") : null;

    private string Number(double value)
    {
        var text = (value + 0.0).ToString("G15", CultureInfo.InvariantCulture);
        return esri && !text.AsSpan().ContainsAny('.', 'E') ? text + ".0" : text;
    }

    /// <summary>A parameter in the system's own units.</summary>
    private double ValueOf(ProjectionParameter parameter) =>
        parameter == Scale ? Parameters.Scale
        : ProjectionParameters.IsLength(parameter) ? Parameters[parameter] / (IsSouthOriented ? -definition.Unit : definition.Unit)
        : Parameters[parameter] / definition.Base!.DegreesPerUnit;

    private string WebMercatorProjString() =>
        $"+proj=merc +a=6378137 +b=6378137 +lat_ts={Number(Parameters[Parallel1])} +lon_0={Number(Parameters[Longitude])} +x_0={Number(Parameters[FalseEasting])} " +
        $"+y_0={Number(Parameters[FalseNorthing])} +k=1 {(definition.Unit == 1 ? "+units=m" : "+to_meter=" + Number(definition.Unit))} +nadgrids=@null +wktext +no_defs";

    private IEnumerable<(string Name, double Value)> OgcParameters()
    {
        var hasCenter = Method.Uses.Contains(Azimuth) || Method == ProjectionMethod.Albers || Method == ProjectionMethod.Azimuthal;
        foreach (var parameter in (ProjectionParameter[])[.. Method.Uses, Longitude, FalseEasting, FalseNorthing])
        {
            var name = parameter switch
            {
                Latitude => hasCenter ? "latitude_of_center" : "latitude_of_origin",
                Longitude => hasCenter ? "longitude_of_center" : "central_meridian",
                Scale => "scale_factor",
                FalseEasting => "false_easting",
                FalseNorthing => "false_northing",
                Parallel1 => Method == ProjectionMethod.PolarByParallel ? "latitude_of_origin" : Method == ProjectionMethod.Krovak ? "pseudo_standard_parallel_1" : "standard_parallel_1",
                Parallel2 => "standard_parallel_2",
                Azimuth => "azimuth",
                _ => "rectified_grid_angle",
            };
            yield return (name, ValueOf(parameter));
        }
    }

    private bool IsSkewed => Method.Uses.Contains(GridAngle) && Math.Abs(Math.IEEERemainder(Parameters[GridAngle] - Parameters[Azimuth], 360)) > 1e-9;

    private string EsriMethodName() =>
        Method == ProjectionMethod.PolarByParallel && Parameters[Parallel1] < 0 ? "Stereographic_South_Pole"
        : IsSkewed ? Method.Esri.Replace("Hotine_Oblique_Mercator_Azimuth", "Rectified_Skew_Orthomorphic", StringComparison.Ordinal)
        : Method == ProjectionMethod.Transverse && (definition.Name.Esri.Contains("_GK_", StringComparison.Ordinal) || definition.Name.Esri.Contains("Gauss", StringComparison.Ordinal)) ? "Gauss_Kruger"
        : Method.Esri;

    private List<(string Name, double Value)> EsriParameters()
    {
        var hasCenter = Method.Uses.Contains(Azimuth) || Method.Uses.Contains(Height);
        List<(string, double)> list = [("False_Easting", ValueOf(FalseEasting)), ("False_Northing", ValueOf(FalseNorthing))];
        list.Add((hasCenter ? "Longitude_Of_Center" : Method.Esri == "New_Zealand_Map_Grid" ? "Longitude_Of_Origin" : "Central_Meridian", ValueOf(Longitude)));
        if (Method == ProjectionMethod.WebMercator)
        {
            return [.. list, ("Standard_Parallel_1", ValueOf(Parallel1)), ("Auxiliary_Sphere_Type", 0)];
        }

        if (Method == ProjectionMethod.MercatorByScale)
        {
            // Esri's Mercator has no scale factor: it takes the parallel where that scale is true.
            var (squared, e2) = (Parameters.Scale * Parameters.Scale, definition.Base!.Datum.Ellipsoid.EccentricitySquared);
            var parallel = double.RadiansToDegrees(Math.Asin(Math.Sqrt((1 - squared) / (1 - (squared * e2))))) / definition.Base.DegreesPerUnit;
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
        return Method == ProjectionMethod.Krovak ? [.. list, ("X_Scale", isTurned ? -1 : 1), ("Y_Scale", 1), ("XY_Plane_Rotation", isTurned ? 90 : 0)] : list;
    }
}
