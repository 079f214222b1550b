using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>Turns rows into events and hands them to one sink in batches. For one thread.</summary>
internal sealed class EventDecoder(EventColumns columns, IEventSink sink)
{
    public const string UnreadableDate = "the date is unreadable";
    private const string MissingDate = "the date is missing";
    private const string MissingCount = "the count is missing";
    private const string UnreadableCount = "the count is not a whole number from 0 to 2,147,483,647";

    private readonly EventRow[] batch = new EventRow[512];
    private readonly Func<Row, bool>? keeps = columns.Filter.CreateTest();
    private readonly TextCache<string> groups = new(text => text);
    private int batched;

    public long Rows { get; private set; }

    /// <summary>Rows that met the conditions.</summary>
    public long Kept { get; private set; }

    public bool AnyValid { get; private set; }

    public long Multipoints { get; private set; }

    /// <summary>The first invalid row, to explain a read that found nothing else.</summary>
    public (long Number, string Problem, string Values)? FirstInvalid { get; private set; }

    public void Decode(IEnumerable<Row> rows)
    {
        foreach (var row in rows)
        {
            Decode(row);
        }

        Flush();
    }

    private void Decode(Row row)
    {
        var isKept = keeps is null || keeps(row);
        Rows++;
        Kept += isKept ? 1 : 0;

        // A row whose fields have slipped has no trustworthy date.
        var problem = row.Problem;
        var date = problem is null || !columns.Locator.GivesPoints ? columns.Dates?.Read(row) : null;
        var (x, y, count) = (double.NaN, double.NaN, 1);
        Geometry? several = null;
        if (isKept && problem is null)
        {
            problem = columns.Locator.GivesPoints ? columns.Locator.ReadPoint(row, out x, out y) : ReadGeometry(row, ref x, ref y, out several);
            if (date is null && columns.Dates is not null)
            {
                problem ??= Spelling.IsMissing(row.Chars(columns.Dates.Columns[0])) ? MissingDate : UnreadableDate;
            }

            if (columns.Counts is not null)
            {
                problem ??= ReadCount(row, out count);
            }
        }

        var status = !isKept ? RowStatus.Filtered : problem is null ? RowStatus.Valid : RowStatus.Invalid;
        AnyValid |= status == RowStatus.Valid;
        if (status == RowStatus.Invalid && FirstInvalid is null)
        {
            FirstInvalid = (row.Number, problem!, Faults.List(columns.Scan.Columns!.Distinct().Select(row.Text)));
        }

        ref var next = ref Next();
        next = new EventRow(x, y, date?.First, count)
        {
            LastDate = date?.Last,
            Group = columns.GroupColumn < 0 ? null : groups[row.Chars(columns.GroupColumn)],
            Status = status,
            Problem = isKept ? problem : null,
            Number = row.Number,
        };
        if (several is not null)
        {
            AddOtherPoints(next, several);
        }
    }

    private string? ReadGeometry(Row row, ref double x, ref double y, out Geometry? several)
    {
        several = null;
        if (columns.Locator.ReadGeometry(row, out var problem) is not { } geometry)
        {
            return problem;
        }

        if (geometry.Dimension != Dimension.Point)
        {
            return geometry.Dimension == Dimension.Surface ? "it is a polygon, not a point" : "it is a line, not a point";
        }

        (x, y) = (geometry.Coordinate.X, geometry.Coordinate.Y);
        several = geometry.NumPoints > 1 ? geometry : null;
        return null;
    }

    private void AddOtherPoints(EventRow first, Geometry points)
    {
        Multipoints++;
        foreach (var point in GeometryParts.Of(points).Skip(1))
        {
            Next() = first with { X = point.Coordinate.X, Y = point.Coordinate.Y };
        }
    }

    private string? ReadCount(Row row, out int count)
    {
        var isCount = columns.Counts!.TryRead(row, columns.CountColumn, out var value) && double.IsInteger(value) && value is >= 0 and <= int.MaxValue;
        count = isCount ? (int)value : 1;
        return isCount ? null : Spelling.IsMissing(row.Chars(columns.CountColumn)) ? MissingCount : UnreadableCount;
    }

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
