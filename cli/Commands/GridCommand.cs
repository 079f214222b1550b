using GeoIntensity.Cli.Options;

namespace GeoIntensity.Cli.Commands;

internal sealed class GridCommand : LayerCommand
{
    public GridCommand()
        : base("grid", "--area FILE -o OUT [options]", "Write the cells or streets alone, to reuse with --grid or --streets.")
    {
        AddSection("Study area", [AreaOptions.Area, .. AreaOptions.ForReading]);
        AddSection("Cells or streets", AreaOptions.ForCells);
        AddSection("Output", [.. OutputOptions.ForGridFiles, SharedOptions.Overwrite]);
        AddSection("Report", OutputOptions.ForGridReport);
        AddSection("Run", SharedOptions.ForRuns);
    }

    public override IReadOnlyList<(string Purpose, string CommandLine)> Examples =>
    [
        ("The segments and junctions of a street network", "geointensity grid --streets roads.shp -o streets.gpkg"),
        ("Hexagons 500 m wide", "geointensity grid --area city.shp --cell-size 500m -o cells.gpkg"),
        (
            "H3 cells over one city of a national file",
            "geointensity grid --area places.gpkg --area-where name=Leeds --h3 8 -o cells.geojson"
        ),
    ];

    protected override Analyze Prepare(Arguments arguments) =>
        (_, area, options, progress, cancellation) => Analysis.Grid(area, options, progress, cancellation);
}
