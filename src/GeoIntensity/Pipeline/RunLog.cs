using System.Diagnostics;

namespace GeoIntensity.Pipeline;

/// <summary>What every stage of a run shares: its threads, progress and cancellation, and the account that it keeps. Written by one thread.</summary>
internal sealed class RunLog(int? threads, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
{
    private readonly List<string> notes = [], warnings = [];
    private readonly List<Setting> settings = [];
    private readonly OrderedDictionary<string, double> seconds = [];

    /// <summary>Each thread has buffers of its own, so a wish for far more than the cores is cut short.</summary>
    public int Threads { get; } = Math.Min(threads ?? Environment.ProcessorCount, 4 * Environment.ProcessorCount);

    public IProgress<ProgressUpdate>? Progress => progress;

    public CancellationToken Cancellation => cancellation;

    public void Note(params IEnumerable<string> sentences) => notes.AddRange(sentences);

    /// <summary>Keeps what a reader or a stage said about one input, under that input's name.</summary>
    public void NoteOn(string input, IEnumerable<string> sentences) =>
        Note(sentences.Select(sentence => sentence.Contains(input, StringComparison.Ordinal) ? sentence : $"{input}: {sentence}"));

    public void Warn(string? sentence)
    {
        if (sentence is not null)
        {
            warnings.Add(sentence);
        }
    }

    public void Set(string name, object value, bool automatic = false) => settings.Add(new Setting(name, value, automatic));

    public T Stage<T>(string name, Func<T> work)
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(new ProgressUpdate(name, 0, 0));
        long start = Stopwatch.GetTimestamp();
        var outcome = work();
        seconds[name] = seconds.GetValueOrDefault(name) + Stopwatch.GetElapsedTime(start).TotalSeconds;
        return outcome;
    }

    public AnalysisResult Result(IReadOnlyList<CellLayer> layers) =>
        new() { Layers = layers, Notes = [.. notes.Distinct()], Warnings = [.. warnings.Distinct()], Settings = [.. settings], Seconds = seconds };
}
