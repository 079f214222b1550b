using GeoIntensity.CoordinateSystems.Catalog;
using GeoIntensity.CoordinateSystems.Datums;
using static GeoIntensity.Messages.CoordinateSystemMessages;

namespace GeoIntensity.CoordinateSystems.WellKnownText;

/// <summary>Reads WKT 1 as OGC, GDAL and Esri write it, and WKT 2.</summary>
internal static class WktReader
{
    private const double ParisInGrads = 2.5969213;

    public static Definition Read(WktNode node) => node.Keyword switch
    {
        "PROJCS" or "PROJCRS" or "PROJECTEDCRS" =>
            WktProjectionReader.Read(node, ReadBase(GeographicPart(node)), LengthUnit(node)),
        "LOCAL_CS" or "ENGCRS" or "ENGINEERINGCRS" => LocalSystems.WithUnit(LengthUnit(node)),
        "GEOGCS" or "GEOGCRS" or "GEOGRAPHICCRS" or "GEODCRS" or "GEODETICCRS" when IsPlainGeographic(node) =>
            new Definition(new(node.Name), ReadBase(node)),
        _ => throw NotHorizontal(node.Keyword, node.Name),
    };

    /// <summary>A node, and each that it wraps in turn, down to the horizontal system.</summary>
    public static IEnumerable<WktNode> Wrappers(WktNode node) => node switch
    {
        { Keyword: "COMPD_CS" or "COMPOUNDCRS" or "SOURCECRS" or "COORDINATEMETADATA", Children: [var first, ..] } =>
            Wrappers(first).Prepend(node),
        { Keyword: "BOUNDCRS" } => Wrappers(node.Required("SOURCECRS")).Prepend(node),
        _ => [node],
    };

    public static WktNode HorizontalPart(WktNode node) => Wrappers(node).Last();

    public static WktNode GeographicPart(WktNode node) => node.Keyword.StartsWith("PROJ", StringComparison.Ordinal)
        ? node.Required("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS")
        : node;

    /// <summary>The size of the unit that a node or its first axis states, in metres or radians.</summary>
    public static double? UnitOf(WktNode node, string keyword)
    {
        var size = (node.Child(keyword, "UNIT") ?? node.Child("AXIS")?.Child(keyword, "UNIT"))?.Number(1);
        return size is null or (> 1e-9 and < 1e9) ? size : throw MalformedWkt(WktUnitSize(node.Keyword));
    }

    /// <summary>Files round π/180 to as few as six digits, so a unit that close to a degree or a grad is one.</summary>
    public static double? DegreesPerUnit(WktNode node) => (UnitOf(node, "ANGLEUNIT") * 180 / Math.PI) switch
    {
        > 0.9999 and < 1.0001 => 1,
        > 0.8999 and < 0.9001 => 0.9,
        var other => other,
    };

    public static Axes? AxesOf(WktNode node) =>
        node.All("AXIS") is [var first, var second, ..] ? AxesOf(first, second) : null;

    private static Axes AxesOf(WktNode first, WktNode second)
    {
        static char Initial(WktNode axis) => axis.Values is [_, [var letter, ..], ..] ? char.ToUpperInvariant(letter) : '?';

        // About a pole both axes point north or south, and old files say OTHER or UNKNOWN.
        return Initial(first) == Initial(second)
            ? Axes.EastNorth
            : Definition.AxesOf($"{Initial(first)}{Initial(second)}") ?? throw UnusualAxes(first.Name, second.Name);
    }

    private static double LengthUnit(WktNode node) =>
        UnitOf(node, "LENGTHUNIT") ?? (node.Keyword == "PROJCS" ? throw MalformedWkt(WktLacks("PROJCS", "UNIT")) : 1);

    private static bool IsPlainGeographic(WktNode node) =>
        node.Child("DERIVINGCONVERSION", "EXTENSION") is null or { Name: not "PROJ4", Keyword: "EXTENSION" }
        && !string.Equals(node.Child("CS")?.Name, "Cartesian", StringComparison.OrdinalIgnoreCase);

    private static GeographicBase ReadBase(WktNode node)
    {
        var datumNode = node.Required("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF");
        var figure = datumNode.Required("SPHEROID", "ELLIPSOID");
        var ellipsoid = new Ellipsoid(figure.Number(1) * (UnitOf(figure, "LENGTHUNIT") ?? 1), figure.Number(2));
        if (ellipsoid is not { Radius: > 6.3e6 and < 6.5e6, InverseFlattening: 0 or > 150 })
        {
            throw NotTheEarth(figure.Name, node.Name);
        }

        var meridian = node.Child("PRIMEM", "PRIMEMERIDIAN");
        var unit = DegreesPerUnit(node) ?? (meridian is null ? null : DegreesPerUnit(meridian)) ?? 1;
        var longitude = meridian is null ? 0 : ReadMeridian(meridian, node, unit);
        var meridianName = meridian?.Name ?? "Greenwich";
        var stated = new Datum(null, new(datumNode.Name), ellipsoid, new(figure.Name), meridianName, longitude);
        var datum = Candidates(node, datumNode).FirstOrDefault(stated.HasFigureOf) ?? stated;
        var axes = AxesOf(node) is Axes.NorthEast ? Axes.NorthEast : Axes.EastNorth;
        return new GeographicBase(null, new(node.Name), datum, unit, axes);
    }

    /// <summary>
    /// GDAL and Esri give the meridian in degrees whatever the unit, and other writers give Paris in grads.
    /// </summary>
    private static double ReadMeridian(WktNode meridian, WktNode system, double unit)
    {
        var longitude = meridian.Number(1);
        var isInOwnUnit = system.Keyword != "GEOGCS" || Math.Abs(longitude - ParisInGrads) < 1e-6;
        return longitude * (DegreesPerUnit(meridian) ?? (isInOwnUnit ? unit : 1));
    }

    private static IEnumerable<Datum> Candidates(WktNode system, WktNode datum)
    {
        if ((datum.Id ?? SystemRow.FindGeographic(system.Id)?.DatumId) is { } id && DatumCatalog.Find(id) is { } coded)
        {
            yield return coded;
        }

        // Several datums can share a name. The system's own name then settles it.
        var byDatum = DatumCatalog.Named(datum.Name.Replace(" ensemble", "", StringComparison.Ordinal)).ToList();
        var bySystem = DatumCatalog.Named(system.Name).ToList();
        foreach (var named in byDatum.FindAll(bySystem.Contains).Concat(byDatum).Concat(bySystem))
        {
            yield return named;
        }
    }
}
