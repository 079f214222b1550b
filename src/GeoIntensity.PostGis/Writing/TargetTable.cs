using System.Text;
using GeoIntensity.IO;
using GeoIntensity.IO.Databases;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Writing.Safety;
using GeoIntensity.PostGis.Connecting;
using GeoIntensity.PostGis.Messages;
using static GeoIntensity.PostGis.Connecting.ServerSession;

namespace GeoIntensity.PostGis.Writing;

/// <summary>A table to write, which may or may not exist.</summary>
/// <param name="Session">The transaction.</param>
/// <param name="Schema">As stored.</param>
/// <param name="Output">The table that the user named.</param>
internal sealed record TargetTable(ServerSession Session, string Schema, string Output)
{
    private const int LongestName = 63;

    /// <summary>The output's own name, or that of one of its groups or zones.</summary>
    public string Name { get; init; } = Output;

    public string Sql => $"{Identifier(Schema)}.{Identifier(Name)}";

    /// <summary>The comment on the key, by which a table is known as ours. A copy under another name is not.</summary>
    private string Mark => $"GeoIntensity may replace the rows of {Name}.";

    private string MarkOfOutput => $" It is part of the output {Output}.";

    public static TargetTable At(ServerSession session, DatabaseAddress address)
    {
        var target = address.Table?.Split('.', 2) switch
        {
            [[_, ..] schema, [_, ..] table] => new TargetTable(session, schema, table),
            [var table] => new TargetTable(session, session.Value("SELECT current_schema()")!, table),
            _ => throw RelationMessages.Unnamed(address.Name),
        };
        return Shortened(target.Name) == target.Name ? target : throw RelationMessages.NameTooLong(address.Name, LongestName);
    }

    /// <summary>The server would cut a long name without a word, and two could then be one.</summary>
    public static string Shortened(string name)
    {
        if (Encoding.UTF8.GetByteCount(name) <= LongestName)
        {
            return name;
        }

        string ending = "_" + SafeNames.Hash(name);
        int bytes = ending.Length;
        return string.Concat(name.EnumerateRunes().TakeWhile(rune => (bytes += rune.Utf8SequenceLength) <= LongestName)) + ending;
    }

    /// <summary>Refuses a table that must stay. Gives the one to replace, or null where a new one can be made.</summary>
    public Relation? Examine(WriteOptions options)
    {
        const string Query = """
            SELECT c.oid, has_schema_privilege(n.oid, 'CREATE'), c.relkind, col_description(c.oid, 1)
            FROM pg_namespace n LEFT JOIN pg_class c ON c.relnamespace = n.oid AND c.relname::text = $2 WHERE n.nspname::text = $1
            """;
        if (Session.Run(Query, Schema, Name) is not [[var oid, var mayCreate, var kind, var comment]])
        {
            throw RelationMessages.NoSchema(Session.Name, Schema);
        }

        if (oid.Length == 0)
        {
            return mayCreate == "t" ? null : throw RelationMessages.MayNotCreate(Session.Name, Schema);
        }

        var existing = new Relation(oid, Schema, Name);
        RefuseInputs(existing, options.Inputs);
        if (kind != "r" || !comment.StartsWith(Mark, StringComparison.Ordinal))
        {
            throw RelationMessages.NotOurs(Session.Name, Name);
        }

        if (!options.Overwrite)
        {
            throw OutputPathMessages.LayerExists(Session.Name, Name);
        }

        // Deleting our rows could delete or change the rows that refer to them.
        const string Referrers = "SELECT conrelid::regclass FROM pg_constraint WHERE contype = 'f' AND confrelid = $1::oid";
        return Session.Value(Referrers, oid) is { } other
            ? throw RelationMessages.Referenced(Session.Name, Name, other)
            : existing;
    }

    /// <summary>Comments on the table and its columns, which QGIS shows.</summary>
    public void Describe(string description, ResultColumns columns)
    {
        var comments = columns.Fields
            .Select(column => (column.Name, Text: column.Field.Alias))
            .Append((Name: ResultColumns.Key, Text: Mark + MarkOfOutput))
            .Select(comment => $"COMMENT ON COLUMN {Sql}.{Identifier(comment.Name)} IS {Literal(comment.Text)}")
            .Append($"COMMENT ON TABLE {Sql} IS {Literal(description)}");
        Session.Run(string.Join(";\n", comments));
    }

    /// <summary>The tables that a run with this output wrote, with or without groups.</summary>
    public IEnumerable<string> EarlierResults()
    {
        const string Query = """
            SELECT c.relname, col_description(c.oid, 1) FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE n.nspname::text = $1 AND c.relkind = 'r' AND starts_with(c.relname, left($2, 12)) ORDER BY 1
            """;
        return Session.Run(Query, Schema, Output)
            .Where(row => row[1] == (this with { Name = row[0] }).Mark + MarkOfOutput)
            .Select(row => row[0]);
    }

    private void RefuseInputs(Relation existing, IReadOnlyList<string> inputs)
    {
        var own = existing.Identities(Session);
        foreach (var input in inputs.Select(DatabaseAddress.Of).OfType<DatabaseAddress>())
        {
            using var reading = ForReading(input, CancellationToken.None);
            if (Relation.Find(reading, input)?.Identities(reading).Contains(own[0]) == true)
            {
                throw OutputPathMessages.OverwritesInput(Session.Name, input.Name);
            }
        }
    }
}
