namespace GeoIntensity.IO;

/// <summary>The events of a file in any supported format.</summary>
public sealed class EventFile : IEventSource, IDisposable
{
    /// <inheritdoc/>
    public string Name => throw new NotImplementedException();

    /// <inheritdoc/>
    public CoordinateSystem? Crs => throw new NotImplementedException();

    /// <inheritdoc/>
    public IReadOnlyList<string> Notes => throw new NotImplementedException();

    /// <summary>Opens a file and detects its form.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static EventFile Open(string path, EventReadOptions? options = null, CancellationToken cancellation = default) => throw new NotImplementedException();

    /// <inheritdoc/>
    public void Read(IReadOnlyList<IEventSink> sinks, IProgress<ProgressUpdate>? progress, CancellationToken cancellation) => throw new NotImplementedException();

    /// <inheritdoc/>
    public void Dispose()
    {
    }
}
