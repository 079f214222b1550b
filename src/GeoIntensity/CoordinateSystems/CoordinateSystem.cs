using System.Globalization;
using GeoIntensity.CoordinateSystems;
using GeoIntensity.CoordinateSystems.Catalog;
using GeoIntensity.CoordinateSystems.Projections;
using GeoIntensity.CoordinateSystems.WellKnownText;
using NetTopologySuite.Geometries;

namespace GeoIntensity;

/// <summary>
/// A horizontal coordinate system. X is always the easting or longitude, as in GIS files. Immutable.
/// Two systems are equal when they give every place the same coordinates, whatever their names.
/// </summary>
public sealed class CoordinateSystem : IEquatable<CoordinateSystem>
{
    /// <summary>How many degrees of arc past its area of use a system is still believed. Norway uses UTM 33 nearly that far out.</summary>
    private const double AreaMargin = 6;

    /// <summary>In metres: WKT that rounds its angles to six decimals still matches.</summary>
    private const double SamePlace = 0.05;

    private static readonly Lazy<CoordinateSystem> LazyWgs84 = new(() => SystemCatalog.Find("EPSG:4326")!);

    internal CoordinateSystem(Definition definition)
    {
        Definition = definition;
        try
        {
            Frame = definition.Base is null ? null : new Frame(definition);
        }
        catch (Exception error) when (error is ArgumentException or ArithmeticException or System.Reflection.TargetInvocationException)
        {
            throw Definition.Refusal($"'{Name}'", "its projection's parameters contradict each other");
        }

        if (definition.Method is not null && !RoundTripsNearOrigin())
        {
            throw Definition.Refusal($"'{Name}'", "its projection's parameters describe no usable map");
        }
    }

    /// <summary>Longitude and latitude on WGS 84.</summary>
    public static CoordinateSystem Wgs84 => LazyWgs84.Value;

    /// <summary>A name for people, such as <c>WGS 84 / UTM zone 32N</c>.</summary>
    public string Name => Definition.Name.Official;

    /// <summary>The EPSG code, where the system has or matches one.</summary>
    public int? EpsgCode => Definition.Id?.Split(':') is ["EPSG", var code] ? int.Parse(code, CultureInfo.InvariantCulture) : null;

    /// <summary>Whether coordinates are angles.</summary>
    public bool IsGeographic => !IsLocal && Definition.Method is null;

    /// <summary>Whether this is a plain plane with no place on Earth.</summary>
    public bool IsLocal => Base is null;

    /// <summary>Metres in one unit of the coordinates; along the equator for a geographic system.</summary>
    public double MetersPerUnit => IsGeographic ? Base!.Datum.Ellipsoid.Radius * double.DegreesToRadians(Base.DegreesPerUnit) : Definition.Unit;

    /// <summary>OGC WKT 1, as a GeoPackage holds it.</summary>
    public string Wkt => WktWriter.Ogc(Definition);

    /// <summary>WKT for a shapefile's <c>.prj</c>.</summary>
    public string EsriWkt => WktWriter.Esri(Definition);

    internal Definition Definition { get; }

    /// <summary>Null for a local system.</summary>
    internal GeographicBase? Base => Definition.Base;

    /// <summary>Null for a local system.</summary>
    internal Frame? Frame { get; }

    internal GeoBox AreaOfUse => Definition.AreaOfUse;

    /// <summary>Whether both give every place the same coordinates.</summary>
    /// <param name="left">One system.</param>
    /// <param name="right">Another.</param>
    public static bool operator ==(CoordinateSystem? left, CoordinateSystem? right) => Equals(left, right);

    /// <summary>Whether they give some place different coordinates.</summary>
    /// <param name="left">One system.</param>
    /// <param name="right">Another.</param>
    public static bool operator !=(CoordinateSystem? left, CoordinateSystem? right) => !Equals(left, right);

