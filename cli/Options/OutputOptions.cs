using System.CommandLine;
using GeoIntensity.Cli.Messages;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Options;

/// <summary>Options that say what to write, and how to present it.</summary>
internal static class OutputOptions
{
    public static readonly Option<string[]> Output = Define.Repeatable(
        "--output",
        "FILE",
        "Where to write; repeatable. The extension picks the format: .gpkg, .geojson, .shp, .parquet, .csv, .xlsx, .html "
        + "or .svg. Or a PostGIS table's address.",
        "-o");

    public static readonly Option<string> Crs =
        Define.Value("--output-crs", "CRS", "The result's system. Default: the input's; WGS 84 for GeoJSON.");

    public static readonly Option<string> Per =
        Define.Value("--per", "km2|ha|m2|mi2", "The unit of cell areas and densities. Default: km2.");

    public static readonly Option<string> Series = Define.Value(
        "--series",
        "FILE",
        "Write each cell's count in each period: a table (.csv, .xlsx), or a layer for QGIS's time slider "
        + "(.gpkg, .geojson, .shp).");

    public static readonly Option<string> Rejects = Define.Value(
        "--rejects", "FILE", "Write a CSV of the rows that were invalid or outside, with file, row and reason.");

    public static readonly Option<string> Title =
        Define.Value("--title", "TEXT", "The heading of the report and the figure.");

    public static readonly Option<string> Noun = Define.Value(
        "--noun", "WORD", "What reports, figures and legends call the events, in the plural, such as crashes.");

    public static readonly Option<string> Top =
        Define.Value("--top", "N", "The length of the report's lists of places. Default: 10.");

    public static readonly Option<string> Breaks = Define.Value(
        "--breaks",
        "1,2,5|FILE",
        "Fixed class limits for the map, or those of an earlier result, so that maps compare by colour.");

    public static readonly Option<string[]> Context = Define.Repeatable(
        "--context",
        "FILE",
        "Roads, rivers or places to draw in the report and figure; \"FILE|field=NAME\" labels them. Repeatable.");

    public static readonly Option<string> Basemap = Define.Value(
        "--basemap",
        "URL",
        "Map tiles, as a {z}/{x}/{y} template, that the report's reader can switch on. Until then it makes no request.");

    public static readonly Option<string> BasemapCredit =
        Define.Value("--basemap-credit", "TEXT", "The credit that the tiles' provider asks for.");

    /// <summary>The files of a run that counts events.</summary>
    public static Option[] ForFiles => [Output, Crs, Per, Series, Rejects];

    /// <summary>The files of a grid alone.</summary>
    public static Option[] ForGridFiles => [Output, Crs, Per];

    /// <summary>The words and maps of a run that counts events.</summary>
    public static Option[] ForReport => [Title, Noun, Top, Breaks, Context, Basemap, BasemapCredit];

    /// <summary>The words and maps of a grid alone.</summary>
    public static Option[] ForGridReport => [Title, Context, Basemap, BasemapCredit];

    public static AreaUnit Unit(Arguments arguments) => arguments.Choice(
        Per,
        ("km2", AreaUnit.SquareKilometer),
        ("ha", AreaUnit.Hectare),
        ("m2", AreaUnit.SquareMeter),
        ("mi2", AreaUnit.SquareMile)) ?? default;

    /// <summary>Refuses outputs that cannot be written, so that no work is wasted.</summary>
    /// <param name="arguments">The command line.</param>
    /// <param name="inputs">The event files, and any other input that no option here knows of.</param>
    /// <param name="isRequired">Whether the command is pointless without an output.</param>
    /// <param name="withSites">Whether a layer of sites is written beside the main one.</param>
    /// <param name="withOwn">Adds the files that only one command writes.</param>
    public static WriteOptions Check(
        Arguments arguments, string[] inputs, bool isRequired, bool withSites, Func<WriteOptions, WriteOptions>? withOwn = null)
    {
        string[] paths = arguments.All(Output);
        if (isRequired && paths.Length == 0)
        {
            throw OutputOptionMessages.NoOutput();
        }

        arguments.Needs(PeriodOptions.Length, Series);
        var defaults = new WriteOptions();
        var options = new WriteOptions
        {
            Overwrite = arguments.Has(SharedOptions.Overwrite),
            Inputs = [.. inputs, .. OtherInputs(arguments)],
            KeepCrs = arguments.Has(Crs),
            Rejects = arguments.Text(Rejects),
            Series = arguments.Text(Series),
            WithZones = arguments.Has(AreaOptions.Zones),
            WithSites = withSites,
            Threads = arguments.Integer(SharedOptions.Threads),
            FailOnWarning = arguments.Has(SharedOptions.FailOnWarning),
            Title = arguments.Text(Title),
            Noun = arguments.Text(Noun) ?? defaults.Noun,
            Top = arguments.Integer(Top) ?? defaults.Top,
            Breaks = arguments.Text(Breaks) is { } breaks ? BreaksFile.ParseOrRead(breaks) : null,
            Basemap = arguments.Text(Basemap),
            BasemapCredit = arguments.Text(BasemapCredit),
        };
        options = withOwn?.Invoke(options) ?? options;
        ResultFiles.Check(paths, options, groups: arguments.Has(InputOptions.GroupBy) ? null : []);
        return options;
    }

    /// <summary>Adds the layers that the report and the figure draw.</summary>
    public static WriteOptions ReadFiles(Arguments arguments, WriteOptions options, CancellationToken cancellation)
    {
        var fallback = arguments.Crs(AreaOptions.Crs);
        var layers = arguments.All(Context).Select(path => LayerFile.ReadContext(path, null, cancellation));
        return options with { Context = [.. layers.Select(layer => layer with { Crs = layer.Crs ?? fallback })] };
    }

    private static IEnumerable<string> OtherInputs(Arguments arguments)
    {
        Option[] layers =
        [
            AreaOptions.Area, AreaOptions.Grid, StreetOptions.Streets, AreaOptions.Missing, AreaOptions.Exposure,
            AreaOptions.Zones, Context,
        ];
        Option[] systems = [InputOptions.Crs, AreaOptions.Crs, Crs];
        var responseFiles = Environment.GetCommandLineArgs().Where(word => word.StartsWith('@')).Select(word => word[1..]);
        var perhapsFiles = systems.SelectMany(arguments.All).Concat(responseFiles);
        return layers.SelectMany(arguments.All).Concat(perhapsFiles.Where(File.Exists));
    }
}
