using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Events;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Tables;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Inspection;

/// <summary>Describes one table by reading it as a run would.</summary>
internal sealed class LayerInspection
{
    private const int SampleRows = 5;
    private const double NineInTen = 0.9;

    /// <summary>With room for rounding, and for longitudes that run from 0 to 360.</summary>
    private static readonly Envelope Degrees = new(-180.5, 360.5, -90.5, 90.5);

    private readonly Dataset data;
    private readonly EventReadOptions options;
    private readonly RowFilter filter;
    private readonly Func<Row, bool> keeps;
    private readonly List<Diagnostic> problems = [];
    private readonly LayerReport report;

    /// <summary>A first pass finds damage, which is an error. What goes wrong after it is only reported.</summary>
    public LayerInspection(string layer, Dataset data, EventReadOptions options)
    {
        this.data = data;
        this.options = options;
        data.Table.FindLateColumns(data.Cancellation);
        filter = new RowFilter(data, EventFlags.Where);
        keeps = filter.CreateTest() ?? (_ => true);
        report = Outline(layer);
        filter.NoteUnmet();

        var purpose = options.CellField is null ? Purpose.Any : Purpose.Rows;
        var table = Attempt(() => new LocatedTable(layer, data, new LocationDetector(data, purpose).Detect()));
        if (table is { Plan: not LocationPlan.None })
        {
            report = report with
            {
                LocationColumns = [.. table.Plan.Columns.Select(column => data.Columns[column])],
                Crs = Attempt(() => table.ResolveCrs(ReadingFlags.InputCrs)),
            };
            report = Attempt(() => WithLocations(new Locator(data, table.Plan))) ?? report;
        }

        report = report with { Dates = Dates(table?.Plan.Columns ?? []) };
        if (table is not null && (report.Points > report.Polygons || (purpose == Purpose.Rows && report.Rows > 0)))
        {
            var dated = options with { Time = report.Dates is [var best, ..] ? best.Columns : [] };
            Events = Attempt(() => new TableEvents(table, dated, report.Crs));
        }
    }

    /// <summary>Its rows as events, by the likeliest dates; null where it holds no events.</summary>
    public IEventSource? Events { get; }

    public Period? SuggestedPeriod => report.Dates is [var best, ..] ? best.SuggestedPeriod : null;

    /// <summary>With what reading has found so far, and the findings of other checks.</summary>
    public LayerReport Report(IEnumerable<Diagnostic> findings)
    {
        // The checks meet again what stopped a step here, and repeat what reading found, after the file's name.
        Diagnostic[] stops = [.. problems.Distinct()];
        Diagnostic[] read = [.. data.Notes.Diagnostics.Where(finding => !Repeats(finding, stops))];
        var others = findings.Where(finding => !Repeats(finding, read) && !Repeats(finding, stops));
        return report with { HasEvents = Events is not null, Diagnostics = [.. read, .. others, .. stops] };
    }

    private static bool Repeats(Diagnostic finding, Diagnostic[] known) =>
        Array.Exists(known, other => finding.Message.EndsWith(other.Message, StringComparison.Ordinal));

    private T? Attempt<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (GeoIntensityException fault) when (fault.Kind == FailureKind.Input)
        {
            problems.Add(fault.Diagnostic);
            return default;
        }
    }

    private LayerReport Outline(string layer)
    {
        var layout = data.Table.Layout;
        var sample = data.Table.Read(data.Scan).Where(keeps).Take(SampleRows);
        return new LayerReport(layer, layout.Format)
        {
            Encoding = layout.Encoding,
            Delimiter = layout.Delimiter,
            Columns = [.. data.Columns],
            Rows = data.Read([.. filter.Columns]).LongCount(keeps),
            SampleRows = [.. sample.Select(row => row.Texts(data.Columns.Count))],
        };
    }

    private LayerReport WithLocations(Locator locator)
    {
        // Where no system is stated, only the whole table shows whether it is in degrees.
        var asStated = new LocationTally(report.Crs);
        var asDegrees = new LocationTally(CoordinateSystem.Wgs84);
        var inDegrees = 0L;
        foreach (var row in data.Table.Read(locator.ScanWith(filter.Columns)).Where(keeps))
        {
            if (locator.ReadGeometry(row, out _) is { Dimension: not Dimension.Curve } geometry && asStated.Add(geometry))
            {
                asDegrees.Add(geometry);
                inDegrees += Degrees.Covers(geometry.EnvelopeInternal) ? 1 : 0;
            }
        }

        var looksLikeDegrees = inDegrees > 0 && inDegrees >= NineInTen * (asStated.Points + asStated.Polygons);
        var usable = report.Crs is null && looksLikeDegrees ? asDegrees : asStated;
        return report with
        {
            Points = usable.Points,
            Polygons = usable.Polygons,
            Extent = usable.Extent.IsNull ? null : usable.Extent,
            LooksLikeDegrees = looksLikeDegrees,
        };
    }

    /// <summary>Tallies all the ways to date the rows in one pass. One that proves ambiguous drops out.</summary>
    private DateReport[] Dates(int[] taken)
    {
        var candidates = options.Time.Count > 0 ? [options.Time] : new DateSearch(data, taken).Candidates();
        var tallies = candidates
            .Select(names => Attempt(() => new DateTally(data, DateFields.Of(data, options with { Time = names }))))
            .OfType<DateTally>()
            .ToList();
        int[] columns = [.. tallies.SelectMany(tally => tally.Fields.Columns), .. filter.Columns];
        var rows = data.Read(columns).Where(row => row.Problem is null && keeps(row));
        foreach (var row in rows.TakeWhile(_ => tallies.Count > 0))
        {
            for (var at = 0; at < tallies.Count; at++)
            {
                try
                {
                    tallies[at].Add(row);
                }
                catch (GeoIntensityException fault) when (fault.Kind == FailureKind.Input)
                {
                    problems.Add(fault.Diagnostic);
                    tallies.RemoveAt(at--);
                }
            }
        }

        return DateTally.Ranked(tallies);
    }
}
