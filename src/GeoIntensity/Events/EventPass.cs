using GeoIntensity.Running;

namespace GeoIntensity.Events;

/// <summary>A source whose coordinate system is settled.</summary>
internal sealed record PlacedSource(IEventSource Source, CoordinateSystem Crs)
{
    public string Name => Source.Name;
}

/// <summary>Takes one thread's share of the rows of each source in turn.</summary>
internal interface IPassSink
{
    void Add(int source, ReadOnlySpan<EventRow> rows);
}

/// <summary>Reads events.</summary>
internal static class EventPass
{
    /// <summary>Reads every row of every source once, into a sink per thread.</summary>
    public static TSink[] Run<TSink>(IReadOnlyList<PlacedSource> sources, string stage, Func<TSink> newSink, RunLog log)
        where TSink : class, IPassSink
    {
        // A source may use fewer threads than it is offered, so a sink is made when its first rows arrive.
        var sinks = new TSink?[log.Threads];
        var relay = new ProgressRelay(log.Progress, stage, sources.Count);
        for (int source = 0; source < sources.Count; source++)
        {
            IEventSink Feed(int thread) => new Forwarder(
                rows => (sinks[thread] ??= newSink()).Add(source, rows),
                log.Cancellation);
            IEventSink[] feeds = [.. Enumerable.Range(0, sinks.Length).Select(Feed)];
            sources[source].Source.Read(feeds, relay.For(source), log.Cancellation);
            relay.Finish(source);
        }

        return [.. sinks.OfType<TSink>()];
    }

    /// <summary>Reads a source on one thread, in order.</summary>
    public static void InOrder(IEventSource source, Action<EventRow> take, CancellationToken cancellation)
    {
        var sink = new Forwarder(
            rows =>
            {
                foreach (var row in rows)
                {
                    take(row);
                }
            },
            cancellation);
        source.Read([sink], null, cancellation);
    }

    /// <summary>The first rows of a kind. Reading stops as soon as there are enough.</summary>
    public static List<EventRow> Peek(
        IEventSource source, int count, Func<EventRow, bool> wanted, CancellationToken cancellation)
    {
        var found = new List<EventRow>();
        using var enough = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        void Take(EventRow row)
        {
            if (wanted(row))
            {
                found.Add(row);
            }

            if (found.Count >= count)
            {
                enough.Cancel();
                enough.Token.ThrowIfCancellationRequested();
            }
        }

        try
        {
            InOrder(source, Take, enough.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The read was cut short on purpose.
        }

        return found;
    }

    private sealed class Forwarder(Action<ReadOnlySpan<EventRow>> take, CancellationToken cancellation) : IEventSink
    {
        public void Add(ReadOnlySpan<EventRow> rows)
        {
            cancellation.ThrowIfCancellationRequested();
            take(rows);
        }
    }
}
