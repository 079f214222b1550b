using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Presenters;

/// <summary>The one list of presenters, and the headings that follow from a presenter's subject.</summary>
internal static class ResultPresenters
{
    public static IResultPresenter Presenter(this ResultView view) => view.Result.Kind switch
    {
        ResultKind.Prediction => new ForecastPresenter(view),
        ResultKind.Backtest => new BacktestPresenter(view),
        ResultKind.Impact => new ImpactPresenter(view),
        ResultKind.HotSpots => new HotSpotPresenter(view),
        ResultKind.Alerts => new AlertPresenter(view),
        _ => new GridPresenter(view),
    };

    /// <summary>The presenter's styles, adapted to lines where the table has those.</summary>
    public static List<MapStyle> StylesOf(this ResultView view, LayerTable table, CellLayer layer)
    {
        var styles = view.Presenter().StylesOf(table, layer);
        return table.HasLines ? styles.ConvertAll(style => LineStyles.Of(style, table)) : styles;
    }

    public static string Heading(this ResultView view) => view.GivenTitle ?? view.Presenter().Subject;

    /// <summary>What the layer rests on. It starts with the subject where the user's title has taken its place.</summary>
    public static string Introduction(this ResultView view, CellLayer layer) =>
        (view.GivenTitle is null ? "" : view.Presenter().Subject + ". ") + view.Basis(layer);
}
