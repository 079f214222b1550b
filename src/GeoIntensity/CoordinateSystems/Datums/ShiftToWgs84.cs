using GeoIntensity.CoordinateSystems.Catalog;
using static System.FormattableString;

namespace GeoIntensity.CoordinateSystems.Datums;

/// <summary>A published way from a datum to WGS 84.</summary>
/// <param name="Name">EPSG's name for it.</param>
/// <param name="Accuracy">In metres; null where none is published.</param>
/// <param name="Area">Where it holds.</param>
/// <param name="Helmert">Null where longitude and latitude stay as they are.</param>
internal sealed record PublishedShift(string Name, double? Accuracy, GeoBox Area, Helmert? Helmert);

/// <summary>The shift between one datum and WGS 84 that suits one place.</summary>
/// <param name="Ellipsoid">The datum's.</param>
/// <param name="Helmert">Null where longitude and latitude stay as they are.</param>
/// <param name="Description">The shift in words; null for WGS 84 itself.</param>
/// <param name="Warning">A sentence where no published shift holds the place.</param>
internal sealed record ShiftToWgs84(Ellipsoid Ellipsoid, Helmert? Helmert, string? Description, string? Warning = null)
{
    public static ShiftToWgs84 Choose(CoordinateSystem system, Lazy<GeoBox?> place)
    {
        var datum = system.Base!.Datum;
        if (datum.IsWgs84)
        {
            return new(datum.Ellipsoid, null, null);
        }

        if (datum.StatedShift is { } stated)
        {
            return new(datum.Ellipsoid, stated, $"{datum.Name.Official} to WGS 84 as its definition states (accuracy unknown)");
        }

        var published = DatumCatalog.ShiftsOf(datum);
        var box = place.Value ?? system.AreaOfUse;
        var holding = MostAccurate(published, box) ?? MostAccurate(published, box.Center);
        if (holding is not null)
        {
            return new(datum.Ellipsoid, holding.Helmert, Describe(holding));
        }

        // As in PROJ: a gap between shifts within the system's own area gets none, and a place beyond that area gets the usual one.
        if (published.Count > 0 && !system.AreaOfUse.Holds(box.Center))
        {
            var usual = MostAccurate(published, system.AreaOfUse.Center) ?? published[0];
            return new(datum.Ellipsoid, usual.Helmert, Describe(usual), $"The data lie outside the area of the datum shift {usual.Name}, so it may be less accurate than stated.");
        }

        var cause = datum.Id is null
            ? $"The datum '{datum.Name.Official}' of {system.Name} is unknown"
            : $"No shift without grid files is published from {datum.Name.Official} to WGS 84{(published.Count > 0 ? " for this place" : "")}";
        return new(
            datum.Ellipsoid,
            null,
            $"{datum.Name.Official} taken as WGS 84 (accuracy unknown)",
            $"{cause}, so it is taken as WGS 84. On an old datum that can be wrong by hundreds of metres; give the system as WKT with TOWGS84 to correct it.");
    }

    public (double Longitude, double Latitude) Forward(double longitude, double latitude)
    {
        var (x, y, z) = Helmert!.Forward(Ellipsoid.ToGeocentric(longitude, latitude));
        return Ellipsoid.Wgs84.FromGeocentric(x, y, z);
    }

    public (double Longitude, double Latitude) Inverse(double longitude, double latitude)
    {
        var (x, y, z) = Helmert!.Inverse(Ellipsoid.Wgs84.ToGeocentric(longitude, latitude));
        return Ellipsoid.FromGeocentric(x, y, z);
    }

    /// <summary>Among equals the first wins, which is PROJ's choice too.</summary>
    private static PublishedShift? MostAccurate(List<PublishedShift> shifts, GeoBox place)
    {
        PublishedShift? best = null;
        foreach (var shift in shifts)
        {
            if (shift.Area.Holds(place) && (best is null || shift.Accuracy < (best.Accuracy ?? double.MaxValue)))
            {
                best = shift;
            }
        }

        return best;
    }

    private static string Describe(PublishedShift shift) =>
        shift.Accuracy is { } accuracy ? Invariant($"{shift.Name}, good to {accuracy:0.###} m") : $"{shift.Name} (accuracy unknown)";
}
