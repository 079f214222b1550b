using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Presenters;

/// <summary>Presents cells or streets that have no events.</summary>
internal sealed class GridPresenter(ResultView view) : IResultPresenter
{
    public string Subject => view.IsStreets ? "Street segments and junctions" : "Cells of the study area";

    public IEnumerable<Answer> AnswersOf(CellLayer layer) => [];

    public List<MapStyle> StylesOf(LayerTable table, CellLayer layer) => MapStyles.Of(view, table, layer);
}