    /// <summary>Reads <c>EPSG:n</c>, <c>ESRI:n</c>, an OGC URN or URL, WKT in any dialect, or <c>local:m</c>, <c>local:km</c> or <c>local:ft</c>.</summary>
    /// <param name="text">The definition. Of a compound or three-dimensional system, the horizontal part is taken.</param>
    /// <exception cref="GeoIntensityException">It is malformed, unknown, or cannot be transformed correctly.</exception>
    public static CoordinateSystem Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return SystemParser.Parse(text);
    }

    /// <inheritdoc/>
    public bool Equals(CoordinateSystem? other) => other is not null && Math.Abs((MetersPerUnit / other.MetersPerUnit) - 1) < 1e-8 && DiffersOnlyInUnitFrom(other);

    /// <summary>Where on Earth a point lies, in WGS 84; null for a local system, or a point beyond this one's reach.</summary>
    /// <param name="x">Easting or longitude.</param>
    /// <param name="y">Northing or latitude.</param>
    public (double Longitude, double Latitude)? ToDegrees(double x, double y)
    {
        if (IsLocal)
        {
            return null;
        }

        var (longitude, latitude) = CoordinateTransform.Create(this, Wgs84, new Envelope(x, x, y, y), this).Apply(x, y);
        return double.IsFinite(longitude + latitude) ? (longitude, latitude) : null;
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
        var isOnMap = IsGeographic ? x * Base!.DegreesPerUnit is >= -180.001 and <= 360.001 : Frame.Seam is not null || Distance((x, y), Frame.FromRadians(longitude, latitude)) * MetersPerUnit < 100;
        return isOnMap && AreaOfUse.IsNear(double.RadiansToDegrees(longitude), double.RadiansToDegrees(latitude), AreaMargin);
    }

    /// <summary>A plane in metres that is true to the ground over the given shapes of this system.</summary>
    internal CoordinateSystem GroundPlaneFor(Geometry shapes) => GroundPlane.For(this, shapes);

    /// <summary>Compares what the systems do, since one projection can be written with different parameters.</summary>
    internal bool DiffersOnlyInUnitFrom(CoordinateSystem other)
    {
        if (ReferenceEquals(this, other) || IsLocal || other.IsLocal)
        {
            return IsLocal == other.IsLocal;
        }

        return IsGeographic == other.IsGeographic && Base!.Datum.IsSameAs(other.Base!.Datum)
            && (IsGeographic || Array.TrueForAll([.. Probes(), .. other.Probes()], probe => Distance(InMeters(probe), other.InMeters(probe)) < SamePlace));
    }

    private static double Distance((double X, double Y) a, (double X, double Y) b) => double.Hypot(a.X - b.X, a.Y - b.Y);

    private (double X, double Y) InMeters(Probe probe)
    {
        var (x, y) = Frame!.FromRadians(probe.Longitude, probe.Latitude);
        return (x * Definition.Unit, y * Definition.Unit);
    }

    /// <summary>Three places some 200 km from the middle of the projection.</summary>
    private Probe[] Probes()
    {
        var parameters = Definition.Parameters;
        var latitude = Math.Clamp(parameters.Radians(parameters.Has(ProjectionParameter.Parallel2) || !parameters.Has(ProjectionParameter.Latitude) ? ProjectionParameter.Parallel1 : ProjectionParameter.Latitude), -1.4, 1.4);
        var longitude = Frame!.CentralMeridian;
        return [new(longitude - 0.03, latitude - 0.02), new(longitude + 0.02, latitude - 0.01), new(longitude + 0.01, latitude + 0.03)];
    }

    private bool RoundTripsNearOrigin() => Array.TrueForAll(Probes(), probe =>
    {
        var (x, y) = Frame!.FromRadians(probe.Longitude, probe.Latitude);
        return Distance((probe.Longitude, probe.Latitude), Frame.ToRadians(x, y)) < 1e-7;
    });

    private sealed record Probe(double Longitude, double Latitude);
}
