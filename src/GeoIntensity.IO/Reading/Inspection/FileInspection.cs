using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Tables;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Inspection;

/// <summary>Describes a file's tables by reading them as a run would.</summary>
internal static class FileInspection
{
    private const int SampleRows = 5;

    public static FileReport Run(string path, EventReadOptions options, CancellationToken cancellation)
    {
        using var file = new OpenedFile(path, null, options, cancellation);
        var (entries, layers) = (file.Candidates(), new List<LayerReport>());
        foreach (var entry in entries)
        {
            try
            {
                layers.Add(Describe(entry.Name, file.Open(entry), options));
            }
            catch (GeoIntensityException fault) when (entries.Count > 1)
            {
                layers.Add(new LayerReport(entry.Name, "") { Problems = [fault.Message] });
            }
        }

        return new FileReport(file.Name, layers);
    }

    private static LayerReport Describe(string layer, Dataset data, EventReadOptions options)
    {
        var problems = new List<string>();
        T? Attempt<T>(Func<T> step)
        {
            try
            {
                return step();
            }
            catch (GeoIntensityException fault) when (fault.Kind == FailureKind.Input)
            {
                problems.Add(fault.Message);
                return default;
            }
        }

        // A first pass finds damage, which is an error. What goes wrong after it is doubt, which is reported.
        data.Table.FindLateColumns(data.Cancellation);
        var filter = new RowFilter(data, "--where");
        var keeps = filter.CreateTest() ?? (_ => true);
        var rows = data.Read([.. filter.Columns]).LongCount(keeps);
        filter.NoteUnmet();

        var plan = Attempt(new LocationDetector(data, Purpose.Any).Detect);
        var layout = data.Table.Layout;
        var report = new LayerReport(layer, layout.Format)
        {
            Encoding = layout.Encoding,
            Delimiter = layout.Delimiter,
            Columns = [.. data.Columns],
            SampleRows = [.. data.Table.Read(data.Scan).Where(keeps).Take(SampleRows).Select(row => row.Texts(data.Columns.Count))],
            Rows = rows,
            LocationColumns = [.. plan?.Columns.Select(column => data.Columns[column]) ?? []],
            Crs = plan is null ? null : Attempt(() => new LocatedTable(layer, data, plan).ResolveCrs("--input-crs or --area-crs")),
        };
        if (plan is not null)
        {
            var locator = new Locator(data, plan);
            report = Attempt(() => WithLocations(report, locator, data.Table.Read(locator.ScanWith(filter.Columns)).Where(keeps))) ?? report;
        }

        var dates = DateSearch.Candidates(data, options, plan).Select(names => Attempt(() => DateSearch.Describe(data, names, options.TimeFormat, filter))).OfType<DateReport>().ToList();
        return report with { Dates = dates, Notes = data.Notes.ToArray(), Problems = problems };
    }

    private static LayerReport WithLocations(LayerReport report, Locator locator, IEnumerable<Row> rows)
    {
        var (extent, degrees) = (new Envelope(), new Envelope(-180.5, 360.5, -90.5, 90.5));
        var (points, polygons, inDegrees) = (0L, 0L, 0L);
        foreach (var geometry in rows.Select(row => locator.ReadGeometry(row, out _)).OfType<Geometry>().Where(geometry => geometry.Dimension != Dimension.Curve))
        {
            points += geometry.Dimension == Dimension.Point ? 1 : 0;
            polygons += geometry.Dimension == Dimension.Surface ? 1 : 0;
            inDegrees += degrees.Covers(geometry.EnvelopeInternal) ? 1 : 0;
            if (geometry is not Point { X: 0, Y: 0 })
            {
                extent.ExpandToInclude(geometry.EnvelopeInternal);
            }
        }

        return report with { Points = points, Polygons = polygons, Extent = extent.IsNull ? null : extent, LooksLikeDegrees = !extent.IsNull && inDegrees >= 0.9 * (points + polygons) };
    }
}
