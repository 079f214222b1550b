namespace GeoIntensity.Repeats;

/// <summary>
/// Stands between a run and its sources, to see what no one source can: it marks the rows whose event id came before, and
/// finds sources that hold the same events.
/// </summary>
internal static class RepeatScreen
{
    /// <summary>The same sources in the same order. None is touched until it is used.</summary>
    public static IReadOnlyList<IEventSource> Around(IReadOnlyList<IEventSource> sources)
    {
        var ids = new RepeatedIds(sources);
        var overlap = new SourceOverlap(sources);
        return [.. sources.Select((source, index) => new Screened(source, index, ids, overlap))];
    }

    private sealed class Screened(IEventSource source, int index, RepeatedIds ids, SourceOverlap overlap) : IEventSource
    {
        public string Name => source.Name;

        public CoordinateSystem? Crs => source.Crs;

        public SourceTraits Traits => source.Traits;

        public IReadOnlyList<string> Notes => source.Notes;

        public IReadOnlyList<Diagnostic> Diagnostics =>
            [.. source.Diagnostics, .. ids.FindingsAbout(index), .. overlap.FindingsAbout(index)];

        public void Read(
            IReadOnlyList<IEventSink> sinks, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
        {
            void ReadInto(IReadOnlyList<IEventSink> watched)
            {
                if (source.Traits.HasEventIds)
                {
                    ids.Read(index, watched[0], progress, cancellation);
                }
                else
                {
                    source.Read(watched, progress, cancellation);
                }
            }

            overlap.Watch(index, sinks, ReadInto);
        }
    }
}
