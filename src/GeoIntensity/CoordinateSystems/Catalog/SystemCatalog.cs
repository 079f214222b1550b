using GeoIntensity.CoordinateSystems.Projections;
using GeoIntensity.CoordinateSystems.WellKnownText;

namespace GeoIntensity.CoordinateSystems.Catalog;

/// <summary>The horizontal systems of EPSG and Esri.</summary>
internal static class SystemCatalog
{
    private const int IdColumn = 0, DatumColumn = 1, NameColumn = 2, EsriNameColumn = 3, UnitColumn = 4, AxesColumn = 5, AreaColumn = 6, DeprecatedColumn = 7;
    private const int BaseColumn = 8, MethodColumn = 9, ParametersColumn = 10;

    private static readonly Table Geographic = new("geographic");
    private static readonly Table Projected = new("projected");
    private static readonly Table Redirects = new("redirects");

    /// <summary>Every entry, whether or not it can be transformed.</summary>
    public static IEnumerable<(string Id, bool IsProjected, bool IsDeprecated)> Entries =>
        Geographic.RowsHolding("\nE").Concat(Projected.RowsHolding("\nE")).Select(row => (row[IdColumn], row.Length > BaseColumn, row[DeprecatedColumn].Length > 0));

    /// <summary>The system with an id such as <c>EPSG:2913</c>, or its horizontal part; null for an unknown id.</summary>
    /// <exception cref="GeoIntensityException">It cannot be transformed.</exception>
    public static CoordinateSystem? Find(string id)
    {
        if ((Geographic.Row(id) ?? Projected.Row(id)) is { } row)
        {
            return new CoordinateSystem(Read(row));
        }

        return Redirects.Row(id) switch
        {
            null => null,
            [_, "", var name, var kind] => throw new GeoIntensityException(
                FailureKind.Input, $"{id} ({name}) is a {kind} coordinate system. Give the horizontal system of the data's x and y."),
            var redirect => Find(redirect[1]),
        };
    }

    /// <summary>A projected entry's axes, which WKT 1 often leaves out.</summary>
    public static Axes? AxesOf(string? id) => id is not null && Projected.Row(id) is { } row ? Definition.AxesOf(row[AxesColumn]) : null;

    /// <summary>The id of a geographic entry's datum.</summary>
    public static string? DatumOf(string? id) => id is null ? null : Geographic.Row(id)?[DatumColumn];

    /// <summary>The entry that is equivalent to a system: the one with its stated code, else with its name, else the first current one.</summary>
    public static CoordinateSystem? Match(CoordinateSystem system, string? statedId)
    {
        if (system.Base?.Datum is not { Id: { } datum, StatedShift: null })
        {
            return null;
        }

        var name = Names.Key(system.Name);
        int Rank(string[] row) =>
            row[IdColumn] == statedId ? 0
            : row[IdColumn].StartsWith("ESRI", StringComparison.Ordinal) ? (Names.Key(row[NameColumn]) == name ? 5 : 6)
            : (row[DeprecatedColumn].Length > 0 ? 3 : 1) + (Names.Key(row[NameColumn]) == name || Names.Key(row[EsriNameColumn]) == name ? 0 : 1);

        var rows = (system.IsGeographic ? Geographic : Projected).RowsHolding($"\t{datum}\t").Where(row => CouldBe(row, system.Definition)).ToList();
        for (var rank = 0; rank <= 6; rank++)
        {
            foreach (var row in rows)
            {
                if (Rank(row) == rank && TryRead(row) is { } entry && entry.Equals(system))
                {
                    return entry;
                }
            }
        }

        return null;
    }

    /// <summary>A cheap test that spares building hundreds of projections on a busy datum.</summary>
    private static bool CouldBe(string[] row, Definition definition) =>
        definition.Method is null || row[ParametersColumn].Length == 0
        || Math.Abs(Math.IEEERemainder(ParametersOf(row)[ProjectionParameter.Longitude] - definition.Parameters[ProjectionParameter.Longitude], 360)) < 1e-5;

    private static ProjectionParameters ParametersOf(string[] row) => new(Table.Numbers(row[ParametersColumn]));

    private static CoordinateSystem? TryRead(string[] row)
    {
        try
        {
            return new CoordinateSystem(Read(row));
        }
        catch (GeoIntensityException)
        {
            return null;
        }
    }

    private static Definition Read(string[] row)
    {
        var (id, name, area) = (row[IdColumn], new Names(row[NameColumn], row[EsriNameColumn]), GeoBox.Of(Table.Numbers(row[AreaColumn])));
        var label = $"{id} ({name.Official})";
        if (ReasonToRefuse(id) is { } reason)
        {
            throw Definition.Refusal(label, reason);
        }

        if (row.Length <= BaseColumn)
        {
            return new Definition(name, BaseOf(row)) { Id = id, AreaOfUse = area };
        }

        var geographic = BaseOf(Geographic.Row(row[BaseColumn])!);
        if (row[ParametersColumn].Length == 0)
        {
            return WktReader.Read(WktNode.Parse(row[MethodColumn])) with { Id = id, Name = name, Base = geographic, AreaOfUse = area };
        }

        return new Definition(name, geographic)
        {
            Id = id,
            AreaOfUse = area,
            Method = ProjectionMethod.Find(row[MethodColumn], geographic.Datum.Ellipsoid) ?? throw Definition.Refusal(label, $"its projection, {row[MethodColumn]}, is not supported"),
            Parameters = ParametersOf(row),
            Unit = Table.Number(row[UnitColumn]),
            Axes = Definition.AxesOf(row[AxesColumn]) ?? throw Definition.Refusal(label, "programs disagree on the order of its axes"),
        };
    }

    /// <summary>The entries with a supported projection that the check against PROJ finds more than a metre off.</summary>
    private static string? ReasonToRefuse(string id) => id switch
    {
        "ESRI:53021" or "ESRI:53028" or "ESRI:54021" or "ESRI:54028" => "its projection is supported only for a region, not for the whole world",
        "EPSG:3752" => "EPSG withdrew it as wrongly defined, in favour of EPSG:3994",
        "EPSG:4805" or "ESRI:102066" or "ESRI:104025" or "ESRI:104117" or "ESRI:104135" or "ESRI:104305" => "PROJ shifts it differently from other systems on its datum",
        _ => null,
    };

    private static GeographicBase BaseOf(string[] row) => new(
        row[IdColumn], new(row[NameColumn], row[EsriNameColumn]), DatumCatalog.Find(row[DatumColumn])!, Table.Number(row[UnitColumn]), Definition.AxesOf(row[AxesColumn]) ?? Axes.NorthEast);
}
