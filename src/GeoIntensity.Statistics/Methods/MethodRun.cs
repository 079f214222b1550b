namespace GeoIntensity.Statistics.Methods;

/// <summary>What a method needs beside the counts: checked options, the search limit, progress and cancellation.</summary>
internal sealed record MethodRun(IntervalOptions Options, int MaxCount, IProgress<ProgressUpdate>? Progress = null, CancellationToken Cancellation = default)
{
    public double Coverage => Options.Coverage;

    /// <summary>Runs independent steps on the allowed threads, each thread with a workspace of its own.</summary>
    public void ForEach<TWorkspace>(string stage, int steps, Func<TWorkspace> newWorkspace, Action<TWorkspace, int> step)
    {
        int done = 0;
        int reportEvery = Math.Max(1, steps / 1000);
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
}
