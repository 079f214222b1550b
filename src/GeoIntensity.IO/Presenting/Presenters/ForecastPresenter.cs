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

    public string Assurance =>
        $"Each {view.Place}'s {view.Coverage} interval runs from its lower to its upper bound. "
        + view.Result.DescribeAssurance(view.Noun)
        + (view.Result.Periods.Count == 0 || view.Result.PeriodName == "period"
            ? $" A period is a span of time as long as the one in which the {view.Noun} were recorded."
            : "");

    public IEnumerable<string> Guide => GuideToMap();

    public IEnumerable<Answer> AnswersOf(CellLayer layer) => Answers.OfForecast(view, layer);

    /// <summary>The default map of streets names the worst places.</summary>
    public List<MapStyle> StylesOf(LayerTable table, CellLayer layer)
    {
        var styles = MapStyles.Of(view, table, layer);
        if (view.IsStreets && table.Kind == LayerKind.Cells && table.Has("place") && table.Layers.Count == 1)
        {
            string isListed = $"\"rank\" <= {Numbers.Exact(view.Top)}";
            styles[0] = styles[0] with { Label = $"if({isListed}, {FeatureStyles.RankAndPlace}, NULL)" };
        }

        return styles;
    }

    public void WriteBelowMap(Markup html, CellLayer layer, Scene scene)
    {
        var places = new PlaceSections(html, view, scene, layer);
        if (view.IsStreets)
        {
            // The worst places are what a map of streets is for.
            places.WriteLeading();
            ChartSections.WriteTotal(html, view, layer);
            places.WriteZones();
        }
        else
        {
            ChartSections.WriteTotal(html, view, layer);
            places.WriteZones();
            places.WriteLeading();
        }

        places.WriteMovers();
        WeekSection.Write(html, view, layer);
        ChartSections.WriteCovariates(html, view, layer);
    }

    private IEnumerable<string> GuideToMap()
    {
        var cells = view.Layers.SelectMany(layer => layer.Cells);
        yield return Assurance;
        yield return view.IsStreets
            ? $"Colour and width show {view.Noun} per {view.DensityUnit}, so that long and short streets can be compared. "
                + "A junction includes the first metres of each of its arms. "
                + "“Typical” is what such a segment or junction would expect if only its length, class and traffic were known."
            : $"The expected map shows {view.Noun} per {view.DensityUnit}, so that cells of "
                + "different sizes can be compared. A cell that the boundary cuts small is shaded with care, so that "
                + "a count of one does not make it look like a hot spot.";
        if (view.Layers.Any(RareEvents.AreIn))
        {
            yield return $"Most {view.Place}s expect far less than one, so go by the expected number and the chance: "
                + "0.1 means one in about ten such periods. The expected number allows for luck, "
                + "so it is usually below the worst past counts, and above 0 where nothing has happened yet.";
        }

        if (cells.Any(StyleMark.Unobserved.Applies))
        {
            yield return $"{(view.IsStreets ? "Dotted streets" : "Hatched cells")} were not observed. "
                + "That does not mean that nothing happened there, only that their figures are less certain.";
        }

        if (cells.Any(CellFields.IsCapped))
        {
            yield return $"In {view.Place}s with a triangle the data cannot rule out high counts, "
                + "and the upper bound is only where the search stopped.";
        }

        yield return $"The map describes recorded {view.Noun}. It cannot show what went unreported, or why they happen.";
    }
}
