using GeoIntensity.CoordinateSystems.Catalog;
using GeoIntensity.CoordinateSystems.Datums;
using GeoIntensity.CoordinateSystems.WellKnownText;

namespace GeoIntensity.CoordinateSystems.Lookup;

/// <summary>
/// Gives WKT the catalogue's entry where one is equivalent, and otherwise the system as the text defines it.
/// </summary>
internal static class WktSystems
{
    public static Georeference Resolve(WktNode whole)
    {
        var node = WktReader.HorizontalPart(whole);
        var definition = WktReader.Read(node);
        var system = new Georeference(definition);
        if (definition.Base is not { Datum: var datum } geographic)
        {
            return system;
        }

        var entry = SystemCatalog.Match(system, node.Id);
        var hasOwnCode = entry is not null && entry.Definition.Id == node.Id;

        // Older GDAL wrote one of the catalogue's shifts into every file, whatever its place. Only a user's own is kept.
        if (WktShifts.Stated(whole) is { } stated && !hasOwnCode && !IsCatalogued(stated, datum))
        {
            var shifted = geographic with { Id = null, Datum = datum with { StatedShift = stated } };
            return new Georeference(definition with { Base = shifted });
        }

        return entry ?? (IsNewer(node.Id) ? AsNewer(definition, node.Id!) : system);
    }

    private static bool IsNewer(string? id) =>
        id?.Split(':') is ["EPSG", [_, ..] code] && code.All(char.IsAsciiDigit) && !SystemCatalog.Knows(id);

    // An unknown datum on the ellipsoid of satellite geodesy is no old one, which could lie hundreds of metres off.
    private static Georeference AsNewer(Definition definition, string id)
    {
        var datum = definition.Base!.Datum;
        var isNewer = datum.Id is null && datum.Ellipsoid.IsCloseTo(Ellipsoid.Wgs84);
        var geographic = definition.Base with { Datum = datum with { IsNewer = isNewer } };
        return new(definition with { NewerId = id, Base = geographic });
    }

    private static bool IsCatalogued(Helmert stated, Datum datum) =>
        (datum.IsWgs84 && stated.IsCloseTo(Helmert.None))
        || DatumCatalog.ShiftsOf(datum).Exists(shift => stated.IsCloseTo(shift.Helmert ?? Helmert.None));
}
