using System.Globalization;
using GeoIntensity.CoordinateSystems;
using GeoIntensity.CoordinateSystems.Lookup;
using GeoIntensity.CoordinateSystems.WellKnownText;
using NetTopologySuite.Geometries;

namespace GeoIntensity;

/// <summary>
/// A horizontal coordinate system. X is always the easting or longitude, as in GIS files. Immutable.
/// Two systems are equal when they give every place the same coordinates, whatever their names.
/// </summary>
public sealed class CoordinateSystem : IEquatable<CoordinateSystem>
{
    /// <summary>
    /// The degrees of arc past its area of use where a system is believed. Norway uses UTM 33 that far out.
    /// </summary>
    private const double AreaMargin = 6;

    /// <summary>In metres: a point that does not come back this near from its place on Earth lies off the map.</summary>
    private const double OnMap = 100;

    private static readonly Lazy<CoordinateSystem> LazyWgs84 = new(() => new(SystemCatalog.Find("EPSG:4326")!));

    private readonly Georeference reference;

    internal CoordinateSystem(Definition definition)
        : this(new Georeference(definition))
    {
    }

    private CoordinateSystem(Georeference reference) => this.reference = reference;

    /// <summary>Longitude and latitude on WGS 84.</summary>
    public static CoordinateSystem Wgs84 => LazyWgs84.Value;

    /// <summary>A name for people, such as <c>WGS 84 / UTM zone 32N</c>.</summary>
    public string Name => Definition.Name.Official;

    /// <summary>The EPSG code, where the system has or matches one.</summary>
    public int? EpsgCode =>
        Definition.Id?.Split(':') is ["EPSG", var code] ? int.Parse(code, CultureInfo.InvariantCulture) : null;

    /// <summary>Whether coordinates are angles.</summary>
    public bool IsGeographic => reference.IsGeographic;

    /// <summary>Whether this is a plain plane with no place on Earth.</summary>
    public bool IsLocal => reference.IsLocal;

    /// <summary>Metres in one unit of the coordinates; along the equator for a geographic system.</summary>
    public double MetersPerUnit => reference.MetersPerUnit;

    /// <summary>OGC WKT 1, as a GeoPackage holds it.</summary>
    public string Wkt => WktWriter.Ogc(Definition);

    /// <summary>WKT for a shapefile's <c>.prj</c>.</summary>
    public string EsriWkt => WktWriter.Esri(Definition);

    /// <summary>The definition as PROJJSON, which GeoParquet holds.</summary>
    public string ProjJson => ProjJsonWriter.Write(Definition);

    internal Definition Definition => reference.Definition;

    /// <summary>Null for a local system.</summary>
    internal GeographicBase? Base => Definition.Base;

    /// <summary>Null for a local system.</summary>
    internal Frame? Frame => reference.Frame;

    internal GeoBox AreaOfUse => Definition.AreaOfUse;

    /// <summary>Whether both give every place the same coordinates.</summary>
    /// <param name="left">One system.</param>
    /// <param name="right">Another.</param>
    public static bool operator ==(CoordinateSystem? left, CoordinateSystem? right) => Equals(left, right);

    /// <summary>Whether they give some place different coordinates.</summary>
    /// <param name="left">One system.</param>
    /// <param name="right">Another.</param>
    public static bool operator !=(CoordinateSystem? left, CoordinateSystem? right) => !Equals(left, right);

    /// <summary>
    /// Reads <c>EPSG:n</c>, <c>ESRI:n</c>, an OGC URN or URL, WKT in any dialect, PROJJSON, or <c>local:m</c>,
    /// <c>local:km</c> or <c>local:ft</c>.
    /// </summary>
    /// <param name="text">The definition. Of a compound or three-dimensional system, the horizontal part is taken.</param>
    /// <exception cref="GeoIntensityException">It is malformed, unknown, or cannot be transformed correctly.</exception>
    public static CoordinateSystem Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new CoordinateSystem(SystemParser.Parse(text));
    }

    /// <inheritdoc/>
    public bool Equals(CoordinateSystem? other) => other is not null && reference.IsEquivalentTo(other.reference);

    /// <summary>
    /// Where on Earth a point lies, in WGS 84; null for a local system, or a point beyond this one's reach.
    /// </summary>
    /// <param name="x">Easting or longitude.</param>
    /// <param name="y">Northing or latitude.</param>
    public (double Longitude, double Latitude)? ToDegrees(double x, double y)
    {
        if (IsLocal)
        {
            return null;
        }

        var (longitude, latitude) = CoordinateTransform.Create(this, Wgs84, new Envelope(x, x, y, y), this).Apply(x, y);
        bool isOnEarth = double.IsFinite(longitude) && Math.Abs(latitude) <= 90;
        return isOnEarth ? (Math.IEEERemainder(longitude, 360), latitude) : null;
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as CoordinateSystem);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Base?.Datum.Id, IsGeographic, IsLocal);

    /// <summary>The code, such as <c>EPSG:2913</c> or <c>local:km</c>; the name where there is none.</summary>
    public override string ToString() => Definition.Id ?? Name;

    /// <summary>Whether a point can be meant in this system: valid, and in or near its area of use.</summary>
    internal bool IsPlausible(double x, double y)
    {
        if (Frame is null)
        {
            return double.IsFinite(x + y);
        }

        var (longitude, latitude) = Frame.ToRadians(x, y);
        double Drift() => Georeference.Distance((x, y), Frame.FromRadians(longitude, latitude)) * MetersPerUnit;
        var isOnMap = IsGeographic
            ? x * Base!.DegreesPerUnit is >= -180.001 and <= 360.001
            : Frame.Seam is not null || Drift() < OnMap;
        return isOnMap
            && AreaOfUse.IsNear(double.RadiansToDegrees(longitude), double.RadiansToDegrees(latitude), AreaMargin);
    }

    /// <summary>A plane in metres that is true to the ground over the given shapes of this system.</summary>
    internal CoordinateSystem GroundPlaneFor(Geometry shapes) => GroundPlane.For(this, shapes);

    internal bool DiffersOnlyInUnitFrom(CoordinateSystem other) => reference.DiffersOnlyInUnitFrom(other.reference);
}
