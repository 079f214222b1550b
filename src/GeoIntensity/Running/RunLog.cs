using System.Diagnostics;

namespace GeoIntensity.Running;

/// <summary>What the stages of a run share: threads, progress, cancellation and findings. Written by one thread.</summary>
internal sealed class RunLog(int? threads, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
{
    /// <summary>Each thread has buffers of its own, so a wish for far more than the cores is cut short.</summary>
    private const int MostThreadsPerCore = 4;

    private readonly List<Diagnostic> diagnostics = [];
    private readonly OrderedDictionary<string, double> seconds = [];

    public int Threads { get; } =
        Math.Min(threads ?? Environment.ProcessorCount, MostThreadsPerCore * Environment.ProcessorCount);

    public IProgress<ProgressUpdate>? Progress => progress;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Each finding once, in the order found.</summary>
    public Diagnostic[] Diagnostics => [.. diagnostics.Distinct()];

    public IReadOnlyDictionary<string, double> Seconds => seconds;

    /// <summary>Keeps findings. Null stands for a check that found nothing.</summary>
    public void Add(params IEnumerable<Diagnostic?> findings) => diagnostics.AddRange(findings.OfType<Diagnostic>());

    /// <summary>Keeps what a reader or a stage found in one input, under that input's name.</summary>
    public void AddAbout(string file, IEnumerable<Diagnostic> findings) =>
        Add(findings.Select(finding => About(file, finding)));

    public T Stage<T>(string name, Func<T> work)
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(new ProgressUpdate(name, 0, 0));
        long start = Stopwatch.GetTimestamp();
        var outcome = work();
        seconds[name] = seconds.GetValueOrDefault(name) + Stopwatch.GetElapsedTime(start).TotalSeconds;
        return outcome;
    }

    /// <summary>Runs the work. Should it fail, the failure carries what was found until then.</summary>
    public T KeepingFindings<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (GeoIntensityException failure) when (diagnostics.Count > 0)
        {
            throw new GeoIntensityException(failure.Diagnostic, failure.Kind, failure.InnerException)
            {
                Earlier = [.. Diagnostics.Union(failure.Earlier)],
            };
        }
    }

    private static Diagnostic About(string file, Diagnostic finding)
    {
        if (finding.Message.Contains(file, StringComparison.Ordinal))
        {
            return finding with { File = finding.File ?? file };
        }

        return Sentence.Of($"{file}: {finding}").AsWordingOf(finding) with { File = finding.File ?? file };
    }
}
