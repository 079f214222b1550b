using System.Runtime.ExceptionServices;

namespace GeoIntensity.Grids;

/// <summary>Spreads independent steps over threads.</summary>
internal static class Workers
{
    /// <summary>The results in order. A failure arrives as itself, not wrapped.</summary>
    public static T[] Map<T>(int count, int threads, Func<int, T> step, CancellationToken cancellation)
    {
        var results = new T[count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads > 0 ? threads : Environment.ProcessorCount, CancellationToken = cancellation };
        try
        {
            Parallel.For(0, count, options, i => results[i] = step(i));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
