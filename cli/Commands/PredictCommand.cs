using GeoIntensity.Cli.Options;

namespace GeoIntensity.Cli.Commands;

internal sealed class PredictCommand : LayerCommand
{
    public PredictCommand()
        : base("predict", "EVENTS... --area FILE -o OUT [options]", "Give each cell its expected count for the next period, with an interval.") => AddPredictionOptions();

    public override IReadOnlyList<(string Purpose, string CommandLine)> Examples =>
    [
        ("Next month, in hexagons of a size chosen for you", "geointensity predict calls.csv --area city.shp --time date --period month -o next-month.gpkg"),
        ("One kind of event from a table in state plane feet, with a page to share", "geointensity predict calls.csv --input-crs EPSG:2913 --area city.shp --time date --period month \\\n      --where \"CATEGORY=STREET CRIMES\" --cell-size 1km -o street.gpkg -o street.html"),
        ("Rates by district, with a file for each category", "geointensity predict calls.gpkg --grid districts.gpkg --grid-id name --exposure census.gpkg \\\n      --exposure-field population --group-by category -o \"rates-{group}.csv\""),
    ];

    protected override Analyze Prepare(Arguments arguments) => Analysis.Predict;
}
