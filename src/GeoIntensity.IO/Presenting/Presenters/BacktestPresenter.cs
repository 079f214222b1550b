using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Sections;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Presenters;

/// <summary>Presents a backtest: the misses, how the intervals did, and then the last held-out forecast.</summary>
internal sealed class BacktestPresenter(ResultView view) : IResultPresenter
{
    private readonly ForecastPresenter forecast = new(view);

    public string Subject =>
        $"A test of the forecast of {view.Noun}" + (view.Result.Predicts is { } dates ? $", {Words.Dates(dates)}" : "");

    public string Assurance => forecast.Assurance;

    public IEnumerable<string> Guide => forecast.Guide;

    public IEnumerable<Answer> AnswersOf(CellLayer layer) =>
        layer.Backtest is { } backtest ? BacktestAnswers.Of(view, layer, backtest) : [];

    /// <summary>The misses come first. Zones stay outlines, to lie over them.</summary>
    public List<MapStyle> StylesOf(LayerTable table, CellLayer layer) =>
        [.. forecast.StylesOf(table, layer).OrderBy(style => (style.Classes.Count > 0, style.Measure != Measures.Outside))];

    public void WriteBelowMap(Markup html, CellLayer layer, Scene scene)
    {
        MissesSection.Write(html, view, scene, layer);
        BacktestSection.Write(html, view, layer);
        forecast.WriteBelowMap(html, layer, scene);
    }
}
