using System.CommandLine;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Options;

/// <summary>Options that give the study area, its cells and its zones.</summary>
internal static class AreaOptions
{
    public static readonly Option<string> Area = Define.Value(
        "--area",
        "FILE",
        "The study area: the union of its polygons. Default: that of --grid or --streets, or else the events' convex hull.");

    public static readonly Option<string> Layer =
        Define.Value("--area-layer", "NAME", "The area's layer or archive member, where there are several.");

    public static readonly Option<string> Encoding =
        Define.Value("--area-encoding", "NAME", "The area's text encoding, for --area-where. Default: detected.");

    public static readonly Option<string> Crs = Define.Value(
        "--area-crs",
        "CRS",
        "The area's system, written as for the events; also that of other polygon files that state none. "
        + "Default: the file's own, else the events' or WGS 84 where the coordinates fit.");

    public static readonly Option<string[]> Where = Define.Repeatable(
        "--area-where", "FIELD=VALUE", "Keep matching polygons of the area, as --where does for events. Repeatable.");

    public static readonly Option<string> Missing = Define.Value(
        "--missing", "FILE", "Polygons where nothing was recorded. A cell over 10% inside is unobserved as a whole.");

    public static readonly Option<string> Zones = Define.Value(
        "--zones", "FILE", "Districts that each get an expected count and an interval too, as a second layer.");

    public static readonly Option<string> ZoneId = Define.Value(
        "--zone-id", "FIELD", "The field that names each zone. Rows with one name are one zone. Default: detected.");

    public static readonly Option<string> CellSize = Define.Value(
        "--cell-size",
        "LENGTH",
        "The hexagons' flat-to-flat ground width: 500, 500m, 1km, 2000ft or 0.5mi. Default: chosen for you, and printed.");

    public static readonly Option<string> H3 = Define.Value("--h3", "RES", "Use H3 cells of this resolution, 0 to 15.");

    public static readonly Option<string> Grid =
        Define.Value("--grid", "FILE", "Use your own polygons as cells, or a stored grid.");

    public static readonly Option<string> GridId =
        Define.Value("--grid-id", "FIELD", "The field that names each polygon of --grid.");

    public static readonly Option<string> Exposure =
        Define.Value("--exposure", "FILE", "Population or the like: points, polygons or a GeoTIFF. Adds rates to the result.");

    public static readonly Option<string> ExposureField =
        Define.Value("--exposure-field", "FIELD", "Its value. Default: each feature counts as 1.");

    /// <summary>How to read the area's file.</summary>
    public static Option[] ForReading => [Where, Layer, Encoding, Crs];

    public static Option[] ForCells => [CellSize, H3, Grid, GridId, .. StreetOptions.All, Exposure, ExposureField];

    /// <summary>The options that need no file to be read.</summary>
    public static AnalysisOptions Read(Arguments arguments)
    {
        arguments.AtMostOne(CellSize, H3, Grid, StreetOptions.Streets);
        arguments.Needs(Array.Find([Grid, StreetOptions.Streets], arguments.Has) ?? Area, ForReading);
        arguments.Needs(Grid, GridId);
        arguments.Needs(Zones, ZoneId);
        arguments.Needs(Exposure, ExposureField);
        var options = new AnalysisOptions
        {
            CellSize = arguments.Meters(CellSize),
            H3Resolution = arguments.Integer(H3, 0, 15),
            OutputCrs = arguments.Crs(OutputOptions.Crs),
            SkippedLocations = SkippedLocationOptions.Read(arguments),
            AreaUnit = OutputOptions.Unit(arguments),
            Threads = arguments.Integer(SharedOptions.Threads),
        };
        return StreetOptions.AddTo(options, arguments);
    }

    /// <summary>Reads the study area, and adds the other layers to the options.</summary>
    public static (ShapeLayer? Area, AnalysisOptions Options) ReadFiles(
        Arguments arguments, AnalysisOptions options, CancellationToken cancellation)
    {
        var reading = new ReadOptions
        {
            Layer = arguments.Text(Layer),
            Encoding = arguments.Text(Encoding),
            Crs = arguments.Crs(Crs),
            Where = arguments.All(Where),
        };
        ShapeLayer? Open(Option<string> option, Func<string, ShapeLayer> read) =>
            arguments.Text(option) is { } path && read(path) is var layer
                ? layer with { Crs = layer.Crs ?? reading.Crs }
                : null;

        var area = Open(Area, path => LayerFile.ReadArea(path, reading, cancellation));

        // Without an area the grid or the streets are the study area, and take its options.
        var gridReading = area is null ? reading : null;
        var numbers = new ReadOptions { DecimalMark = InputOptions.DecimalMark(arguments) };
        return (area, options with
        {
            Cells = Open(Grid, path => LayerFile.ReadGrid(path, arguments.Text(GridId), gridReading, cancellation)),
            Streets = Open(
                StreetOptions.Streets,
                path => LayerFile.ReadStreets(path, StreetOptions.Fields(arguments), gridReading ?? numbers, cancellation)),
            Zones = Open(Zones, path => LayerFile.ReadZones(path, arguments.Text(ZoneId), null, cancellation)),
            Missing = Open(Missing, path => LayerFile.ReadArea(path, null, cancellation)),
            Exposure = Open(
                Exposure, path => LayerFile.ReadExposure(path, arguments.Text(ExposureField), numbers, cancellation)),
        });
    }

    public static InputDescription Describe(InputDescription input, Arguments arguments) => input with
    {
        AreaWhere = arguments.All(Where),
        GridIdField = arguments.Text(GridId),
        ExposureField = arguments.Text(ExposureField),
    };
}
