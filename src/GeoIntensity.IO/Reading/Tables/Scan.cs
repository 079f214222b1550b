namespace GeoIntensity.IO.Reading.Tables;

/// <summary>What one read of a table needs. A format may leave out the rest.</summary>
/// <param name="Notes">Takes what is found on the way.</param>
/// <param name="Cancellation">Stops the read.</param>
internal sealed record Scan(NoteList Notes, CancellationToken Cancellation)
{
    /// <summary>The columns needed; null for all.</summary>
    public IReadOnlyCollection<int>? Columns { get; init; }

    public bool WantsGeometry { get; init; }

    public IProgress<ProgressUpdate>? Progress { get; init; }

    /// <summary>The columns needed, among so many.</summary>
    public int[] ColumnsAmong(int count) => [.. Columns?.Distinct() ?? Enumerable.Range(0, count)];

    /// <summary>Reports progress, in any unit, and honors cancellation.</summary>
    public void Reached((long Done, long Total) progress)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Report(new ProgressUpdate("reading", progress.Done, progress.Total));
    }

    /// <summary>The same for a format that counts rows, cheap enough to call for each.</summary>
    public void ReachedRow(long row, long rows)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (row % 8192 == 0)
        {
            Reached((row, rows));
        }
    }
}
