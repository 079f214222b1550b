using GeoIntensity.IO.Reproducing;
using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO;

/// <summary>
/// What <see cref="Reproduction.Run"/> reads and where it writes. The synthetic experiments need no input.
/// </summary>
/// <param name="Folder">Receives the tables and figures. It is created if need be.</param>
public sealed record ReproductionOptions(string Folder)
{
    /// <summary>
    /// A folder with <c>trees.csv</c>, <c>plot.geojson</c> and <c>gaps.geojson</c>. Null leaves the hickories out.
    /// </summary>
    public string? Hickories { get; init; }

    /// <summary>
    /// Portland's calls for service, with the columns <c>CATEGORY</c> and <c>occ_date</c>, and its police districts.
    /// Null leaves Portland out.
    /// </summary>
    public (IReadOnlyList<string> Calls, string Area)? Portland { get; init; }

    /// <summary>Whether earlier results in the folder may be replaced.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Seeds the synthetic counts.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most threads to use. Default: one per core. Results do not depend on it.</summary>
    public int? Threads { get; init; }
}

/// <summary>One of the paper's experiments, run again.</summary>
/// <param name="Title">What it is about.</param>
/// <param name="Setup">How it was run, and what the table holds.</param>
/// <param name="PaperReports">What the paper found.</param>
/// <param name="Table">What this run found: a header, then rows.</param>
public sealed record Experiment(string Title, string Setup, string PaperReports, IReadOnlyList<IReadOnlyList<string>> Table);

/// <summary>The experiments of Osama, Zachariah and Stoica (2019), with this library's numbers beside theirs.</summary>
public sealed class Reproduction
{
    private readonly string folder;
    private readonly ExperimentOutput[] outputs;

    private Reproduction(string folder, ExperimentOutput[] outputs)
    {
        this.folder = folder;
        this.outputs = outputs;
    }

    /// <summary>The experiments that ran, in the paper's order.</summary>
    public IReadOnlyList<Experiment> Experiments => [.. outputs.Select(output => output.Experiment)];

    /// <summary>Checks the folder, then runs every experiment whose data is at hand. It writes nothing.</summary>
    /// <param name="options">Inputs and output.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">An input is unusable, or the folder holds earlier results.</exception>
    public static Reproduction Run(
        ReproductionOptions options, IProgress<ProgressUpdate>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ExperimentFiles.Check(options.Folder, options.Overwrite);
        var run = new ExperimentRun(options.Seed, options.Threads, progress, cancellation);

        // The files come first, so that a bad one fails early.
        var hickories = options.Hickories is null ? null : HickoryExperiment.Run(options.Hickories, run);
        var portland = options.Portland is var (calls, area) ? PortlandExperiment.Run(calls, area, run) : null;
        ExperimentOutput?[] outputs = [LgcpExperiment.Run(run), PenaltyExperiment.Run(run), hickories, portland];
        return new Reproduction(options.Folder, [.. outputs.OfType<ExperimentOutput>()]);
    }

    /// <summary>
    /// Writes a table and a figure for each experiment, and a page that holds them all. A failure keeps the old
    /// results.
    /// </summary>
    /// <returns>The files, the page first.</returns>
    /// <exception cref="GeoIntensityException">The folder cannot be written.</exception>
    public IReadOnlyList<string> Write()
    {
        var files = ExperimentFiles.Of(outputs).Select(file => (Path: Path.Join(folder, file.Name), file.Text)).ToList();
        using var staging = new Staging();
        WriteFailure.Guard(folder, () =>
        {
            Directory.CreateDirectory(folder);
            files.ForEach(file => staging.WriteText(file.Path, file.Text));
        });
        staging.Commit();
        return files.ConvertAll(file => file.Path);
    }
}
