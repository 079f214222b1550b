using GeoIntensity.IO.Databases;

namespace GeoIntensity.PostGis.Connecting;

/// <summary>A table or view in the server's catalogue.</summary>
internal sealed record Relation(string Oid, string Schema, string Name)
{
    private const string Readable = """
        FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE c.relkind IN ('r', 'v', 'm', 'p', 'f')
        """;

    public string Sql => $"{ServerSession.Identifier(Schema)}.{ServerSession.Identifier(Name)}";

    /// <summary>By <c>SCHEMA.TABLE</c> as stored, or by the table's name alone on the search path.</summary>
    public static Relation? Find(ServerSession session, DatabaseAddress address)
    {
        const string Query = $"""
            SELECT c.oid, n.nspname, c.relname {Readable}
            AND (n.nspname || '.' || c.relname = $1 OR (c.relname::text = $1 AND pg_table_is_visible(c.oid)))
            ORDER BY c.relname::text = $1, length(n.nspname)
            """;
        return session.Run(Query, address.Table ?? "") is [var first, ..] ? new Relation(first[0], first[1], first[2]) : null;
    }

    /// <summary>The names of the user's own tables and views, those most like the given one first.</summary>
    public static List<string> Names(ServerSession session, string like)
    {
        const string Query = $"""
            SELECT n.nspname || '.' || c.relname {Readable}
            AND n.nspname NOT IN ('pg_catalog', 'information_schema') AND NOT c.relispartition AND c.relname <> 'layer_styles'
            AND NOT EXISTS (SELECT FROM pg_depend d WHERE d.objid = c.oid AND d.deptype = 'e')
            ORDER BY strpos(lower($1), lower(c.relname)) = 0, 1
            """;
        return session.Run(Query, like).ConvertAll(row => row[0]);
    }

    /// <summary>
    /// This relation first, and then all that it is a view of, each as a text that is the same however the server was reached.
    /// </summary>
    public List<string> Identities(ServerSession session)
    {
        const string Query = """
            WITH RECURSIVE used(id) AS (
                SELECT $1::oid
                UNION SELECT d.refobjid FROM used JOIN pg_rewrite r ON r.ev_class = used.id
                JOIN pg_depend d ON d.objid = r.oid AND d.classid = 'pg_rewrite'::regclass
                    AND d.refclassid = 'pg_class'::regclass)
            SELECT concat_ws('/', extract(epoch FROM pg_postmaster_start_time()), current_database(), id) FROM used
                ORDER BY id <> $1::oid
            """;
        return session.Run(Query, Oid).ConvertAll(row => row[0]);
    }
}
