using GeoIntensity.IO.Messages;
using static System.FormattableString;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>The coordinate system that a GeoTIFF's keys give: by a code, by Esri's WKT, or piece by piece.</summary>
internal static class GeoKeyCrs
{
    private const string EsriMark = "ESRI PE String = ";

    // The keys, as the GeoTIFF standard numbers them.
    private const int ModelType = 1024;
    private const int Citation = 1026;
    private const int GeographicCode = 2048;
    private const int GeographicCitation = 2049;
    private const int DatumCode = 2050;
    private const int AngleCode = 2054;
    private const int SemiMajorAxis = 2057;
    private const int SemiMinorAxis = 2058;
    private const int InverseFlattening = 2059;
    private const int PrimeMeridian = 2061;
    private const int ToWgs84 = 2062;
    private const int ProjectedCode = 3072;
    private const int ProjectedCitation = 3073;
    private const int ConversionCode = 3074;
    private const int MethodCode = 3075;
    private const int UnitCode = 3076;
    private const int UnitSize = 3077;

    private const int ProjectedModel = 1;
    private const int GeographicModel = 2;
    private const int Degree = 9102;
    private const int DegreeAsSupplied = 9122;

    /// <summary>Each parameter's name in WKT, with the keys that may hold it.</summary>
    private static readonly (string Name, int[] Keys)[] Parameters =
    [
        ("standard_parallel_1", [3078]),
        ("standard_parallel_2", [3079]),
        ("central_meridian", [3095, 3080, 3084, 3088]),
        ("latitude_of_origin", [3081, 3085, 3089]),
        ("false_easting", [3082, 3086, 3090]),
        ("false_northing", [3083, 3087, 3091]),
        ("scale_factor", [3092, 3093]),
        ("azimuth", [3094]),
        ("rectified_grid_angle", [3096]),
    ];

    /// <summary>Null where the keys state none.</summary>
    public static CoordinateSystem? Of(GeoKeys keys)
    {
        var definitions = Definitions(keys).ToList();
        if (definitions.Count == 0)
        {
            return UnknownUnit(keys) is { } unit ? throw RasterMessages.UnknownUnit(unit) : null;
        }

        return StatedCrs.FirstUsable(definitions);
    }

    /// <summary>Null where the keys name no unit.</summary>
    public static double? MetersPerUnit(GeoKeys keys) => keys.Code(UnitCode) is { } code
        ? LinearUnits.Meters(code) ?? keys.Number(UnitSize) ?? throw RasterMessages.UnknownUnit(code)
        : keys.Number(UnitSize);

    /// <summary>
    /// The code of a unit that keeps a system from being put together. Writers disagree on which angles a unit other than
    /// the degree applies to.
    /// </summary>
    private static int? UnknownUnit(GeoKeys keys)
    {
        if (keys.Code(AngleCode) is not (null or Degree or DegreeAsSupplied) and var angle)
        {
            return angle;
        }

        var lacksSize = keys.IsUserDefined(UnitCode) && keys.Number(UnitSize) is null && keys.Code(ModelType) != GeographicModel;
        return lacksSize ? GeoKeys.UserDefined : null;
    }

    private static IEnumerable<string> Definitions(GeoKeys keys)
    {
        string[] citations = [keys.Text(ProjectedCitation), keys.Text(Citation), keys.Text(GeographicCitation)];
        var cited = citations.Select(text => text.Split(EsriMark, 2).ElementAtOrDefault(1)).OfType<string>().ToList();
        static bool InDegrees(string wkt) => wkt.StartsWith("GEOG", StringComparison.Ordinal);

        // ArcGIS leaves the model to its WKT.
        var isGeographic = keys.Code(ModelType) is { } model
            ? model == GeographicModel
            : (keys.Code(ProjectedCode) ?? keys.Code(MethodCode)) is null && cited is [_, ..] && cited.TrueForAll(InDegrees);
        if (keys.Code(isGeographic ? GeographicCode : ProjectedCode) is { } code)
        {
            yield return Invariant($"EPSG:{code}");
        }

        // Esri's WKT has no place for a shift, which the other keys may state.
        var needsKeys = keys.Numbers(ToWgs84).Length > 0 && keys.Code(MethodCode) is not null;
        foreach (var wkt in cited.Where(wkt => !needsKeys && InDegrees(wkt) == isGeographic))
        {
            yield return wkt;
        }

        if (UnknownUnit(keys) is not null || Geographic(keys) is not { } geographic)
        {
            yield break;
        }

        if (isGeographic)
        {
            yield return geographic;
        }
        else if (keys.Code(ModelType) == ProjectedModel || keys.Code(MethodCode) is not null)
        {
            var name = Plain(keys.Text(ProjectedCitation) is [_, ..] own ? own : keys.Text(Citation));
            var unit = MetersPerUnit(keys) ?? 1;
            yield return Invariant($"PROJCS[\"{name}\",{geographic},{Projection(keys, unit)},UNIT[\"unit\",{unit}]]");
        }
    }

