using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>
/// Parquet and GeoParquet. Each thread reads whole row groups, and holds one page of each column needed.
/// Parquet.Net is not used, because it reads some booleans wrongly without an error and fails on several valid
/// encodings; nor is Arrow's native reader, which on Windows needs the Visual C++ runtime to be installed.
/// </summary>
internal sealed class ParquetTable : IDivisibleTable
{
    private readonly ByteSource source;
    private readonly ParquetFooter footer;
    private readonly ArrowZones zones;
    private readonly List<ParquetColumn> columns;
    private readonly ParquetColumn? geometry;

    private ParquetTable(ByteSource source, CancellationToken cancellation)
    {
        this.source = source;
        using (var file = source.OpenSeekable(cancellation))
        {
            footer = ParquetFooter.Read(file);
        }

        zones = new ArrowZones(footer.Value("ARROW:schema"));
        var geo = GeoParquetMetadata.Of(footer);
        if (geo is { Encoding: not ("WKB" or "POINT") })
        {
            throw FormatMessages.GeoArrowShapes(source.Name, geo.Encoding);
        }

        // GeoArrow points become the columns geometry.x and geometry.y.
        geometry = footer.Columns.Find(column => geo?.Encoding == "WKB" && column.Name == geo.Column);
        columns = footer.Columns.FindAll(column => column != geometry);
        Layout = new TableLayout(geo is null ? "Parquet" : "GeoParquet", columns.ConvertAll(column => column.Name))
        {
            RowWord = "row",
            HasGeometry = geometry is not null,
            Crs = geo?.Crs ?? [],
        };
    }

    public TableLayout Layout { get; }

    public static ITable Open(ByteSource source, CancellationToken cancellation) =>
        Faults.Guard(source.Name, () => new ParquetTable(source, cancellation));

    public ISharedRows Divide(Scan scan)
    {
        var wanted = scan.ColumnsAmong(columns.Count);
        var fields = Faults.Guard(source.Name, () => Array.ConvertAll(wanted, at => FieldOf(at, scan)));
        return new SharedPieces(footer.Groups.Count, index => ReadGroup(footer.Groups[index], fields, scan));
    }

    public IEnumerable<Row> Read(Scan scan) => Divide(scan).Take();

    private static void Fill(Row row, BoundColumn[] fields, ColumnPages[] pages, ColumnPages? shapes)
    {
        for (var at = 0; at < fields.Length; at++)
        {
            if (pages[at].Next(out var value))
            {
                fields[at].Set(row, fields[at].Index, value);
            }
        }

        if (shapes is not null && shapes.Next(out var wkb) && !wkb.IsEmpty)
        {
            row.ReadGeometry(wkb, static bytes => WkbGeometry.Parse(bytes));
        }
    }

    private BoundColumn FieldOf(int index, Scan scan)
    {
        var column = columns[index];
        var clock = new StoredClock(column, zones.Of(column.Name));
        if (clock.Finding is { } finding)
        {
            scan.Notes.Add(finding);
        }

        return new BoundColumn(index, FieldSetters.For(column, clock));
    }

    private IEnumerable<Row> ReadGroup(RowGroup group, BoundColumn[] fields, Scan scan)
    {
        using var file = source.OpenSeekable(scan.Cancellation);
        var pages = Array.ConvertAll(fields, field => new ColumnPages(source, file, columns[field.Index], group));
        var shapes = scan.WantsGeometry && geometry is not null ? new ColumnPages(source, file, geometry, group) : null;
        var row = new Row(scan.Notes);
        for (var number = group.Before; number < group.Before + group.Rows; number++)
        {
            scan.ReachedRow(number, footer.Rows);
            row.Start(number + 1, columns.Count);
            Fill(row, fields, pages, shapes);
            yield return row;
        }
    }

    private sealed record BoundColumn(int Index, FieldSetter Set);
}
