using GeoIntensity.IO.Presenting.Qgis;
using GeoIntensity.PostGis.Messages;
using Npgsql;

namespace GeoIntensity.PostGis.Writing;

/// <summary>Stores a table's styles in <c>layer_styles</c>, where QGIS looks for them.</summary>
internal static class StyleTable
{
    private const string OfLayer = "f_table_catalog = current_database() AND f_table_schema = $1 AND f_table_name = $2";

    /// <summary>As QGIS makes it.</summary>
    private const string Create = """
        CREATE TABLE public.layer_styles (
            id serial PRIMARY KEY, f_table_catalog varchar, f_table_schema varchar, f_table_name varchar,
            f_geometry_column varchar, styleName text, styleQML xml, styleSLD xml, useAsDefault boolean, description text,
            owner varchar(63) DEFAULT CURRENT_USER, ui xml, update_time timestamp DEFAULT CURRENT_TIMESTAMP, type varchar)
        """;

    /// <summary>That table is shared, and the lack of a right to it is no reason to lose the result.</summary>
    public static void Write(TargetTable target, QgisStyle qgis, List<Diagnostic> findings)
    {
        var session = target.Session;
        session.Run("SAVEPOINT styles");
        try
        {
            Replace(target, qgis);
            session.Run("RELEASE styles");
        }
        catch (GeoIntensityException fault)
            when (fault.InnerException is PostgresException { InvariantSeverity: "ERROR" } refusal)
        {
            session.Run("ROLLBACK TO styles");
            findings.Add(RelationMessages.StylesNotStored(session.Name, ConnectionMessages.Reason(refusal)));
        }
    }

    /// <summary>The user's own styles for the table stay, and one that they made the default stays the default.</summary>
    private static void Replace(TargetTable target, QgisStyle qgis)
    {
        var session = target.Session;
        string? table = session.Value("SELECT coalesce(to_regclass('layer_styles'), to_regclass('public.layer_styles'))");
        if (table is "")
        {
            session.Run(Create);
            table = "public.layer_styles";
        }

        string delete = $"DELETE FROM {table} WHERE {OfLayer} AND strpos(styleQML::text, $3) > 0";
        session.Run(delete, target.Schema, target.Name, QgisStyle.Signature);
        bool needsDefault =
            session.Value($"SELECT 1 FROM {table} WHERE {OfLayer} AND useAsDefault", target.Schema, target.Name) is null;
        string insert = $"""
            INSERT INTO {table} (
                f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, useAsDefault, description)
            SELECT current_database(), $1, $2, '{ResultColumns.Geometry}', $3, XMLPARSE(DOCUMENT $4), $5::boolean, $6
            WHERE NOT EXISTS (SELECT FROM {table} WHERE {OfLayer} AND styleName = $3)
            """;
        foreach (var (index, style) in qgis.Styles.Index())
        {
            string isDefault = needsDefault && index == 0 ? "true" : "false";
            session.Run(
                insert, target.Schema, target.Name, style.Name, qgis.Of(style), isDefault, $"{style.Heading}. {style.Meaning}");
        }
    }
}
