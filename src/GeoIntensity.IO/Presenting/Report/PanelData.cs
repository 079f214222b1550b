using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Sections;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>What the map's panel says of each cell, street or zone of a layer, as columns of text.</summary>
internal sealed class PanelData(ResultView view, CellLayer layer, LayerKind kind)
{
    /// <summary>The covariates' values that the panel has room for.</summary>
    private const int MostCovariates = 6;

    private readonly PlaceFigures figures = new(view, layer);
    private readonly PlaceNames names = new(layer);

    public void Write(PageJson json, TableRow[] rows, IReadOnlyList<MapStyle> styles)
    {
        void Fact(string name, Func<TableRow, string?> text, string[] views, string? caption = null)
        {
            if (Array.Exists(rows, row => text(row) is not null))
            {
                json.Object(null, () =>
                {
                    json.Text("name", name);
                    json.Text("caption", caption);
                    json.Texts("views", views);
                    json.Coded("values", rows.Select(text));
                });
            }
        }

        json.Coded("name", rows.Select(row => NameOf(row.Cell)));
        json.Coded("kind", rows.Select(row => KindOf(row.Cell)));
        var (lead, caption) = Lead();
        var listed = Figures();
        bool IsListed(MapStyle style) => listed.Exists(figure => figure.Views.Contains(style.Measure.Field));
        json.List("facts", () =>
        {
            foreach (var style in styles.Where(style => style.Ramp is not null && !IsListed(style)))
            {
                Fact(style.Heading, row => Readable(style.Measure.Of(row)), [style.Measure.Field]);
            }

            foreach (var figure in listed)
            {
                Fact(figure.Name, row => figure.Of(row.Cell), figure.Views, figure == lead ? caption : null);
            }

            var covariates = layer.Covariates.Where(covariate => kind == LayerKind.Cells && covariate.Fields.Count == 1);
            foreach (var covariate in covariates.Take(MostCovariates))
            {
                Fact($"{covariate.Name} {covariate.Unit}".TrimEnd(), row => Readable(covariate.Fields[0].Values[row.Index]), []);
            }
        });
    }

    private static string? Readable(double? value) => Numbers.Finite(value) is { } known ? Numbers.Readable(known) : null;

    /// <summary>Null for a cell that has only its id.</summary>
    private string? NameOf(CellResult cell) => kind != LayerKind.Cells
        ? names.OfZone(cell.Id)
        : cell.Place ?? (cell is { Zone: null, Street: null } ? null : names.KindOf(cell, view.Result.Run));

    private string? KindOf(CellResult cell) => (kind, cell.Place) switch
    {
        (not LayerKind.Cells, _) => "The whole zone",
        (_, not null) => names.KindOf(cell, view.Result.Run),
        _ => null,
    };

    /// <summary>The figure in large type, and the words after it.</summary>
    private (PlaceFigure Figure, string Caption) Lead()
    {
        if (layer.TotalHarm is not null)
        {
            return (figures.Harm, $"expected harm {view.During}");
        }

        return kind == LayerKind.Cells && RareEvents.AreIn(layer)
            ? (figures.Expected, $"{view.Noun} expected {view.During}")
            : (figures.Interval, $"{view.When}, {view.Coverage} interval");
    }

    private List<PlaceFigure> Figures() =>
    [
        .. view.IsBacktest ? [figures.Actual] : Array.Empty<PlaceFigure>(),
        figures.Harm, figures.HarmRange, figures.Expected, figures.Chance, figures.Interval, figures.Recorded,
        figures.Latest, figures.Typical, figures.Excess, figures.Density, figures.Rank, figures.Change, figures.Exposure,
        figures.Rate, figures.RoadClass, figures.Traffic, figures.Size,
    ];
}
