using System.Runtime.CompilerServices;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>Turns rows into events and hands them to one sink in batches. For one thread.</summary>
/// <param name="columns">What to read.</param>
/// <param name="sink">Takes the events.</param>
/// <param name="evidence">Takes what the checks need; null once they have run.</param>
internal sealed class EventDecoder(EventColumns columns, IEventSink sink, ReadEvidence? evidence)
{
    /// <summary>Few enough to stay in a core's first cache.</summary>
    private const int BatchRows = 256;

    private readonly EventRow[] batch = new EventRow[BatchRows];
    private readonly RowTest? test = columns.Filter.Clauses.Length > 0 ? new RowTest(columns.Filter.Clauses) : null;
    private readonly NameReader? names = columns.Names.Columns.Length > 0 ? new(columns.Data, columns.Names) : null;
    private readonly DayCache? days = columns.Times is null ? columns.Dates?.NewCache() : null;
    private readonly bool givesPoints = columns.Locator.GivesPoints;
    private readonly bool namesCells = columns.Names.Cell is not null;
    private readonly bool wantsOnlyPoints =
        columns is { Filter.Clauses: [], Names.Columns: [], Counts: null, Severity: null, Clocks: null, Locator.GivesPoints: true };

    private int batched;

    public void Decode(IEnumerable<Row> rows)
    {
        foreach (var row in rows)
        {
            Decode(row);
        }

        Flush();
    }

    // Compiled in full at once. Code made ahead of time cannot inline the runtime's spans and vectors, and would serve
    // for the first million rows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decode(Row row)
    {
        if (row.Problem is not null || days is null || !days.TryGet(row, out var day))
        {
            DecodeWithNewDate(row);
        }
        else if (wantsOnlyPoints && columns.Locator.TryReadShortPoint(row, out var x, out var y))
        {
            // Most rows of most files, spared the questions of the general way.
            ref var next = ref Next();
            next = new EventRow(x, y, day) { Number = row.Number };
            evidence?.Add(row, next, meetsConditions: true, test: null);
        }
        else
        {
            Decode(row, day, lastDay: null, isInTime: true, timeProblem: null);
        }
    }

    private void DecodeWithNewDate(Row row)
    {
        var isInTime = ReadDate(row, out var date, out var timeProblem);
        if (date is { Last: null } single)
        {
            days?.Add(row, single.First);
        }

        Decode(row, date?.First, date?.Last, isInTime, timeProblem);
    }

    private void Decode(Row row, DateOnly? day, DateOnly? lastDay, bool isInTime, string? timeProblem)
    {
        var meetsConditions = test is null || test.Keeps(row);
        var isKept = isInTime && meetsConditions;
        var (x, y) = (double.NaN, double.NaN);
        var count = 1;
        var problem = row.Problem;
        Geometry? several = null;
        if (isKept && problem is null)
        {
            problem = givesPoints ? columns.Locator.ReadPoint(row, out x, out y) : ReadPlace(row, ref x, ref y, out several);
            problem ??= day is null ? WhyUndated(row) : timeProblem;
            problem ??= columns.Counts?.Read(row, out count);
        }

        // Storing a reference costs more than the rest of the row, so those that most rows lack come separately.
        var status = problem is null ? RowStatus.Valid : RowStatus.Invalid;
        ref var next = ref Next();
        next = new EventRow(x, y, day, count)
        {
            LastDate = lastDay,
            Status = isKept ? status : RowStatus.Filtered,
            Number = row.Number,
        };
        if (isKept && problem is not null)
        {
            next = next with { Problem = problem };
        }

        if (isKept && problem is null && columns.Clocks?.ReadTimed(row).Clock is { } clock)
        {
            next = next with { Time = clock.Time };
        }

        if (isKept && problem is null && columns.Severity is { } severity)
        {
            next = next with { Weight = severity.Read(row) };
        }

        names?.Fill(row, ref next);
        evidence?.Add(row, next, meetsConditions, test);
        if (several is not null)
        {
            AddOtherPoints(next, several);
        }
    }

    /// <summary>False where the row is at an hour or on a weekday that is not wanted.</summary>
    private bool ReadDate(Row row, out DaySpan? date, out string? problem)
    {
        date = null;
        problem = null;

        // A row whose fields have slipped has no trustworthy date.
        if (columns.Dates is null || (row.Problem is not null && (givesPoints || namesCells)))
        {
            return true;
        }

        if (columns.Times is not null)
        {
            return columns.Times.Keeps(row, out date, out problem);
        }

        date = columns.Dates.Read(row);
        return true;
    }

    private string? WhyUndated(Row row)
    {
        if (columns.Dates is null)
        {
            return null;
        }

        var isMissing = Spelling.IsMissing(row.Chars(columns.Dates.Columns[0]));
        return isMissing ? RowProblems.MissingDate : RowProblems.UnreadableDate;
    }

    private string? ReadPlace(Row row, ref double x, ref double y, out Geometry? several)
    {
        several = null;
        if (namesCells)
        {
            return names!.CellProblem(row);
        }

        if (columns.Locator.ReadGeometry(row, out var problem) is not { } geometry)
        {
            return problem;
        }

        if (geometry.Dimension != Dimension.Point)
        {
            return geometry.Dimension == Dimension.Surface ? RowProblems.IsPolygon : RowProblems.IsLine;
        }

        (x, y) = (geometry.Coordinate.X, geometry.Coordinate.Y);
        several = geometry.NumPoints > 1 ? geometry : null;
        return null;
    }

    private void AddOtherPoints(EventRow first, Geometry points)
    {
        evidence?.AddMultipoint();
        foreach (var point in GeometryParts.Of(points).Skip(1))
        {
            Next() = first with { X = point.Coordinate.X, Y = point.Coordinate.Y };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref EventRow Next()
    {
        if (batched == batch.Length)
        {
            Flush();
        }

        return ref batch[batched++];
    }

    private void Flush()
    {
        if (batched > 0)
        {
            sink.Add(batch.AsSpan(0, batched));
            batched = 0;
        }
    }
}
