using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Reproducing;

/// <summary>An experiment with its SVG figure, and the name of their files.</summary>
internal sealed record ExperimentOutput(string Name, Experiment Experiment, string Figure);

/// <summary>What every experiment needs beside its data.</summary>
internal sealed record ExperimentRun(
    int Seed, int? Threads, IProgress<ProgressUpdate>? Progress, CancellationToken Cancellation)
{
    private const double Coverage = 0.8;

    /// <summary>
    /// A method at the paper's 80%. Only the paper's own, with or without its penalty, takes its settings.
    /// </summary>
    public IntervalOptions Options(IntervalMethod method, double gamma, double support)
    {
        var options = new IntervalOptions { Method = method, Coverage = Coverage, Threads = Threads, Seed = Seed };
        bool hasBasis = method is IntervalMethod.Paper or IntervalMethod.Unregularized;
        return hasBasis ? options with { Gamma = gamma, Support = support } : options;
    }
}
