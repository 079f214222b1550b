using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>The styles of cells, streets, zones and series.</summary>
internal static class MapStyles
{
    /// <summary>The expected count as <see cref="Words.Amount"/> rounds it, in QGIS's expression language.</summary>
    public const string RoundedExpected =
        "if(\"expected\" > 0 AND \"expected\" < 0.005, 'under 0.01', "
        + "round(\"expected\", if(\"expected\" < 1, 2, if(\"expected\" < 10, 1, 0))))";

    private static readonly Measure Area = new("cell_area", row => row.Cell.Area);

    /// <summary>The default comes first.</summary>
    public static List<MapStyle> Of(ResultView view, LayerTable table, CellLayer layer)
    {
        IEnumerable<MapStyle> Forecast() =>
            table.Has("dens") ? new ForecastStyles(view, table, layer).All() : Blank(view, table, layer);

        return table.Kind switch
        {
            LayerKind.Cells => [.. Forecast(), .. FieldStyles.OfCovariates(view, table, layer)],
            LayerKind.Zones =>
            [
                Outlines(table),
                .. table.Has("dens") ? [WithFigures(view, table)] : Array.Empty<MapStyle>(),
                .. Forecast().Select(style => style with { Label = ZoneName(table) }),
            ],
            LayerKind.Series => [FieldStyles.OfSeries(view, table, layer)],
            _ => [Outlines(table)],
        };
    }

    public static MapStyle Outlines(LayerTable table) =>
        new("Outlines", "Zones", "Outlines and names, to lie over another map.", Area) { Label = ZoneName(table) };

    /// <summary>Rates are shown per 1,000 or per 100,000 where they would otherwise be small fractions.</summary>
    public static double RateMultiplier(CellLayer layer)
    {
        if (layer.IsStreets)
        {
            return 1;
        }

        double? rate = layer.Cells.Sum(cell => cell.Interval?.Expected) / layer.Cells.Sum(cell => Numbers.Finite(cell.Exposure));
        return rate switch { < 0.0005 => 100_000, < 0.5 => 1000, _ => 1 };
    }

    public static string RateUnit(ResultView view, double multiplier) => (view.IsStreets, multiplier) switch
    {
        (true, _) => "per million vehicles",
        (_, 1) => "per unit of exposure",
        _ => $"per {Numbers.Readable(multiplier)} of exposure",
    };

    private static MapStyle WithFigures(ResultView view, LayerTable table) => Outlines(table) with
    {
        Name = "Names and figures",
        Heading = $"Expected {view.Noun} {view.During}",
        Meaning = $"Each zone's name, its expected count and its {view.Coverage} interval.",
        Label = $"{ZoneName(table)} || coalesce('\\n' || {RoundedExpected} || ' (' || \"low\" || ' to ' || \"high\" || ')', '')",
    };

    private static string ZoneName(LayerTable table)
    {
        string? names = new PlaceNames(table.Layers[0]).Field;
        var field = table.Fields.FirstOrDefault(known => known.IsUsers && known.Alias == names);
        return QgisExpressions.Column(field?.Name ?? "cell_id");
    }

    private static IEnumerable<MapStyle> Blank(ResultView view, LayerTable table, CellLayer layer)
    {
        var style = view.IsStreets
            ? new MapStyle("Streets", "Streets", "The segments and junctions.", Area)
            : new MapStyle("Cells", "Cells", "The cells, clipped to the study area.", Area);
        yield return style with
        {
            Classes = [new StyleClass(view.IsStreets ? "Street" : "Cell", Palette.Cool[0]) { UpTo = double.MaxValue }],
            Edge = Palette.Muted,
        };
        if (table.Has("exposure"))
        {
            yield return new ForecastStyles(view, table, layer).Exposures();
        }
    }
}
