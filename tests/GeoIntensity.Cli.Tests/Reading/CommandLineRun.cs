using GeoIntensity.Cli.Commands;
using GeoIntensity.Cli.Options;

namespace GeoIntensity.Cli.Tests.Reading;

/// <summary>Runs <c>predict</c>'s arguments in this process, which spares a test the tool's start-up.</summary>
internal static class CommandLineRun
{
    /// <summary>The words are split at spaces. Those that name files are taken from the folder.</summary>
    public static AnalysisResult Predict(string folder, string line)
    {
        string InFolder(string word) => Path.Exists(Path.Combine(folder, word)) ? Path.Combine(folder, word) : word;
        string[] words = [.. line.Split(' ').Select(InFolder)];
        var parsed = new PredictCommand().Parse(words);
        Assert.Empty(parsed.Errors);

        var arguments = new Arguments(parsed);
        var options = PeriodOptions.AddTo(AreaOptions.Read(arguments), arguments) with
        {
            Intervals = MethodOptions.Read(arguments),
            ByGroup = arguments.Has(InputOptions.GroupBy),
        };
        string[] paths = [.. words.TakeWhile(word => !word.StartsWith('-'))];
        using var files = new OpeningEvents(paths, InputOptions.Read(arguments), CancellationToken.None);
        (var area, options) = AreaOptions.ReadFiles(arguments, options, CancellationToken.None);
        return Analysis.Predict(files.Sources, area, options);
    }

    public static AnalysisResult Case(string name, string line) => Predict(Repository.PathOf($"tests/cases/{name}"), line);

    public static double Total(this AnalysisResult result) =>
        result.Layers[0].Cells.Sum(cell => cell.Interval!.Value.Expected!.Value);

    public static Diagnostic Finding(this AnalysisResult result, string code) =>
        Assert.Single(result.Diagnostics, finding => finding.Code == code);
}
