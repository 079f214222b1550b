using GeoIntensity.CoordinateSystems.Shapes;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.CoordinateSystems;

/// <summary>
/// Moves coordinates between two systems, through WGS 84 where their datums differ. Safe for concurrent use.
/// </summary>
internal sealed class CoordinateTransform
{
    private readonly Frame? from;
    private readonly Frame? to;
    private readonly double scale;
    private readonly ShiftToWgs84? leave;
    private readonly ShiftToWgs84? enter;

    private CoordinateTransform(CoordinateSystem source, CoordinateSystem target, Lazy<GeoBox?> place)
    {
        Source = source;
        Target = target;
        if (source.DiffersOnlyInUnitFrom(target))
        {
            scale = source == target ? 1 : source.MetersPerUnit / target.MetersPerUnit;
            return;
        }

        (from, to) = (source.Frame, target.Frame);
        if (source.Base!.Datum.IsSameAs(target.Base!.Datum))
        {
            return;
        }

        var first = ShiftToWgs84.Choose(source, place);
        var second = ShiftToWgs84.Choose(target, place);
        var back = second.Description is null ? null : CoordinateSystemMessages.InReverse(second.Description);
        string?[] steps = [first.Description, back];
        DatumShift = string.Join("; ", steps.OfType<string>()) is [_, ..] shifts ? shifts : null;
        Diagnostics = [.. new[] { first.Finding, second.Finding }.OfType<Diagnostic>()];
        if (!first.MovesLike(second))
        {
            leave = first.Moves ? first : null;
            enter = second.Moves ? second : null;
        }

        // Between two kinds of degrees that need no shift, a detour through radians would only add rounding.
        var areDegrees = source.IsGeographic && target.IsGeographic;
        if (leave is null && enter is null && areDegrees && source.Base.Datum.Meridian == target.Base.Datum.Meridian)
        {
            (from, to) = (null, null);
            scale = source.Base.DegreesPerUnit / target.Base.DegreesPerUnit;
        }
    }

    public CoordinateSystem Source { get; }

    public CoordinateSystem Target { get; }

    /// <summary>The datum shift in words, with its accuracy; null where there is none.</summary>
    public string? DatumShift { get; }

    /// <summary>What the user should know where a datum is unknown, or has no shift for this place.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Whether coordinates are only multiplied by a number, so that straight lines stay straight.</summary>
    public bool IsScaling => from is null;

    /// <summary>The data's place, given in any system, picks the datum shift.</summary>
    /// <exception cref="GeoIntensityException">One system is local and the other is not.</exception>
    public static CoordinateTransform Create(
        CoordinateSystem source, CoordinateSystem target, Envelope place, CoordinateSystem placeSystem)
    {
        if (source.IsLocal != target.IsLocal)
        {
            var local = source.IsLocal ? source : target;
            throw CoordinateSystemMessages.LocalAndEarthly(source.ToString(), target.ToString(), local.ToString());
        }

        return new CoordinateTransform(source, target, new(() => GeoBounds.Of(place, placeSystem.Frame)));
    }

    /// <summary>NaN where the point has no image. Allocates nothing.</summary>
    public (double X, double Y) Apply(double x, double y)
    {
        if (from is null)
        {
            return (x * scale, y * scale);
        }

        var (longitude, latitude) = from.ToRadians(x, y);
        if (leave is not null)
        {
            (longitude, latitude) = leave.Forward(longitude, latitude);
        }

        if (enter is not null)
        {
            (longitude, latitude) = enter.Inverse(longitude, latitude);
        }

        return to!.FromRadians(longitude, latitude);
    }

    /// <summary>
    /// A transformed copy: long edges follow their true course, and polygons come out valid and, in degrees, cut at 180°.
    /// Parts that were cut at 180° rejoin if they come in one geometry.
    /// </summary>
    /// <exception cref="GeoIntensityException">A vertex has no image.</exception>
    public Geometry Apply(Geometry geometry) => Apply(geometry, CancellationToken.None);

    /// <inheritdoc cref="Apply(Geometry)"/>
    public Geometry Apply(Geometry geometry, CancellationToken cancellation) =>
        new ShapeTransform(this, geometry, cancellation).Run();
}
