namespace GeoIntensity.Statistics;

/// <summary>What a method needs beside the counts: checked options, the search limit, progress and cancellation.</summary>
internal sealed record MethodRun(
    IntervalOptions Options,
    int MaxCount,
    IProgress<ProgressUpdate>? Progress = null,
    CancellationToken Cancellation = default)
{
    private const int MostReports = 1000;

    /// <summary>Enough light steps that taking them costs nothing beside doing them.</summary>
    private const int RangeLength = 2048;

    public double Coverage => Options.Coverage;

    /// <summary>Runs independent steps on the allowed threads, each thread with a workspace of its own.</summary>
    public void ForEach<TWorkspace>(string stage, int steps, Func<TWorkspace> newWorkspace, Action<TWorkspace, int> step)
    {
        int done = 0;
        int reportEvery = Math.Max(1, steps / MostReports);
        void StepAndReport(TWorkspace workspace, int index)
        {
            step(workspace, index);
            int finished = Interlocked.Increment(ref done);
            if (finished % reportEvery == 0 || finished == steps)
            {
                Progress?.Report(new ProgressUpdate(stage, finished, steps));
            }
        }

        Workers.ForEach(steps, Options.Threads ?? 0, newWorkspace, StepAndReport, Cancellation);
    }

    /// <summary>Cuts many light steps into ranges, the same whatever the threads, and reports no progress.</summary>
    /// <param name="steps">The number of steps.</param>
    /// <param name="range">Takes the range's first step and the one after its last.</param>
    public T[] MapRanges<T>(int steps, Func<int, int, T> range) => Workers.Map(
        (steps + RangeLength - 1) / RangeLength,
        Options.Threads ?? 0,
        index => range(index * RangeLength, Math.Min(steps, (index + 1) * RangeLength)),
        Cancellation);

    /// <inheritdoc cref="MapRanges"/>
    public void ForRanges(int steps, Action<int, int> range) => MapRanges(steps, (start, end) =>
    {
        range(start, end);
        return 0;
    });
}