    private static string? Geographic(GeoKeys keys)
    {
        // EPSG's older datums have their geographic system's code plus 2000.
        var datum = keys.Code(DatumCode);
        var shift = keys.Numbers(ToWgs84);
        var code = keys.Code(GeographicCode) ?? (datum is >= 6120 and < 7000 ? datum - 2000 : null);
        if (code is not null && shift.Length == 0 && StatedCrs.TryParse(Invariant($"EPSG:{code}")) is { } known)
        {
            return known.Wkt;
        }

        if (keys.Number(SemiMajorAxis) is not { } radius)
        {
            return code is null ? null : StatedCrs.TryParse(Invariant($"EPSG:{code}"))?.Wkt;
        }

        // GDAL writes "GCS Name = ...|Datum = ...|Ellipsoid = ...".
        var citation = keys.Text(GeographicCitation).Split('|');
        string Cited(string label)
        {
            var labelled = Array.Find(citation, part => part.StartsWith(label, StringComparison.Ordinal));
            return Plain(labelled?[label.Length..] ?? citation[0]);
        }

        var polarRadius = keys.Number(SemiMinorAxis) ?? radius;
        var inverse = keys.Number(InverseFlattening) ?? (polarRadius == radius ? 0 : radius / (radius - polarRadius));
        var figure = Invariant($"SPHEROID[\"{Cited("Ellipsoid = ")}\",{radius},{inverse}]");
        var values = string.Join(',', shift.Select(value => Invariant($"{value}")));
        var toWgs84 = shift.Length == 0 ? "" : $",TOWGS84[{values}]";
        var authority = datum is null ? "" : Invariant($",AUTHORITY[\"EPSG\",\"{datum}\"]");
        var meridian = Invariant($"PRIMEM[\"meridian\",{keys.Number(PrimeMeridian) ?? 0}]");
        return $"GEOGCS[\"{Cited("GCS Name = ")}\",DATUM[\"{Cited("Datum = ")}\",{figure}{toWgs84}{authority}],{meridian},"
            + "UNIT[\"degree\",0.0174532925199433]]";
    }

    private static string Projection(GeoKeys keys, double metersPerUnit)
    {
        // EPSG numbers the conversions of UTM's zones from 16001 in the north, and from 16101 in the south.
        var conversion = keys.Code(ConversionCode) ?? 0;
        if (conversion is (>= 16001 and <= 16060) or (>= 16101 and <= 16160))
        {
            return Spelt(
                "Transverse_Mercator",
                ("central_meridian", (6 * (conversion % 100)) - 183),
                ("scale_factor", 0.9996),
                ("false_easting", 500_000 / metersPerUnit),
                ("false_northing", conversion > 16100 ? 10_000_000 / metersPerUnit : 0));
        }

        var given = Parameters
            .Where(parameter => keys.Number(parameter.Keys) is not null)
            .Select(parameter => (parameter.Name, keys.Number(parameter.Keys)!.Value));
        return Spelt(MethodName(keys), [.. given]);
    }

    private static string MethodName(GeoKeys keys) => keys.Code(MethodCode) switch
    {
        1 => "Transverse_Mercator",
        3 => "Hotine_Oblique_Mercator",
        7 => "Mercator_1SP",
        8 => "Lambert_Conformal_Conic_2SP",
        9 => "Lambert_Conformal_Conic_1SP",
        10 => "Lambert_Azimuthal_Equal_Area",
        11 => "Albers_Conic_Equal_Area",
        12 => "Azimuthal_Equidistant",
        15 => "Polar_Stereographic",
        16 => "Oblique_Stereographic",
        17 => "Equirectangular",
        18 => "Cassini_Soldner",
        22 => "Polyconic",
        24 => "Sinusoidal",
        26 => "New_Zealand_Map_Grid",
        27 => "Transverse_Mercator_South_Orientated",
        28 => "Cylindrical_Equal_Area",
        9815 => "Hotine_Oblique_Mercator_Azimuth_Center",
        var other => Invariant($"GeoTIFF code {other ?? keys.Code(ConversionCode)}"),
    };

    private static string Spelt(string method, params (string Name, double Value)[] parameters) =>
        $"PROJECTION[\"{method}\"]"
        + string.Concat(parameters.Select(pair => Invariant($",PARAMETER[\"{pair.Name}\",{pair.Value}]")));

    private static string Plain(string name) => name.Replace('"', '\'');
}
