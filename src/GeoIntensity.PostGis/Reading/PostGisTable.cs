using System.Buffers.Binary;
using System.Globalization;
using GeoIntensity.IO.Databases;
using GeoIntensity.IO.Reading.Formats;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.PostGis.Connecting;
using GeoIntensity.PostGis.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.PostGis.Reading;

/// <summary>
/// A table or view, as one snapshot shows it. Its rows are numbered by their key, as in QGIS, where that is one whole number.
/// No condition goes to the server, because rows that are filtered out still show when recording ran.
/// </summary>
internal sealed class PostGisTable : IDatabaseTable
{
    private readonly ServerSession session;
    private readonly Relation relation;
    private readonly ServerColumn[] attributes;
    private readonly ServerColumn? geometry;
    private readonly ServerColumn? key;
    private readonly List<SpooledCursor> cursors = [];
    private readonly Func<ReadOnlySpan<byte>, Geometry?> parseGeometry;
    private readonly int srid;
    private readonly long estimatedRows;

    private PostGisTable(ServerSession session, DatabaseAddress address)
    {
        this.session = session;
        relation = Relation.Find(session, address)
            ?? throw RelationMessages.NotFound(address.Server, address.Table, Relation.Names(session, address.Table ?? ""));
        var columns = ServerColumn.Of(session, relation) is [_, ..] readable
            ? readable
            : throw RelationMessages.NoColumns(address.Name);
        var geometries = columns.FindAll(column => column.IsGeometry);
        attributes = [.. columns.Except(geometries)];
        geometry = geometries.FirstOrDefault();
        key = columns.Find(column => column is { IsKey: true, IsWhole: true });
        srid = geometry is null ? 0 : geometry.Srid > 0 ? geometry.Srid : FirstSrid(geometry);
        parseGeometry = ParseGeometry;
        string? estimate = session.Value("SELECT greatest(reltuples, 0)::bigint FROM pg_class WHERE oid = $1::oid", relation.Oid);
        estimatedRows = long.Parse(estimate!, CultureInfo.InvariantCulture);
        string[] others = [.. geometries.Skip(1).Select(column => column.Name)];
        Layout = new TableLayout("PostGIS", Array.ConvertAll(attributes, column => column.Name))
        {
            KeyColumn = key?.Name,
            HasGeometry = geometry is not null,
            Crs = SpatialSystems.DefinitionsOf(session, srid),
            Notes = others.Length == 0 ? [] : [RelationMessages.FirstGeometry(geometry!.Name, others)],
        };
    }

    public TableLayout Layout { get; }

    public static PostGisTable Open(DatabaseAddress address, CancellationToken cancellation)
    {
        var session = ServerSession.ForReading(address, cancellation);
        try
        {
            return new PostGisTable(session, address);
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    public IEnumerable<Row> Read(Scan scan)
    {
        int batch = 0;
        return Rows(scan, () => batch++);
    }

    public ISharedRows Divide(Scan scan) => new SharedBatches(this, scan);

    public void Dispose()
    {
        lock (session)
        {
            cursors.ForEach(cursor => cursor.Dispose());
            session.Dispose();
        }
    }

    private int FirstSrid(ServerColumn column)
    {
        string rows = $"{relation.Sql} WHERE {column.Sql} IS NOT NULL";
        string query = $"SELECT {SpatialSystems.Schema(session)}.ST_SRID({column.Sql}) FROM {rows} LIMIT 1";
        return int.Parse(session.Value(query) ?? "0", CultureInfo.InvariantCulture);
    }

    private Geometry ParseGeometry(ReadOnlySpan<byte> bytes)
    {
        var shape = WkbGeometry.Parse(bytes, out int own);
        return own == srid || shape.IsEmpty
            ? shape
            : throw RelationMessages.MixedSystems(session.Name, geometry!.Name, srid, own);
    }

    private SpooledCursor CursorWith(HashSet<ServerColumn> wanted)
    {
        lock (session)
        {
            var known = cursors.Find(cursor => cursor.IsComplete && wanted.IsSubsetOf(cursor.Columns))
                ?? cursors.Find(cursor => wanted.SetEquals(cursor.Columns));
            if (known is null)
            {
                known = new SpooledCursor(session, relation, [.. wanted], cursors.Count);
                cursors.Add(known);
            }

            return known;
        }
    }

    private HashSet<ServerColumn> WantedBy(Scan scan)
    {
        ServerColumn?[] always = [key, scan.WantsGeometry ? geometry : null];
        return [.. always.OfType<ServerColumn>(), .. scan.ColumnsAmong(attributes.Length).Select(column => attributes[column])];
    }

    private IEnumerable<Row> Rows(Scan scan, Func<int> nextBatch, SpooledCursor? shared = null)
    {
        var cursor = shared ?? CursorWith(WantedBy(scan));
        int[] asked = scan.ColumnsAmong(attributes.Length);
        FieldPlan PlanOf(ServerColumn column)
        {
            int index = Array.IndexOf(attributes, column);
            return new FieldPlan(
                index, asked.Contains(index) ? column.Decoder : null, column == key, column == geometry && scan.WantsGeometry);
        }

        var plans = Array.ConvertAll(cursor.Columns, PlanOf);
        var row = new Row(scan.Notes);
        byte[] buffer = [];
        while (cursor.Read(nextBatch(), ref buffer, scan.Cancellation) is { } batch)
        {
            scan.Reached((batch.RowsBefore, batch.RowsBefore < estimatedRows ? estimatedRows : 0));
            for (int index = 0, at = 0; index < batch.Rows; index++)
            {
                at += Decode(buffer.AsSpan(at), plans, row, batch.RowsBefore + index + 1);
                yield return row;
            }
        }
    }

    /// <summary>
    /// A record is its number of fields, and for each its type, its length (−1 for null) and its bytes. Returns its size.
    /// </summary>
    private int Decode(ReadOnlySpan<byte> record, FieldPlan[] plans, Row row, long position)
    {
        const int Word = sizeof(int);
        static int LengthAt(ReadOnlySpan<byte> record, int field) =>
            BinaryPrimitives.ReadInt32BigEndian(record[(field + Word)..]);

        // The key is the first field of every cursor, and is never null.
        long number = plans is [{ IsKey: true }, ..]
            ? ServerColumn.Whole(record.Slice(3 * Word, LengthAt(record, Word)))
            : position;
        row.Start(number, attributes.Length);
        int at = Word;
        foreach (var plan in plans)
        {
            int length = LengthAt(record, at);
            at += 2 * Word;
            if (length < 0)
            {
                continue;
            }

            var value = record.Slice(at, length);
            at += length;
            plan.Decoder?.Invoke(row, plan.Column, value);
            if (plan.IsGeometry)
            {
                row.ReadGeometry(value, parseGeometry);
            }
        }

        return at;
    }

    private readonly record struct FieldPlan(int Column, FieldDecoder? Decoder, bool IsKey, bool IsGeometry);

    /// <summary>One thread fetches a batch while the others decode theirs.</summary>
    private sealed class SharedBatches(PostGisTable table, Scan scan) : ISharedRows
    {
        private readonly SpooledCursor cursor = table.CursorWith(table.WantedBy(scan));
        private int taken = -1;

        public IEnumerable<Row> Take() => table.Rows(scan, () => Interlocked.Increment(ref taken), cursor);

        public void Dispose()
        {
        }
    }
}
