using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>Styles for what is no forecast: recorded counts and covariates.</summary>
internal static class FieldStyles
{
    /// <summary>More styles would crowd a layer's menu.</summary>
    private const int MostCovariates = 8;

    public static MapStyle OfSeries(ResultView view, LayerTable table, CellLayer layer)
    {
        var count = new Measure("count", row => SeriesFields.CountOf(view.Result, row));
        string unit = $"{view.Noun} per {view.Place} and {view.Result.PeriodName}";
        return Recorded(table, layer, count, unit, "Step through the periods with the time slider.");
    }

    /// <summary>A cell that a covariate does not cover is not drawn.</summary>
    public static IEnumerable<MapStyle> OfCovariates(ResultView view, LayerTable table, CellLayer layer) =>
        from field in table.Fields.Where(field => field.IsCovariate).DistinctBy(field => field.Alias).Take(MostCovariates)
        let measure = new Measure(field.Name, field.Number)
        let spread = SpreadOf(table, layer, measure)
        where spread.Most is not null
        select new MapStyle($"Covariate {field.Alias}", field.Alias, $"Its value in each {view.Place}.", measure)
        {
            Classes = StyleClasses.OfLevels(Sample(table, layer, measure), spread),
            Ramp = Palette.Cool,
            Subject = field.Alias,
        };

    /// <summary>Classes of whole counts.</summary>
    public static MapStyle Recorded(LayerTable table, CellLayer layer, Measure count, string unit, string meaning) =>
        new("Recorded", "Recorded " + unit, meaning, count)
        {
            Classes = StyleClasses.OfCounts(Sample(table, layer, count), SpreadOf(table, layer, count)),
            Ramp = Palette.Heat,
            Unit = unit,
        };

    private static IEnumerable<double> Sample(LayerTable table, CellLayer layer, Measure measure) =>
        table.SampleOf(layer).Select(measure.Of).OfType<double>();

    public static ValueSpread SpreadOf(LayerTable table, CellLayer layer, Measure measure) =>
        new LayerSurvey(table.RowsOf(layer), [measure])[measure];
}
