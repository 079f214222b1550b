using System.CommandLine;

namespace GeoIntensity.Cli.Options;

/// <summary>Options about the run itself.</summary>
internal static class SharedOptions
{
    public static readonly Option<bool> Help = new("--help", "-h", "-?") { Recursive = true, Arity = ArgumentArity.Zero };

    public static readonly Option<bool> Version = new("--version") { Recursive = true, Arity = ArgumentArity.Zero };

    public static readonly Option<bool> Json = Define.Flag("--json", "Print the summary as one JSON object.");

    public static readonly Option<bool> Quiet =
        Define.Flag("--quiet", "Print no progress, warnings or summary; only errors, and --json.", "-q");

    public static readonly Option<string> Diagnostics = Define.Value(
        "--diagnostics", "FILE", "Write every note, warning and error to a JSON file, whatever the outcome.");

    public static readonly Option<bool> FailOnWarning =
        Define.Flag("--fail-on-warning", "Where the run would warn, write nothing and exit with code 5.");

    public static readonly Option<string[]> Allow =
        Define.Repeatable("--allow", "CODE", "A warning that does not trip --fail-on-warning. Repeatable.");

    public static readonly Option<string> Threads =
        Define.Value("--threads", "N", "The most threads to use. Results do not depend on it. Default: all cores.");

    public static readonly Option<string> Seed = Define.Value("--seed", "N", "Seeds every random choice. Default: 1.");

    public static readonly Option<bool> Overwrite =
        Define.Flag("--overwrite", "Replace an existing file, or layer of a GeoPackage.");

    public static readonly Option<string> Names = Define.Value(
        "--names", "FILE", "For programs that call the tool: their own words for files and options, as JSON.");

    /// <summary>What every command that makes layers takes.</summary>
    public static Option[] ForRuns => [.. ForBatches, Quiet, Threads, Names];

    /// <summary>What a batch job needs of every command that reads data.</summary>
    public static Option[] ForBatches => [Json, FailOnWarning, Allow, Diagnostics];
}
