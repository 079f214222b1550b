using GeoIntensity.CoordinateSystems.Catalog;
using GeoIntensity.CoordinateSystems.Datums;

namespace GeoIntensity.CoordinateSystems.WellKnownText;

/// <summary>Reads WKT 1 as OGC, GDAL and Esri write it, and WKT 2.</summary>
internal static class WktReader
{
    /// <summary>The catalogue's entry where one is equivalent, and otherwise the system as the text defines it.</summary>
    public static CoordinateSystem Parse(string text)
    {
        var (node, boundShift) = HorizontalPart(WktNode.Parse(text));
        var definition = Read(node);
        var system = new CoordinateSystem(definition);
        if (definition.Base is not { Datum: var datum } geographic)
        {
            return system;
        }

        var entry = SystemCatalog.Match(system, node.Id);
        var stated = boundShift ?? (GeographicPart(node).Child("DATUM")?.Child("TOWGS84") is { } shift ? ReadToWgs84(shift) : null);

        // Older GDAL wrote one of the catalogue's shifts into every file, whatever its place. Only a shift of the user's own is kept.
        if (stated is null || (entry is not null && entry.Definition.Id == node.Id) || IsCatalogued(stated, datum))
        {
            return entry ?? system;
        }

        return new CoordinateSystem(definition with { Base = geographic with { Id = null, Datum = datum with { StatedShift = stated } } });
    }

    public static Definition Read(WktNode node) => node.Keyword switch
    {
        "PROJCS" or "PROJCRS" or "PROJECTEDCRS" => WktProjectionReader.Read(node, ReadBase(GeographicPart(node)), LengthUnit(node)),
        "LOCAL_CS" or "ENGCRS" or "ENGINEERINGCRS" => LocalSystems.WithUnit(LengthUnit(node)),
        "GEOGCS" or "GEOGCRS" or "GEOGRAPHICCRS" or "GEODCRS" or "GEODETICCRS" when IsPlainGeographic(node) => new Definition(new(node.Name), ReadBase(node)),
        _ => throw new GeoIntensityException(
            FailureKind.Input, $"The WKT {node.Keyword}[\"{node.Name}\"] is not a horizontal coordinate system. Give the system of the data's x and y, such as EPSG:4326."),
    };

    /// <summary>The size of the unit that a node or its first axis states, in metres or radians.</summary>
    public static double? UnitOf(WktNode node, string keyword)
    {
        var size = (node.Child(keyword, "UNIT") ?? node.Child("AXIS")?.Child(keyword, "UNIT"))?.Number(1);
        return size is null or (> 1e-9 and < 1e9) ? size : throw WktNode.Malformed($"the unit of {node.Keyword} has no usable size");
    }

    /// <summary>Files round π/180 to as few as six digits, so a unit that close to a degree or a grad is one.</summary>
    public static double? DegreesPerUnit(WktNode node) => (UnitOf(node, "ANGLEUNIT") * 180 / Math.PI) switch
    {
        > 0.9999 and < 1.0001 => 1,
        > 0.8999 and < 0.9001 => 0.9,
        var other => other,
    };

    public static Axes? AxesOf(WktNode node) => node.All("AXIS") is [var first, var second, ..] ? AxesOf(first, second) : null;

    private static Axes AxesOf(WktNode first, WktNode second)
    {
        static string Initial(WktNode axis) => axis.Values is [_, [var letter, ..], ..] ? char.ToUpperInvariant(letter).ToString() : "?";
        var initials = Initial(first) + Initial(second);

        // About a pole both axes point north or south, and old files say OTHER or UNKNOWN.
        return initials[0] == initials[1] ? Axes.EastNorth
            : Definition.AxesOf(initials) ?? throw Definition.Refusal($"with the axes '{first.Name}' and '{second.Name}'", "programs disagree on their order");
    }

    private static double LengthUnit(WktNode node) => UnitOf(node, "LENGTHUNIT") ?? (node.Keyword == "PROJCS" ? throw WktNode.Malformed("PROJCS has no UNIT") : 1);

    private static bool IsPlainGeographic(WktNode node) =>
        node.Child("DERIVINGCONVERSION", "EXTENSION") is null or { Name: not "PROJ4", Keyword: "EXTENSION" }
        && !string.Equals(node.Child("CS")?.Name, "Cartesian", StringComparison.OrdinalIgnoreCase);

