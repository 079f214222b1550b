using System.Runtime.ExceptionServices;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Tables;
using static System.FormattableString;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>One pass of a table's events into sinks, on a thread for each where the format allows it.</summary>
internal static class EventReading
{
    public static void Run(LocatedTable table, EventReadOptions options, IReadOnlyList<IEventSink> sinks, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var columns = new EventColumns(table.Data with { Cancellation = stop.Token }, table.Plan, options);
        var scan = columns.Scan with { Progress = progress };
        var decoders = new EventDecoder[table.Data.Table is IDivisibleTable ? sinks.Count : 1];
        if (table.Data.Table is IDivisibleTable divisible)
        {
            // Each decoder is made on its own thread, which keeps their counters off one another's cache lines.
            using var rows = divisible.Divide(scan);
            OnThreads(decoders.Length, part => (decoders[part] = new EventDecoder(columns, sinks[part])).Decode(rows.Take()), stop);
        }
        else
        {
            (decoders[0] = new EventDecoder(columns, sinks[0])).Decode(table.Data.Table.Read(scan));
        }

        if (decoders.Sum(decoder => decoder.Multipoints) is > 0 and var multipoints)
        {
            table.Data.Notes.Add(Invariant($"Each point of a multipoint counts as an event; features with several points: {multipoints:N0}."));
        }

        if (ExplainEmptiness(columns, decoders) is not { } explanation)
        {
            columns.Filter.NoteUnmet();
        }
        else
        {
            table.Data.Notes.Add(options.MayBeEmpty ? explanation : throw Faults.Input(explanation));
        }
    }

    private static string? ExplainEmptiness(EventColumns columns, EventDecoder[] decoders)
    {
        var data = columns.Data;
        if (decoders.Any(decoder => decoder.AnyValid))
        {
            return null;
        }

        if (decoders.All(decoder => decoder.Rows == 0))
        {
            return $"{data.Name} has no rows. Check the export that made it.";
        }

        if (decoders.All(decoder => decoder.Kept == 0))
        {
            return columns.Filter.ExplainNoMatch();
        }

        var (number, problem, values) = decoders.Where(decoder => decoder.FirstInvalid is not null).Select(decoder => decoder.FirstInvalid!.Value).MinBy(invalid => invalid.Number);
        var remedy = problem == EventDecoder.UnreadableDate
            ? "Check --time, or give the dates' pattern, as in --time-format dd/MM/yyyy."
            : "\"geointensity info\" shows how the file is read; --x, --y, --time, --count-field and --delimiter change that.";
        return $"No row of {data.Name} can be used. In {data.Place(number)}, for one, {problem}{(values.Length > 0 ? $"; it has {values}" : "")}. {remedy}";
    }

    // The first failure stops the other threads, and is the one thrown.
    private static void OnThreads(int count, Action<int> work, CancellationTokenSource stop)
    {
        ExceptionDispatchInfo? failure = null;
        void Run(int part)
        {
            try
            {
                work(part);
            }
            catch (Exception fault)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(fault), null);
                stop.Cancel();
            }
        }

        var threads = Enumerable.Range(1, count - 1).Select(part => new Thread(() => Run(part)) { IsBackground = true }).ToList();
        threads.ForEach(thread => thread.Start());
        Run(0);
        threads.ForEach(thread => thread.Join());
        failure?.Throw();
    }
}
