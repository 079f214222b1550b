using GeoIntensity.CoordinateSystems.Datums;
using static GeoIntensity.CoordinateSystems.Projections.ProjectionParameter;

namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>A supported projection, with its names in each dialect. A new one is one class and one entry here.</summary>
/// <param name="Epsg">Its name in the catalogue and in WKT 2.</param>
/// <param name="Ogc">Its name in WKT 1 as GDAL writes it; empty where it has none.</param>
/// <param name="Esri">Its name in a <c>.prj</c> file.</param>
/// <param name="Uses">Its parameters, apart from longitude and the false origin, which all have.</param>
/// <param name="Create">Builds it.</param>
internal sealed record ProjectionMethod(
    string Epsg,
    string Ogc,
    string Esri,
    ProjectionParameter[] Uses,
    Func<Ellipsoid, ProjectionParameters, Projection> Create)
{
    public static readonly ProjectionMethod Transverse = new(
        "Transverse Mercator", "Transverse_Mercator", "Transverse_Mercator", [Latitude, Scale],
        (e, p) => new TransverseMercator(e, p.Radians(Latitude), p.Scale));

    public static readonly ProjectionMethod ConicOneParallel = new(
        "Lambert Conic Conformal (1SP)", "Lambert_Conformal_Conic_1SP", "Lambert_Conformal_Conic", [Latitude, Scale],
        (e, p) => ConformalConic.Lambert(e, p.Radians(Latitude), p.Radians(Latitude), p.Radians(Latitude), p.Scale));

    public static readonly ProjectionMethod ConicTwoParallels = new(
        "Lambert Conic Conformal (2SP)", "Lambert_Conformal_Conic_2SP", "Lambert_Conformal_Conic",
        [Latitude, Parallel1, Parallel2],
        (e, p) => ConformalConic.Lambert(e, p.Radians(Latitude), p.Radians(Parallel1), p.Radians(Parallel2), p.Scale));

    public static readonly ProjectionMethod ConicScaled = ConicTwoParallels with
    {
        Epsg = "Lambert Conic Conformal (2SP Michigan)",
        Ogc = "",
        Uses = [Latitude, Parallel1, Parallel2, Scale],
    };

    public static readonly ProjectionMethod PolarByScale = new(
        "Polar Stereographic (variant A)", "Polar_Stereographic", "Stereographic", [Latitude, Scale],
        (e, p) => ConformalConic.Polar(e, p.Radians(Latitude), p.Scale));

    public static readonly ProjectionMethod PolarByParallel = new(
        "Polar Stereographic (variant B)", "Polar_Stereographic", "Stereographic_North_Pole", [Parallel1],
        (e, p) => ConformalConic.Polar(e, p.Radians(Parallel1), 1));

    public static readonly ProjectionMethod MercatorByScale = new(
        "Mercator (variant A)", "Mercator_1SP", "Mercator", [Scale], (e, p) => Cylindrical.Mercator(e, 0, p.Scale));

    public static readonly ProjectionMethod MercatorByParallel = new(
        "Mercator (variant B)", "Mercator_2SP", "Mercator", [Parallel1],
        (e, p) => Cylindrical.Mercator(e, p.Radians(Parallel1), 1));

    public static readonly ProjectionMethod WebMercator = new(
        "Popular Visualisation Pseudo Mercator", "Mercator_1SP", "Mercator_Auxiliary_Sphere", [Scale],
        (e, p) => Cylindrical.Mercator(new Ellipsoid(e.Radius, 0), p.Radians(Parallel1), 1));

    public static readonly ProjectionMethod Azimuthal = new(
        "Lambert Azimuthal Equal Area", "Lambert_Azimuthal_Equal_Area", "Lambert_Azimuthal_Equal_Area", [Latitude],
        (e, p) => new AzimuthalEqualArea(e, p.Radians(Latitude)));

    public static readonly ProjectionMethod CylindricalEqualArea = new(
        "Lambert Cylindrical Equal Area", "Cylindrical_Equal_Area", "Cylindrical_Equal_Area", [Parallel1],
        (e, p) => Cylindrical.EqualArea(e, p.Radians(Parallel1)));

    public static readonly ProjectionMethod Equidistant = new(
        "Equidistant Cylindrical", "Equirectangular", "Equidistant_Cylindrical", [Parallel1],
        (e, p) => Cylindrical.Equidistant(e.Radius, p.Radians(Latitude), p.Radians(Parallel1)));

    public static readonly ProjectionMethod Albers = new(
        "Albers Equal Area", "Albers_Conic_Equal_Area", "Albers", [Latitude, Parallel1, Parallel2],
        (e, p) => new ProjNetProjection("Albers_Conic_Equal_Area", e, p));

    public static readonly ProjectionMethod HotineFromEquator = new(
        "Hotine Oblique Mercator (variant A)", "Hotine_Oblique_Mercator", "Hotine_Oblique_Mercator_Azimuth_Natural_Origin",
        [Latitude, Azimuth, GridAngle, Scale],
        (e, p) => new ObliqueMercator(e, p, countsFromCenter: false));

    public static readonly ProjectionMethod HotineFromCenter = new(
        "Hotine Oblique Mercator (variant B)",
        "Hotine_Oblique_Mercator_Azimuth_Center",
        "Hotine_Oblique_Mercator_Azimuth_Center",
        [Latitude, Azimuth, GridAngle, Scale],
        (e, p) => new ObliqueMercator(e, p, countsFromCenter: true));

    public static readonly ProjectionMethod Krovak = new(
        "Krovak (North Orientated)", "Krovak", "Krovak", [Latitude, Azimuth, Parallel1, Scale],
        (e, p) => new ProjNetProjection("Krovak", e, p));

    /// <summary>Where two share a name, the first is found, and the parameters then tell them apart.</summary>
    public static readonly ProjectionMethod[] All =
    [
        Transverse, ConicTwoParallels, ConicOneParallel, ConicScaled, PolarByScale, PolarByParallel,
        MercatorByScale, MercatorByParallel, WebMercator, Azimuthal, CylindricalEqualArea, Equidistant, Albers,
        HotineFromEquator, HotineFromCenter, Krovak,
        ByProjNet("Oblique Stereographic", "Oblique_Stereographic", "Double_Stereographic", [Latitude, Scale]),
        ByProjNet("Cassini-Soldner", "Cassini_Soldner", "Cassini", [Latitude]),
        ByProjNet("American Polyconic", "Polyconic", "Polyconic", [Latitude]),
        new(
            "Colombia Urban", "", "IGAC_Plano_Cartesiano", [Latitude, Height],
            (e, p) => new ColombiaUrban(e, p.Radians(Latitude), p[Height])),
        new(
            "New Zealand Map Grid", "New_Zealand_Map_Grid", "New_Zealand_Map_Grid", [Latitude],
            (e, p) => new NewZealandMapGrid(e.Radius, p.Radians(Latitude))),
        new(
            "Azimuthal Equidistant", "Azimuthal_Equidistant", "Azimuthal_Equidistant", [Latitude],
            (e, p) => new AzimuthalEquidistant(e, p.Radians(Latitude))),
        new("Equal Earth", "Equal_Earth", "Equal_Earth", [], (e, _) => Pseudocylindrical.EqualEarth(e)),
        new("Mollweide", "Mollweide", "Mollweide", [], (e, _) => Pseudocylindrical.Mollweide(e.Radius)),
        new("Sinusoidal", "Sinusoidal", "Sinusoidal", [], (e, _) => Pseudocylindrical.Sinusoidal(e)),
    ];

    /// <summary>The method of this name in any dialect; null where it is not supported.</summary>
    public static ProjectionMethod? Find(string name, Ellipsoid ellipsoid)
    {
        var key = Names.Key(name);
        return key switch
        {
            "" => null,
            "gausskruger" or "transversemercatorcomplex" or "transversemercatorsouthorientated" => Transverse,
            "stereographicsouthpole" => PolarByParallel,
            "pseudomercator" or "mercator1spspherical" => WebMercator,
            "modifiedazimuthalequidistant" => Find("Azimuthal Equidistant", ellipsoid),

            // On an ellipsoid, programs disagree about which sphere is meant.
            "lambertazimuthalequalareaspherical" when ellipsoid.Flattening == 0 => Azimuthal,
            "lambertcylindricalequalareaspherical" when ellipsoid.Flattening == 0 => CylindricalEqualArea,
            "behrmann" => CylindricalEqualArea,
            "platecarree" or "equidistantcylindricalspherical" => Equidistant,
            "rectifiedskeworthomorphicnaturalorigin" => HotineFromEquator,
            "rectifiedskeworthomorphiccenter" or "obliquemercator" => HotineFromCenter,
            _ => Array.Find(All, method => method.Epsg == name) ?? Array.Find(All, method => method.GoesBy(key)),
        };
    }

    private static ProjectionMethod ByProjNet(string epsg, string ogc, string esri, ProjectionParameter[] uses) =>
        new(epsg, ogc, esri, uses, (e, p) => new ProjNetProjection(ogc, e, p));

    private bool GoesBy(string key) => Names.Key(Epsg) == key || Names.Key(Ogc) == key || Names.Key(Esri) == key;
}
