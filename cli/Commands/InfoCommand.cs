using System.CommandLine;
using GeoIntensity.Cli.Display;
using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Summaries;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Commands;

internal sealed class InfoCommand : ToolCommand
{
    private static readonly Option[] Reading =
    [
        InputOptions.Layer, InputOptions.X, InputOptions.Y, InputOptions.Encoding, InputOptions.Delimiter, InputOptions.Decimal,
        InputOptions.Crs, InputOptions.Where, InputOptions.TimeFormat,
    ];

    private readonly Argument<string> file = new("FILE") { Description = "Events or polygons in any format; - reads standard input." };

    public InfoCommand()
        : base("info", "FILE [options]", "Show what is detected in a file, and suggest a command.")
    {
        Add(file);
        AddSection("Reading", [.. Reading, InputOptions.Time]);
        AddSection("Run", SharedOptions.Json);
    }

    public override IReadOnlyList<(string Purpose, string CommandLine)> Examples =>
    [
        ("The columns, extent and dates of a table", "geointensity info calls.csv"),
        ("How many rows a condition keeps", "geointensity info calls.xlsx --where \"type=theft\""),
    ];

    public override void Run(Arguments arguments, Terminal terminal, Interruption interruption)
    {
        string path = arguments.All(file)[0];
        var report = FileReport.Inspect(path, InputOptions.Read(arguments), interruption.Token);
        string[] given = [.. Reading.SelectMany(option => arguments.All(option).SelectMany(value => new[] { option.Name, value }))];
        string? Suggest(LayerReport layer) => SuggestedCommand.For(path, layer, namesLayer: report.Layers.Count(other => other.Extent is not null) > 1, given);
        terminal.Data(arguments.Has(SharedOptions.Json) ? InfoJson.Of(report, Suggest) : InfoText.Of(report, Suggest));
    }
}
