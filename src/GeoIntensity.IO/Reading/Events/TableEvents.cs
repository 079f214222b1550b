using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>
/// A table's rows as events, read on a thread for each sink where the format allows it. The first whole read also checks
/// them.
/// </summary>
internal sealed class TableEvents : IEventSource
{
    private readonly LocatedTable table;
    private readonly EventReadOptions options;
    private readonly EventReadOptions? ofClocks;
    private volatile bool isChecked;

    /// <summary>Reports a misspelled column now, before any work is done.</summary>
    public TableEvents(LocatedTable table, EventReadOptions options, CoordinateSystem? crs)
    {
        options = SpellOutShift(options);
        options = options.Time.Count > 0 ? TimeOfDaySearch.Complete(table.Data, options) : options;
        var columns = new EventColumns(table.Data, table.Plan, options);
        this.table = table;
        this.options = options with { TimePart = columns.Dates?.Second };
        ofClocks = options is { TimesOfDay: true, Time.Count: > 0 } ? TimeOfDaySearch.ForClocks(table.Data, this.options) : null;
        Crs = crs;
        Traits = new SourceTraits
        {
            Weekdays = options.Weekdays,
            HasCounts = columns.Counts is not null,
            HasWeights = columns.Severity is not null,
            HasLabels = columns.Names.Label is not null,
            NamesCells = columns.Names.Cell is not null,
            HasEventIds = columns.Names.Id.Length > 0,
            RowsAreDistinct = columns.Names.RowsAreDistinct,
        };
    }

    public string Name => table.Data.Name;

    public CoordinateSystem? Crs { get; }

    public SourceTraits Traits { get; private set; }

    public IReadOnlyList<Diagnostic> Diagnostics => table.Data.Notes.Diagnostics;

    /// <summary>The warnings too, since a source has no other list of sentences.</summary>
    public IReadOnlyList<string> Notes => [.. Diagnostics.Select(finding => finding.Message)];

    public void Read(IReadOnlyList<IEventSink> sinks, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var columns = new EventColumns(table.Data with { Cancellation = stop.Token }, table.Plan, options, ofClocks);
        var checks = isChecked ? null : new ReadChecks(columns, options, Crs);
        int[] others = [.. columns.Others, .. columns.Clocks?.Columns ?? [], .. checks?.IdCandidates ?? []];
        var scan = columns.Locator.ScanWith(others) with { Progress = progress };
        using var shared = (table.Data.Table as IDivisibleTable)?.Divide(scan);
        var evidence = new ReadEvidence?[shared is null ? 1 : sinks.Count];
        void Decode(int part)
        {
            try
            {
                // Made on their own thread, which keeps their counters off one another's cache lines.
                evidence[part] = checks?.NewEvidence();
                new EventDecoder(columns, sinks[part], evidence[part]).Decode(shared?.Take() ?? table.Data.Table.Read(scan));
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested && !cancellation.IsCancellationRequested)
            {
                // Another thread has failed, and its failure is the one to report.
            }
            catch
            {
                stop.Cancel();
                throw;
            }
        }

        Workers.ForEach(evidence.Length, evidence.Length, Decode, cancellation);
        if (checks is not null)
        {
            Traits = checks.Run([.. evidence.OfType<ReadEvidence>()], Traits);
            isChecked = true;
        }
    }

    /// <summary>The options, with a shift's hours and the days that it touches as the hours and weekdays to keep.</summary>
    private static EventReadOptions SpellOutShift(EventReadOptions options) => options switch
    {
        { Shift: null } => options,
        { Time.Count: 0 } => throw TimeOptionMessages.NeedsTime(EventFlags.Shift),
        { Hours: not null } or { Weekdays.Count: > 0 } => throw TimeOptionMessages.ShiftAndHours(),
        { Shift: var shift } => options with { Hours = shift.Hours, Weekdays = shift.DaysTouched },
    };
}
