using GeoIntensity.Cli.Options;

namespace GeoIntensity.Cli.Commands;

internal sealed class PredictCommand : LayerCommand
{
    private const string Purpose = "Give each cell its expected count for the next period, with an interval.";

    public PredictCommand()
        : base("predict", "EVENTS... --area FILE -o OUT [options]", Purpose) => AddPredictionOptions();

    public override IReadOnlyList<(string Purpose, string CommandLine)> Examples =>
    [
        (
            "Next month, in hexagons of a size chosen for you",
            "geointensity predict calls.csv --area city.shp --time date --period month -o next-month.gpkg"
        ),
        (
            "The next three months by ward, with a page to share",
            "geointensity predict calls.csv --area city.shp --time date --period month --horizon 3 --zones wards.shp "
            + "--noun calls -o wards.gpkg -o wards.html"
        ),
        (
            "Next year, on each street segment and junction",
            "geointensity predict crashes.csv --streets roads.shp --time date --period month --horizon 12 -o streets.gpkg"
        ),
        (
            "One kind of event from a table in state plane feet",
            "geointensity predict calls.csv --input-crs EPSG:2913 --area city.shp --time date --period month "
            + "--where \"CATEGORY=STREET CRIMES\" --cell-size 1km -o street.gpkg"
        ),
        (
            "Rates by district, with a file for each category",
            "geointensity predict calls.gpkg --grid districts.gpkg --grid-id name --exposure census.gpkg "
            + "--exposure-field population --group-by category -o \"rates-{group}.csv\""
        ),
    ];

    protected override Analyze Prepare(Arguments arguments) => Analysis.Predict;
}
