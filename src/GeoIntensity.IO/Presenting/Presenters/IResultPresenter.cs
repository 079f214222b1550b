using GeoIntensity.IO.Presenting.Charts;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Presenters;

/// <summary>
/// What one kind of result says and shows in the report, the figure, the workbook and QGIS. Each is made for one
/// <see cref="ResultView"/>, and is listed in <see cref="ResultPresenters"/>.
/// </summary>
internal interface IResultPresenter
{
    /// <summary>What the result shows, such as "Expected events, June 2017". It is the default title.</summary>
    string Subject { get; }

    /// <summary>What the figures promise and what they do not, for a figure's foot and a layer's metadata.</summary>
    string Assurance => "";

    /// <summary>The points of the report's "How to read this".</summary>
    IEnumerable<string> Guide => [];

    /// <summary>The headline answers; at most four.</summary>
    IEnumerable<Answer> AnswersOf(CellLayer layer);

    /// <summary>
    /// A table's styles, with the default first. The report and the figure draw those of <see cref="LayerKind.Cells"/>.
    /// </summary>
    List<MapStyle> StylesOf(LayerTable table, CellLayer layer);

    /// <summary>What the report and the figure draw over the cells or streets. The first have the first claim on room.</summary>
    IReadOnlyList<MapFeature> FeaturesOf(CellLayer layer) => [];

    /// <summary>The charts that the figure has above its map.</summary>
    IEnumerable<TimeChart> FigureChartsOf(CellLayer layer) => [];

    /// <summary>Writes the report's sections between the answers and the map.</summary>
    void WriteAboveMap(Markup html, CellLayer layer)
    {
    }

    /// <summary>Writes the report's sections under the map.</summary>
    void WriteBelowMap(Markup html, CellLayer layer, Scene scene)
    {
    }
}
