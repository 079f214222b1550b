using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>All that one read of a file gave.</summary>
public sealed record ReadOutcome(List<EventRow> Rows, IReadOnlyList<string> Notes, CoordinateSystem? Crs)
{
    public string AllNotes => string.Join('\n', Notes);

    public IEnumerable<RowStatus> Statuses => Rows.Select(row => row.Status);
}

/// <summary>A scratch folder, the three events that every form of file has to give, and short ways to read.</summary>
public abstract class ReadingTest : IDisposable
{
    protected const string Clean =
        "lon,lat,date,kind\n-75.5,6.25,2024-01-05,café\n-75.625,6.5,2024-02-13,fire\n-75.75,6.125,2024-12-31,café\n";

    protected static readonly (double X, double Y, DateOnly Date, string Kind)[] Events =
    [
        (-75.5, 6.25, new(2024, 1, 5), "café"),
        (-75.625, 6.5, new(2024, 2, 13), "fire"),
        (-75.75, 6.125, new(2024, 12, 31), "café"),
    ];

    protected static readonly EventReadOptions Dated = new() { Time = ["date"], GroupField = "kind" };

    private readonly ScratchFolder scratch = new();

    protected ReadingTest()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Folder = Directory.CreateDirectory(scratch.PathOf("données #1 100% İ")).FullName;
    }

    protected string Folder { get; }

    public void Dispose()
    {
        scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static ReadOutcome Read(string path, EventReadOptions? options = null, int threads = 1)
    {
        using var file = EventFile.Open(path, options);
        var sinks = Enumerable.Range(0, threads).Select(_ => new ListSink()).ToList();
        file.Read(sinks, null, CancellationToken.None);
        return new ReadOutcome([.. sinks.SelectMany(sink => sink.Rows)], file.Notes, file.Crs);
    }

    protected static ReadOutcome AssertClean(string path, EventReadOptions? options = null)
    {
        var outcome = Read(path, options ?? Dated);
        Assert.All(outcome.Rows, row => Assert.True(row.Status == RowStatus.Valid, row.Problem));
        var rounded = outcome.Rows.Select(row => (Math.Round(row.X, 9), Math.Round(row.Y, 9), row.Date!.Value, row.Group!));
        Assert.Equal(Events, rounded);
        return outcome;
    }

    /// <summary>The error that an action must end in, which has to mention each of the parts.</summary>
    protected static GeoIntensityException Refused(Func<object> action, params string[] parts)
    {
        var failure = Assert.Throws<GeoIntensityException>(action);
        Assert.All(parts, part => Assert.Contains(part, failure.Message, StringComparison.Ordinal));
        return failure;
    }

    protected static DateOnly Day(string iso) => DateOnly.ParseExact(iso, "O", CultureInfo.InvariantCulture);

    protected static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    protected static byte[] Gzip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text) => Write(name, Utf8(text));

    protected string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    protected string Csv(string text) => Write("events.csv", text);

    protected sealed class ListSink : IEventSink
    {
        public List<EventRow> Rows { get; } = [];

        public void Add(ReadOnlySpan<EventRow> rows) => Rows.AddRange(rows);
    }
}