    private static WktNode GeographicPart(WktNode node) => node.Keyword.StartsWith("PROJ", StringComparison.Ordinal) ? node.Required("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS") : node;

    private static (WktNode Node, Helmert? Shift) HorizontalPart(WktNode node) => node switch
    {
        { Keyword: "COMPD_CS" or "COMPOUNDCRS" or "SOURCECRS" or "COORDINATEMETADATA", Children: [var first, ..] } => HorizontalPart(first),
        { Keyword: "BOUNDCRS" } => (HorizontalPart(node.Required("SOURCECRS")).Node, ReadBoundShift(node.Required("ABRIDGEDTRANSFORMATION"))),
        _ => (node, null),
    };

    private static GeographicBase ReadBase(WktNode node)
    {
        var datumNode = node.Required("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF");
        var figure = datumNode.Required("SPHEROID", "ELLIPSOID");
        var ellipsoid = new Ellipsoid(figure.Number(1) * (UnitOf(figure, "LENGTHUNIT") ?? 1), figure.Number(2));
        if (ellipsoid is not { Radius: > 6.3e6 and < 6.5e6, InverseFlattening: 0 or > 150 })
        {
            throw new GeoIntensityException(FailureKind.Input, $"The ellipsoid '{figure.Name}' of '{node.Name}' is not the Earth's. Give the system as EPSG:n, or as local:m for plain planar data.");
        }

        var meridian = node.Child("PRIMEM", "PRIMEMERIDIAN");
        var unit = DegreesPerUnit(node) ?? (meridian is null ? null : DegreesPerUnit(meridian)) ?? 1;
        var stated = new Datum(null, new(datumNode.Name), ellipsoid, new(figure.Name), meridian?.Name ?? "Greenwich", meridian is null ? 0 : ReadMeridian(meridian, node, unit));
        return new GeographicBase(null, new(node.Name), Candidates(node, datumNode).FirstOrDefault(stated.HasFigureOf) ?? stated, unit, AxesOf(node) is Axes.NorthEast ? Axes.NorthEast : Axes.EastNorth);
    }

    /// <summary>GDAL and Esri give the meridian in degrees whatever the unit, and other writers give Paris in grads.</summary>
    private static double ReadMeridian(WktNode meridian, WktNode system, double unit) =>
        meridian.Number(1) * (DegreesPerUnit(meridian) ?? (system.Keyword != "GEOGCS" || Math.Abs(meridian.Number(1) - 2.5969213) < 1e-6 ? unit : 1));

    private static IEnumerable<Datum> Candidates(WktNode system, WktNode datum)
    {
        if ((datum.Id ?? SystemCatalog.DatumOf(system.Id)) is { } id && DatumCatalog.Find(id) is { } coded)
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

    private static Helmert ReadToWgs84(WktNode node) => Checked([.. Enumerable.Range(0, node.Values.Count > 3 ? 7 : 3).Select(node.Number)]);

    /// <summary>Null for a grid shift, which leaves the choice to the catalogue.</summary>
    private static Helmert? ReadBoundShift(WktNode transformation)
    {
        var values = transformation.All("PARAMETER").ConvertAll(parameter => parameter.Number(1)).ToArray();
        if (values.Length == 7)
        {
            var sign = Names.Key(transformation.Required("METHOD").Name).StartsWith("coordinateframe", StringComparison.Ordinal) ? -1 : 1;
            return Checked([.. values[..3], sign * values[3], sign * values[4], sign * values[5], Math.Round((values[6] - 1) * 1e6, 8)]);
        }

        return values.Length == 3 ? Checked(values) : null;
    }

    private static Helmert Checked(double[] values) =>
        Array.TrueForAll(values, value => Math.Abs(value) < 1e5) ? Helmert.Of(values) : throw WktNode.Malformed("its shift to WGS 84 is far too large");

    private static bool IsCatalogued(Helmert stated, Datum datum)
    {
        var none = Helmert.Of([0, 0, 0]);
        return (datum.IsWgs84 && stated.IsCloseTo(none)) || DatumCatalog.ShiftsOf(datum).Exists(shift => stated.IsCloseTo(shift.Helmert ?? none));
    }
}
