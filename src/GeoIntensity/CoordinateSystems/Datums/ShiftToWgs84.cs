using GeoIntensity.CoordinateSystems.Catalog;
using static System.FormattableString;

namespace GeoIntensity.CoordinateSystems.Datums;

/// <summary>A published way from a datum to WGS 84.</summary>
/// <param name="Name">EPSG's name for it.</param>
/// <param name="Accuracy">In metres; null where none is published.</param>
/// <param name="Area">Where it holds.</param>
/// <param name="Helmert">Null where longitude and latitude stay as they are.</param>
internal sealed record PublishedShift(string Name, double? Accuracy, GeoBox Area, Helmert? Helmert)
{
    /// <summary>Radians that are added before the Helmert shift.</summary>
    public (double Longitude, double Latitude) Offset { get; init; }

    /// <summary>The ellipsoid after that offset, where it is not the datum's own.</summary>
    public Ellipsoid? Ellipsoid { get; init; }

    public bool IsOffshore { get; init; }
}

/// <summary>The shift between one datum and WGS 84 that suits one place.</summary>
/// <param name="Ellipsoid">The datum's.</param>
/// <param name="Helmert">Null where longitude and latitude stay as they are.</param>
/// <param name="Description">The shift in words; null for WGS 84 itself.</param>
/// <param name="Warning">A sentence where no published shift holds the place.</param>
internal sealed record ShiftToWgs84(Ellipsoid Ellipsoid, Helmert? Helmert, string? Description, string? Warning = null)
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
            return new(datum.Ellipsoid, stated, $"{datum.Name.Official} to WGS 84 as its definition states (accuracy unknown)");
        }

        var published = InOrderOfMerit(DatumCatalog.ShiftsOf(datum), system.AreaOfUse);
        var box = place.Value ?? system.AreaOfUse;
        var holding = MostAccurate(published, box) ?? MostAccurate(published, box.Center);
        if (holding is not null)
        {
            return From(holding, datum);
        }

        // As in PROJ: a gap between shifts within the system's own area gets none, and a place beyond that area gets the usual one.
        if (published.Count > 0 && !system.AreaOfUse.Holds(box.Center))
        {
            return From(published[0], datum) with { Warning = $"The data lie outside the area of the datum shift {published[0].Name}, so it may be less accurate than stated." };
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

    public bool MovesLike(ShiftToWgs84 other) => Helmert == other.Helmert && Ellipsoid == other.Ellipsoid && Offset == other.Offset;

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

    private static ShiftToWgs84 From(PublishedShift shift, Datum datum) => new(shift.Ellipsoid ?? datum.Ellipsoid, shift.Helmert, Describe(shift)) { Offset = shift.Offset };

    /// <summary>As PROJ ranks them: those of known accuracy first, then those that cover more of the system's area, then the simpler and later one.</summary>
    private static List<PublishedShift> InOrderOfMerit(List<PublishedShift> shifts, GeoBox area) =>
        shifts.Count < 2 ? shifts :
        [
            .. shifts.OrderBy(shift => shift.Accuracy is null).ThenByDescending(shift => Math.Round(area.Overlap(shift.Area), 9)).ThenBy(shift => shift.Accuracy)
                .ThenBy(shift => shift.Helmert is not null).ThenBy(shift => shift.Name.Length).ThenByDescending(shift => shift.Name, StringComparer.Ordinal),
        ];

    /// <summary>A shift for oil fields never displaces one for land, whose box it only overlaps.</summary>
    private static PublishedShift? MostAccurate(List<PublishedShift> shifts, GeoBox place)
    {
        PublishedShift? best = null;
        foreach (var shift in shifts)
        {
            if (shift.Area.Holds(place) && (best is null || (!shift.IsOffshore && IsBetter(shift, best))))
            {
                best = shift;
            }
        }

        return best;
    }

    /// <summary>Of two that are equally accurate, the more local one is better.</summary>
    private static bool IsBetter(PublishedShift shift, PublishedShift other) =>
        shift.Accuracy < other.Accuracy || (shift.Accuracy is not null && shift.Accuracy == other.Accuracy && shift.Area != other.Area && other.Area.Holds(shift.Area));

    private static string Describe(PublishedShift shift) =>
        shift.Accuracy is { } accuracy ? Invariant($"{shift.Name}, good to {accuracy:0.###} m") : $"{shift.Name} (accuracy unknown)";
}
