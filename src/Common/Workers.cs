using System.Runtime.ExceptionServices;

namespace GeoIntensity;

/// <summary>The one parallel loop. Steps start in order, and a failure arrives as itself, not wrapped.</summary>
internal static class Workers
{
    /// <summary>The steps' results, in order.</summary>
    public static T[] Map<T>(int count, int threads, Func<int, T> step, CancellationToken cancellation)
    {
        var results = new T[count];
        ForEach(count, threads, index => results[index] = step(index), cancellation);
        return results;
    }

    /// <summary>The results of two independent steps.</summary>
    public static (TFirst First, TSecond Second) Both<TFirst, TSecond>(
        Func<TFirst> first, Func<TSecond> second, int threads, CancellationToken cancellation)
    {
        object?[] results = Map<object?>(2, threads, index => index == 0 ? first() : second(), cancellation);
        return ((TFirst)results[0]!, (TSecond)results[1]!);
    }

    public static void ForEach(int count, int threads, Action<int> step, CancellationToken cancellation) =>
        ForEach(count, threads, () => 0, (_, index) => step(index), cancellation);

    /// <param name="count">The number of steps, which are independent.</param>
    /// <param name="threads">The most threads, the caller's among them; 0 for one per core.</param>
    /// <param name="newWorkspace">Makes what one thread keeps between its steps.</param>
    /// <param name="step">Takes the thread's workspace and the step's index.</param>
    /// <param name="cancellation">Stops the work between steps.</param>
    public static void ForEach<TWorkspace>(
        int count, int threads, Func<TWorkspace> newWorkspace, Action<TWorkspace, int> step, CancellationToken cancellation)
    {
        var gate = new Lock();
        int taken = -1;
        int failedStep = int.MaxValue;
        ExceptionDispatchInfo? failure = null;

        void Work()
        {
            int index = -1;
            try
            {
                var workspace = newWorkspace();
                while (Volatile.Read(ref failure) is null && (index = Interlocked.Increment(ref taken)) < count)
                {
                    cancellation.ThrowIfCancellationRequested();
                    step(workspace, index);
                }
            }
            catch (Exception fault)
            {
                // The earliest step's failure wins, as it would with one thread.
                lock (gate)
                {
                    if (index < failedStep)
                    {
                        failedStep = index;
                        failure = ExceptionDispatchInfo.Capture(fault);
                    }
                }
            }
        }

        int workers = Math.Clamp(threads > 0 ? threads : Environment.ProcessorCount, 1, Math.Max(1, count));
        Task[] others = [.. Enumerable.Range(1, workers - 1).Select(_ => Task.Run(Work, CancellationToken.None))];
        Work();
        Task.WaitAll(others, CancellationToken.None);
        failure?.Throw();
    }
}
