using System.Runtime.ExceptionServices;

namespace GeoIntensity.Statistics.Methods;

/// <summary>What a method needs beside the counts: checked options, the search limit, progress and cancellation.</summary>
internal sealed record MethodRun(IntervalOptions Options, int MaxCount, IProgress<ProgressUpdate>? Progress = null, CancellationToken Cancellation = default)
{
    public double Coverage => Options.Coverage;

    /// <summary>Runs independent steps on the allowed threads, each thread with a workspace of its own.</summary>
    public void ForEach<TWorkspace>(string stage, int steps, Func<TWorkspace> newWorkspace, Action<TWorkspace, int> step)
    {
        int taken = -1, done = 0;
        int reportEvery = Math.Max(1, steps / 1000);
        int threads = Math.Clamp(Options.Threads ?? Environment.ProcessorCount, 1, Math.Max(1, steps));
        try
        {
            Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, (_, loop) =>
            {
                var workspace = newWorkspace();
                for (int next; !loop.IsExceptional && (next = Interlocked.Increment(ref taken)) < steps;)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    step(workspace, next);
                    int finished = Interlocked.Increment(ref done);
                    if (finished % reportEvery == 0 || finished == steps)
                    {
                        Progress?.Report(new ProgressUpdate(stage, finished, steps));
                    }
                }
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
