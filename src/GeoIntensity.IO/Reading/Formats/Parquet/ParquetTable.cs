using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;
using NetTopologySuite.Geometries;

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
    private readonly ArrowSchema arrow;
    private readonly List<ParquetColumn> columns;
    private readonly ParquetColumn? geometry;
    private readonly bool isSpherical;

    private ParquetTable(ByteSource source, CancellationToken cancellation)
    {
        this.source = source;
        using (var file = source.OpenSeekable(cancellation))
        {
            footer = ParquetFooter.Read(file);
        }

        arrow = new ArrowSchema(footer.Value("ARROW:schema"));
        var described = GeoParquetMetadata.Of(footer, arrow);
        var primary = described.FirstOrDefault();
        if (primary is { Encoding: not ("WKB" or "POINT") })
        {
            throw FormatMessages.GeoArrowShapes(source.Name, primary.Encoding);
        }

        geometry = footer.Columns.Find(column => primary?.Encoding == "WKB" && column.Name == primary.Column);
        isSpherical = primary?.IsSpherical == true;
        columns = footer.Columns.FindAll(column => column != geometry);
        var names = columns.ConvertAll(column => column.Name);

        // A GeoArrow point is a struct, and so becomes two columns, such as geometry.x and geometry.y.
        static string[] PartsOf(GeoParquetMetadata geo) =>
            geo.Encoding == "POINT" ? [$"{geo.Column}.x", $"{geo.Column}.y"] : [geo.Column];
        var axes = primary is null ? [] : PartsOf(primary);
        Layout = new TableLayout(primary is null ? "Parquet" : "GeoParquet", names)
        {
            RowWord = "row",
            HasGeometry = geometry is not null,
            PointColumns = axes is [var x, var y] && axes.All(names.Contains) ? (x, y) : null,
            Crs = primary?.Crs ?? [],
            ColumnCrs = described
                .SelectMany(PartsOf, (geo, part) => KeyValuePair.Create(part, geo.Crs))
                .DistinctBy(pair => pair.Key)
                .ToDictionary(),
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

    private static Geometry ParseFlat(ReadOnlySpan<byte> wkb) => WkbGeometry.Parse(wkb);

    private static Geometry ParseOnGlobe(ReadOnlySpan<byte> wkb) => GreatCircles.Along(WkbGeometry.Parse(wkb));

    private void Fill(Row row, BoundColumn[] fields, ColumnPages[] pages, ColumnPages? shapes)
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
            row.ReadGeometry(wkb, isSpherical ? ParseOnGlobe : ParseFlat);
        }
    }

    private BoundColumn FieldOf(int index, Scan scan)
    {
        var column = columns[index];
        var field = arrow.Of(column.Name);
        var clock = new StoredClock(column, field.Zone);
        if (clock.Finding is { } finding)
        {
            scan.Notes.Add(finding);
        }

        var setter = FieldSetters.For(column, field, clock)
            ?? throw FormatMessages.ParquetFeature(source.Name, column.Name, "periods of an unknown length");
        return new BoundColumn(index, setter);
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
