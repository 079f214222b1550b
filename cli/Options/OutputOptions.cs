using System.CommandLine;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Options;

/// <summary>Options that say what to write.</summary>
internal static class OutputOptions
{
    public static readonly Option<string[]> Output = Define.Repeatable("--output", "FILE", "Where to write; repeatable. The extension picks the format: .gpkg, .geojson, .shp, .csv, .html or .svg.", "-o");
    public static readonly Option<string> Crs = Define.Value("--output-crs", "CRS", "The result's system. Default: the input's; WGS 84 for GeoJSON.");
    public static readonly Option<string> Per = Define.Value("--per", "km2|ha|m2|mi2", "The unit of cell areas and densities. Default: km2.");
    public static readonly Option<string> Rejects = Define.Value("--rejects", "FILE", "Write a CSV of the rows that were invalid or outside, with file, row and reason.");

    public static AreaUnit Unit(Arguments arguments) => arguments.Choice(
        Per, ("km2", AreaUnit.SquareKilometer), ("ha", AreaUnit.Hectare), ("m2", AreaUnit.SquareMeter), ("mi2", AreaUnit.SquareMile)) ?? default;

    /// <summary>Refuses outputs that cannot be written, so that no work is wasted.</summary>
    public static WriteOptions Check(Arguments arguments, string[] events, bool isRequired)
    {
        string[] paths = arguments.All(Output);
        if (isRequired && paths.Length == 0)
        {
            throw Arguments.Wrong("Name an output with -o, such as -o result.gpkg.");
        }

        Option<string>[] layers = [AreaOptions.Area, AreaOptions.Grid, AreaOptions.Missing, AreaOptions.Exposure];
        Option<string>[] systems = [InputOptions.Crs, AreaOptions.Crs, Crs];
        var responseFiles = Environment.GetCommandLineArgs().Where(word => word.StartsWith('@')).Select(word => word[1..]);
        var options = new WriteOptions
        {
            Overwrite = arguments.Has(SharedOptions.Overwrite),
            Inputs = [.. events, .. layers.SelectMany(arguments.All), .. systems.SelectMany(arguments.All).Concat(responseFiles).Where(File.Exists)],
            KeepCrs = arguments.Has(Crs),
            Rejects = arguments.Text(Rejects),
        };
        ResultFiles.Check(paths, options, groups: arguments.Has(InputOptions.GroupBy) ? null : []);
        return options;
    }
}
