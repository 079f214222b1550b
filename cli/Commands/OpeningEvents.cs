using GeoIntensity.IO;

namespace GeoIntensity.Cli.Commands;

/// <summary>Event files that are opened in the background, while the study area is read and clipped.</summary>
internal sealed class OpeningEvents : IDisposable
{
    private readonly CancellationTokenSource abandoned;
    private readonly List<EventFile> opened = [];
    private readonly Task opening;

    public OpeningEvents(string[] paths, EventReadOptions options, CancellationToken cancellation)
    {
        abandoned = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        opening = Task.Run(() => Array.ForEach(paths, path => opened.Add(EventFile.Open(path, options with { MayBeEmpty = paths.Length > 1 }, abandoned.Token))), CancellationToken.None);
        Sources = [.. paths.Select((_, index) => new Source(this, index))];
    }

    /// <summary>Each waits for its file when it is first used.</summary>
    public IReadOnlyList<IEventSource> Sources { get; }

    public void Dispose()
    {
        // A file that is still opening, perhaps a pipe that never ends, must not hold up the message about another failure.
        abandoned.Cancel();
        if (Task.WaitAny([opening], TimeSpan.FromSeconds(0.5)) == 0)
        {
            opened.ForEach(file => file.Dispose());
            abandoned.Dispose();
        }
    }

    private EventFile FileAt(int index)
    {
        opening.GetAwaiter().GetResult();
        return opened[index];
    }

    private sealed class Source(OpeningEvents files, int index) : IEventSource
    {
        public string Name => files.FileAt(index).Name;

        public CoordinateSystem? Crs => files.FileAt(index).Crs;

        public IReadOnlyList<string> Notes => files.FileAt(index).Notes;

        public SourceTraits Traits => ((IEventSource)files.FileAt(index)).Traits;

        public IReadOnlyList<Diagnostic> Diagnostics => ((IEventSource)files.FileAt(index)).Diagnostics;

        public void Read(IReadOnlyList<IEventSink> sinks, IProgress<ProgressUpdate>? progress, CancellationToken cancellation) =>
            files.FileAt(index).Read(sinks, progress, cancellation);
    }
}
