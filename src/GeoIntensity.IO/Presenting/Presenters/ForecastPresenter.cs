using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Sections;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Presenters;

/// <summary>Presents a prediction.</summary>
internal sealed class ForecastPresenter(ResultView view) : IResultPresenter
{
    public string Subject =>
        view.Result.Predicts is { } dates ? $"Expected {view.Noun}, {Words.Dates(dates)}" : $"Expected {view.Noun} {view.When}";

    public string Assurance => view.Promise;

    public IEnumerable<string> Guide => GuideToMap();

    public IEnumerable<Answer> AnswersOf(CellLayer layer) => Answers.OfForecast(view, layer);

    /// <summary>The default map of streets names the worst places.</summary>
    public List<MapStyle> StylesOf(LayerTable table, CellLayer layer)
    {
        var styles = MapStyles.Of(view, table, layer);
        if (view.IsStreets && table.Kind == LayerKind.Cells && table.Has("place") && table.Layers.Count == 1)
        {
            styles[0] = styles[0] with { Label = $"if(\"rank\" <= {Numbers.Exact(view.Top)}, {FeatureStyles.RankAndPlace}, NULL)" };
        }

        return styles;
    }

    public void WriteBelowMap(Markup html, CellLayer layer, Scene scene)
    {
        ChartSections.WriteTotal(html, view, layer);
        new PlaceSections(html, view, scene, layer).Write();
        ChartSections.WriteCovariates(html, view, layer);
    }

    private IEnumerable<string> GuideToMap()
    {
        var cells = view.Layers.SelectMany(layer => layer.Cells);
        yield return Assurance;
        yield return $"The first map shows {view.Noun} per {Words.Symbol(view.Layers[0].AreaUnit)}, so that cells of "
            + "different sizes can be compared. A cell that the boundary cuts small is shaded with care, so that "
            + "a count of one does not make it look like a hot spot.";
        if (cells.Any(StyleMark.Unobserved.Applies))
        {
            yield return "Hatched cells were not observed. That does not mean that nothing happened there, "
                + "only that their figures are less certain.";
        }

        if (cells.Any(CellFields.IsCapped))
        {
            yield return "In cells with a triangle the data cannot rule out high counts, "
                + "and the upper bound is only where the search stopped.";
        }

        yield return $"The map describes recorded {view.Noun}. It cannot show what went unreported, or why they happen.";
    }
}
