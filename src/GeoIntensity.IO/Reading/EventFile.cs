using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Events;

namespace GeoIntensity.IO;

/// <summary>The events of a file in any supported format.</summary>
public sealed class EventFile : IEventSource, IDisposable
{
    private readonly OpenedFile file;
    private readonly TableEvents events;
    private bool disposed;

    /// <summary>Takes the file over, and disposes of it.</summary>
    internal EventFile(OpenedFile file, EventReadOptions options)
    {
        this.file = file;
        try
        {
            Require(options);
            var namesCells = options.CellField is not null;
            var table = file.Choose(namesCells ? Purpose.Rows : Purpose.Events);
            events = new TableEvents(table, options, namesCells ? null : table.ResolveCrs(ReadingFlags.InputCrs));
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
    public CoordinateSystem? Crs => events.Crs;

    /// <inheritdoc/>
    public IReadOnlyList<string> Notes => events.Notes;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => events.Diagnostics;

    /// <inheritdoc/>
    public SourceTraits Traits => events.Traits;

    /// <summary>Opens a file and detects its form.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">It is missing, damaged or ambiguous, or the options do not fit.</exception>
    public static EventFile Open(string path, EventReadOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        return new(new OpenedFile(path, null, options, cancellation), options);
    }

    /// <summary>Opens the rest of a stream, which is copied to a private temporary file until this is disposed.</summary>
    /// <param name="content">The bytes of a file. The stream stays open.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">It is damaged or ambiguous, or the options do not fit.</exception>
    public static EventFile Open(
        Stream content, string name, EventReadOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(content);
        options ??= new();
        return new(new OpenedFile(name, content, options, cancellation), options);
    }

    /// <inheritdoc/>
    /// <exception cref="GeoIntensityException">It is damaged, a column is ambiguous, or no row can be used.</exception>
    public void Read(IReadOnlyList<IEventSink> sinks, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(sinks);
        ArgumentOutOfRangeException.ThrowIfZero(sinks.Count);
        ObjectDisposedException.ThrowIf(disposed, this);
        events.Read(sinks, progress, cancellation);
    }

    /// <summary>Removes any temporary copy.</summary>
    public void Dispose()
    {
        disposed = true;
        file.Dispose();
    }

    private static void Require(EventReadOptions options)
    {
        if (options.CellField is not null && (options.X ?? options.Y) is not null)
        {
            throw RowMessages.CellsAndCoordinates();
        }

        var dependent = options switch
        {
            { Time.Count: > 0 } => null,
            { Hours: not null } => EventFlags.Hours,
            { Weekdays.Count: > 0 } => EventFlags.Weekdays,
            { TimeZone: not null, Where.Count: 0 } => EventFlags.TimeZone,
            _ => null,
        };
        if (dependent is not null)
        {
            throw TimeOptionMessages.NeedsTime(dependent);
        }
    }
}
