using System.Globalization;
using GeoIntensity.IO.Messages;
using GeoIntensity.PostGis.Connecting;
using Npgsql;

namespace GeoIntensity.PostGis.Reading;

/// <summary>Rows that were fetched together.</summary>
/// <param name="Offset">Where they begin in the temporary file.</param>
/// <param name="Bytes">Their length there.</param>
/// <param name="RowsBefore">How many rows the earlier batches have.</param>
/// <param name="Rows">How many this one has.</param>
internal readonly record struct FetchedRows(long Offset, int Bytes, long RowsBefore, int Rows);

/// <summary>
/// Some columns of a table, fetched as far as anyone has read. A run reads its events several times, so the rows are kept
/// in a private temporary file, and the server sends each once. Safe for concurrent use.
/// </summary>
internal sealed class SpooledCursor : IDisposable
{
    private const int FirstRows = 512, BatchBytes = 1 << 19;

    private readonly ServerSession session;
    private readonly string name;
    private readonly FileStream spool;
    private readonly List<FetchedRows> batches = [];
    private byte[] fetched = [];
    private int rowsToFetch = FirstRows;
    private volatile bool isComplete;

    public SpooledCursor(ServerSession session, Relation relation, ServerColumn[] columns, int number)
    {
        this.session = session;
        Columns = columns;
        name = string.Create(CultureInfo.InvariantCulture, $"geointensity_{number}");

        // Each row comes as one binary record, which is several times faster to take than its values one by one.
        string values = string.Join(", ", columns.Select(column => column.Sql));
        session.Run($"DECLARE {name} NO SCROLL CURSOR FOR SELECT pg_catalog.record_send(ROW({values})) FROM {relation.Sql}");
        spool = OnDisk(CreateSpool);
    }

    public ServerColumn[] Columns { get; }

    public bool IsComplete => isComplete;

    /// <summary>Fills the buffer with a batch's records, one after another; null beyond the last batch.</summary>
    public FetchedRows? Read(int index, ref byte[] buffer, CancellationToken cancellation)
    {
        if (Locate(index, cancellation) is not { } batch)
        {
            return null;
        }

        byte[] target = buffer = buffer.Length < batch.Bytes ? new byte[2 * batch.Bytes] : buffer;
        for (int done = 0; done < batch.Bytes;)
        {
            done += OnDisk(() => RandomAccess.Read(spool.SafeFileHandle, target.AsSpan(done..batch.Bytes), batch.Offset + done));
        }

        return batch;
    }

    public void Dispose() => spool.Dispose();

    /// <summary>The file goes when the process does, even a killed one.</summary>
    private static FileStream CreateSpool()
    {
        string path = Path.Join(Path.GetTempPath(), "geointensity-" + Path.GetRandomFileName());
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 0 };
        if (OperatingSystem.IsWindows())
        {
            options.Options = FileOptions.DeleteOnClose;
            return new FileStream(path, options);
        }

        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var file = new FileStream(path, options);
        File.Delete(path);
        return file;
    }

    private FetchedRows? Locate(int index, CancellationToken cancellation)
    {
        // All cursors of a table share its one connection.
        lock (session)
        {
            while (index >= batches.Count && !isComplete)
            {
                cancellation.ThrowIfCancellationRequested();
                Fetch();
            }

            return index < batches.Count ? batches[index] : null;
        }
    }

    /// <summary>Only the end of the whole run interrupts this, since a canceled fetch takes the snapshot with it.</summary>
    private void Fetch()
    {
        int rows = 0;
        int bytes = 0;
        void Append(NpgsqlDataReader reader)
        {
            int length = (int)reader.GetBytes(0, 0, null, 0, 0);
            if (fetched.Length - bytes < length)
            {
                Array.Resize(ref fetched, 2 * (bytes + length));
            }

            reader.GetBytes(0, 0, fetched, bytes, length);
            bytes += length;
            rows++;
        }

        session.Read(string.Create(CultureInfo.InvariantCulture, $"FETCH {rowsToFetch} FROM {name}"), Append);
        var last = batches.LastOrDefault();
        var batch = new FetchedRows(last.Offset + last.Bytes, bytes, last.RowsBefore + last.Rows, rows);
        batches.Add(OnDisk(() =>
        {
            RandomAccess.Write(spool.SafeFileHandle, fetched.AsSpan(0, bytes), batch.Offset);
            return batch;
        }));
        isComplete = rows < rowsToFetch;
        rowsToFetch *= bytes < BatchBytes ? 2 : 1;
    }

    private T OnDisk<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw FileMessages.CannotCopy(session.Name, Path.GetTempPath(), fault);
        }
    }
}
