using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Events;

namespace GeoIntensity.IO;

/// <summary>The events of a file in any supported format.</summary>
public sealed class EventFile : IEventSource, IDisposable
{
    private readonly OpenedFile file;
    private readonly LocatedTable table;
    private readonly EventReadOptions options;
    private bool disposed;

    private EventFile(string path, Stream? content, EventReadOptions options, CancellationToken cancellation)
    {
        this.options = options;
        file = new OpenedFile(path, content, options, cancellation);
        try
        {
            table = file.Choose(Purpose.Events);

            // A misspelled column is reported now, before any work is done.
            _ = new EventColumns(table.Data, table.Plan, options);
            Crs = table.ResolveCrs("--input-crs");
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <inheritdoc/>
    public string Name => file.Name;

    /// <inheritdoc/>
    public CoordinateSystem? Crs { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Notes => table.Data.Notes.ToArray();

    /// <summary>Opens a file and detects its form.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The file is missing, damaged or ambiguous, or the options do not fit it.</exception>
    public static EventFile Open(string path, EventReadOptions? options = null, CancellationToken cancellation = default) => new(path, null, options ?? new(), cancellation);

    /// <summary>Opens the rest of a stream, which is copied to a private temporary file until this is disposed.</summary>
    /// <param name="content">The bytes of a file. The stream stays open.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The content is damaged or ambiguous, or the options do not fit it.</exception>
    public static EventFile Open(Stream content, string name, EventReadOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(content);
        return new(name, content, options ?? new(), cancellation);
    }

    /// <inheritdoc/>
    /// <exception cref="GeoIntensityException">The file is damaged, a column is ambiguous, or no row can be used.</exception>
    public void Read(IReadOnlyList<IEventSink> sinks, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(sinks);
        ArgumentOutOfRangeException.ThrowIfZero(sinks.Count);
        ObjectDisposedException.ThrowIf(disposed, this);
        EventReading.Run(table, options, sinks, progress, cancellation);
    }

    /// <summary>Removes any temporary copy.</summary>
    public void Dispose()
    {
        disposed = true;
        file.Dispose();
    }
}
