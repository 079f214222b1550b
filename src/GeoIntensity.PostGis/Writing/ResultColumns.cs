using System.Globalization;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.PostGis.Connecting;
using GeoIntensity.PostGis.Messages;
using static GeoIntensity.PostGis.Connecting.ServerSession;

namespace GeoIntensity.PostGis.Writing;

/// <summary>The columns of a result's table: a key, the geometry, and the fields.</summary>
/// <param name="table">The result.</param>
/// <param name="postgis">The extension's schema, quoted.</param>
/// <param name="srid">That of the geometry.</param>
internal sealed class ResultColumns(LayerTable table, string postgis, int srid)
{
    public const string Key = "fid", Geometry = "geom";

    /// <summary>Every table has these already, and a user's layer may well have the first two.</summary>
    private static readonly string[] SystemColumns = ["xmin", "xmax", "cmin", "cmax", "ctid", "tableoid"];

    public LayerTable Table => table;

    public int Srid => srid;

    public (string Name, Field Field)[] Fields { get; } = [.. table.Fields.Select(field => (NameOf(field), field))];

    public string Definitions =>
        $"{Key} integer PRIMARY KEY" + string.Concat(Typed.Select(column => $", {Identifier(column.Name)} {column.Type}"));

    private IEnumerable<(string Name, string Type)> Typed =>
        Fields.Select(column => (column.Name, TypeOf(column.Field))).Prepend((Geometry, $"{postgis}.{GeometryType}"));

    private string GeometryType => srid == 0
        ? $"geometry({FeatureShapes.TypeName(table.HasLines)})"
        : string.Create(CultureInfo.InvariantCulture, $"geometry({FeatureShapes.TypeName(table.HasLines)},{srid})");

    /// <summary>
    /// Readies an earlier result's table for this one. The table itself stays, and with it its views, grants and indexes.
    /// </summary>
    public IEnumerable<Diagnostic> Empty(ServerSession session, Relation existing)
    {
        const string Query = """
            SELECT attname, format_type(atttypid, atttypmod) FROM pg_attribute
            WHERE attrelid = $1::oid AND attnum > 1 AND NOT attisdropped ORDER BY attnum
            """;

        // The lock keeps out other writers only. After TRUNCATE, unlike DELETE, a reader's older snapshot would be empty.
        session.Run($"LOCK TABLE {existing.Sql} IN SHARE ROW EXCLUSIVE MODE; DELETE FROM {existing.Sql}");
        var present = new OrderedDictionary<string, string>();
        session.Run(Query, existing.Oid).ForEach(row => present.Add(row[0], row[1]));
        foreach (var (name, type) in Typed)
        {
            if (!present.Remove(name, out string? old))
            {
                session.Run($"ALTER TABLE {existing.Sql} ADD COLUMN {Identifier(name)} {type}");
            }
            else if (old != type && $"{postgis}.{old}" != type)
            {
                session.Run($"ALTER TABLE {existing.Sql} ALTER COLUMN {Identifier(name)} TYPE {type} USING NULL");
            }
        }

        return present.Count == 0 ? [] : [RelationMessages.ColumnsKept(existing.Name, [.. present.Keys])];
    }

    private static string NameOf(Field field) =>
        SystemColumns.Contains(field.Name) ? field.Name + "_" : TargetTable.Shortened(field.Name);

    private static string TypeOf(Field field) => field.Type switch
    {
        FieldType.Text => "text",
        FieldType.Integer => "bigint",
        FieldType.Real => "double precision",
        _ => "date",
    };
}
