using GeoIntensity.CoordinateSystems.Catalog;
using GeoIntensity.CoordinateSystems.Datums;
using GeoIntensity.Messages;

namespace GeoIntensity.CoordinateSystems;

/// <summary>The shift between one datum and WGS 84 that suits one place.</summary>
/// <param name="Ellipsoid">The datum's.</param>
/// <param name="Helmert">Null where longitude and latitude stay as they are.</param>
/// <param name="Description">The shift in words; null for WGS 84 itself.</param>
/// <param name="Finding">What to tell the user where no published shift holds the place.</param>
internal sealed record ShiftToWgs84(Ellipsoid Ellipsoid, Helmert? Helmert, string? Description, Diagnostic? Finding = null)
{
    public bool Moves => Helmert is not null || Offset != default;

    private (double Longitude, double Latitude) Offset { get; init; }

    public static ShiftToWgs84 Choose(CoordinateSystem system, Lazy<GeoBox?> place)
    {
        var datum = system.Base!.Datum;
        if (datum.IsWgs84)
        {
            return new(datum.Ellipsoid, null, null);
        }

        if (datum.StatedShift is { } stated)
        {
            return new(datum.Ellipsoid, stated, CoordinateSystemMessages.StatedShift(datum.Name.Official));
        }

        var published = InOrderOfMerit(DatumCatalog.ShiftsOf(datum), system.AreaOfUse);
        var box = place.Value ?? system.AreaOfUse;
        var holding = MostAccurate(published, box) ?? MostAccurate(published, box.Center);
        if (holding is not null)
        {
            return From(holding, datum);
        }

        // As in PROJ: a gap between shifts within the system's area gets none, and a place beyond it the usual one.
        if (published.Count > 0 && !system.AreaOfUse.Holds(box.Center))
        {
            return From(published[0], datum) with { Finding = CoordinateSystemMessages.OutsideShiftArea(published[0].Name) };
        }

        var name = datum.Name.Official;
        var finding = datum switch
        {
            { IsNewer: true } => CoordinateSystemMessages.NewerDatum(name, system.Name),
            { Id: null } => CoordinateSystemMessages.UnknownDatum(name, system.Name),
            _ => CoordinateSystemMessages.NoPublishedShift(name, hasOthers: published.Count > 0),
        };
        return new(datum.Ellipsoid, null, CoordinateSystemMessages.NoShift(name), finding);
    }

    public bool MovesLike(ShiftToWgs84 other) =>
        Helmert == other.Helmert && Ellipsoid == other.Ellipsoid && Offset == other.Offset;

    public (double Longitude, double Latitude) Forward(double longitude, double latitude)
    {
        (longitude, latitude) = (longitude + Offset.Longitude, latitude + Offset.Latitude);
        if (Helmert is null)
        {
            return (longitude, latitude);
        }

        var (x, y, z) = Helmert.Forward(Ellipsoid.ToGeocentric(longitude, latitude));
        return Ellipsoid.Wgs84.FromGeocentric(x, y, z);
    }

    public (double Longitude, double Latitude) Inverse(double longitude, double latitude)
    {
        if (Helmert is not null)
        {
            var (x, y, z) = Helmert.Inverse(Ellipsoid.Wgs84.ToGeocentric(longitude, latitude));
            (longitude, latitude) = Ellipsoid.FromGeocentric(x, y, z);
        }

        return (longitude - Offset.Longitude, latitude - Offset.Latitude);
    }

    private static ShiftToWgs84 From(PublishedShift shift, Datum datum)
    {
        var description = CoordinateSystemMessages.PublishedShift(shift.Name, shift.Accuracy);
        return new(shift.Ellipsoid ?? datum.Ellipsoid, shift.Helmert, description) { Offset = shift.Offset };
    }

    /// <summary>As PROJ ranks them: known accuracy first, then more of the system's area, then simpler and later.</summary>
    private static List<PublishedShift> InOrderOfMerit(List<PublishedShift> shifts, GeoBox area)
    {
        if (shifts.Count < 2)
        {
            return shifts;
        }

        var ranked = shifts
            .OrderBy(shift => shift.Accuracy is null)
            .ThenByDescending(shift => Math.Round(area.Overlap(shift.Area), 9))
            .ThenBy(shift => shift.Accuracy)
            .ThenBy(shift => shift.Helmert is not null)
            .ThenBy(shift => shift.Name.Length)
            .ThenByDescending(shift => shift.Name, StringComparer.Ordinal);
        return [.. ranked];
    }

    /// <summary>A shift for oil fields never displaces one for land, whose box it only overlaps.</summary>
    private static PublishedShift? MostAccurate(List<PublishedShift> shifts, GeoBox place)
    {
        PublishedShift? best = null;
        foreach (var shift in shifts)
        {
            if (shift.Area.Holds(place) && (best is null || (!shift.IsOffshore && shift.IsBetterThan(best))))
            {
                best = shift;
            }
        }

        return best;
    }
}
