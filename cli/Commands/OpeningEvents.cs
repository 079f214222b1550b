using GeoIntensity.IO;

namespace GeoIntensity.Cli.Commands;

/// <summary>Event files that are opened in the background, while the study area is read and clipped.</summary>
internal sealed class OpeningEvents : IDisposable
{
    /// <summary>
    /// A file that is still opening, perhaps an endless pipe, must not hold up the word of another failure.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    private readonly CancellationTokenSource abandoned;
    private readonly List<EventFile> opened = [];
    private readonly Task opening;

    public OpeningEvents(IReadOnlyList<string> paths, EventReadOptions options, CancellationToken cancellation)
    {
        abandoned = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        options = options with { MayBeEmpty = options.MayBeEmpty || paths.Count > 1 };
        void OpenAll()
        {
            foreach (string path in paths)
            {
                opened.Add(EventFile.Open(path, options, abandoned.Token));
            }
        }

        opening = Task.Run(OpenAll, CancellationToken.None);
        Sources = [.. paths.Select((_, index) => new PendingSource(this, index))];
    }

    /// <summary>Each waits for its file when it is first used.</summary>
    public IReadOnlyList<IEventSource> Sources { get; }

    public void Dispose()
    {
        abandoned.Cancel();
        if (Task.WaitAny([opening], Patience) == 0)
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

    private sealed class PendingSource(OpeningEvents files, int index) : IEventSource
    {
        public string Name => File.Name;

        public CoordinateSystem? Crs => File.Crs;

        public IReadOnlyList<string> Notes => File.Notes;

        public SourceTraits Traits => File.Traits;

        public IReadOnlyList<Diagnostic> Diagnostics => File.Diagnostics;

        private EventFile File => files.FileAt(index);

        public void Read(
            IReadOnlyList<IEventSink> sinks, IProgress<ProgressUpdate>? progress, CancellationToken cancellation) =>
            File.Read(sinks, progress, cancellation);
    }
}
