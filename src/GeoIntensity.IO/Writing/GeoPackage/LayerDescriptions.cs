using GeoIntensity.IO.Writing.Styles;

namespace GeoIntensity.IO.Writing.GeoPackage;

/// <summary>Stores a layer's styles and metadata where QGIS and GDAL look for them.</summary>
internal static class LayerDescriptions
{
    /// <summary>Marks the styles that the next run may replace.</summary>
    private const string Owner = "GeoIntensity";

    /// <summary>The user's own styles for the layer stay, and one that they made the default stays the default.</summary>
    public static void WriteStyles(SqliteSession database, string layer, AnalysisResult result)
    {
        const string OfLayer = "f_table_name = ?1 COLLATE NOCASE";
        if (!database.HasTable("layer_styles"))
        {
            database.Script("""
                CREATE TABLE layer_styles (
                    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256), f_table_schema TEXT(256), f_table_name TEXT(256),
                    f_geometry_column TEXT(256), styleName TEXT(30), styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT,
                    owner TEXT(30), ui TEXT(30), update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')));
                INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES ('layer_styles', 'attributes', 'layer_styles', 0);
                """);
        }

        // A style that was saved again in QGIS keeps its owner, but loses the signature.
        database.Run($"DELETE FROM layer_styles WHERE {OfLayer} AND instr(styleQML, ?2)", layer, QgisStyle.Signature);
        bool needsDefault = database.Run($"SELECT 1 FROM layer_styles WHERE {OfLayer} AND useAsDefault", layer).Count == 0;
        foreach (var (index, style) in MapStyles.Of(result, result.Layers[0]).Index())
        {
            database.Run(
                $"""
                INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, styleSLD, useAsDefault, description, owner, update_time)
                SELECT '', '', ?1, ?2, ?3, ?4, '', ?5, ?6, ?7, strftime('%Y-%m-%dT%H:%M:%fZ','now')
                WHERE NOT EXISTS (SELECT 1 FROM layer_styles WHERE {OfLayer} AND styleName = ?3)
                """,
                layer, FeatureTable.GeometryColumn, style.Name, QgisStyle.Of(result, style), needsDefault && index == 0, $"{style.Heading}. {style.Meaning}", Owner);
        }
    }

    public static void WriteMetadata(SqliteSession database, string layer, AnalysisResult result)
    {
        database.Script("""
            CREATE TABLE IF NOT EXISTS gpkg_metadata (
                id INTEGER CONSTRAINT m_pk PRIMARY KEY ASC NOT NULL, md_scope TEXT NOT NULL DEFAULT 'dataset', md_standard_uri TEXT NOT NULL,
                mime_type TEXT NOT NULL DEFAULT 'text/xml', metadata TEXT NOT NULL DEFAULT '');
            CREATE TABLE IF NOT EXISTS gpkg_metadata_reference (
                reference_scope TEXT NOT NULL, table_name TEXT, column_name TEXT, row_id_value INTEGER,
                timestamp DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')), md_file_id INTEGER NOT NULL, md_parent_id INTEGER,
                CONSTRAINT crmr_mfi_fk FOREIGN KEY (md_file_id) REFERENCES gpkg_metadata(id),
                CONSTRAINT crmr_mpi_fk FOREIGN KEY (md_parent_id) REFERENCES gpkg_metadata(id));
            """);
        Catalog.RegisterExtension(database, "gpkg_metadata", null, "gpkg_metadata", "extension_metadata", "read-write");
        Catalog.RegisterExtension(database, "gpkg_metadata_reference", null, "gpkg_metadata", "extension_metadata", "read-write");
        foreach (var (standard, text) in new[] { ("http://gdal.org", LayerMetadata.ForGdal(result)), ("http://mrcc.com/qgis.dtd", LayerMetadata.ForQgis(result)) })
        {
            database.Run("INSERT INTO gpkg_metadata (md_scope, md_standard_uri, mime_type, metadata) VALUES ('dataset', ?, 'text/xml', ?)", standard, text);
            database.Run("INSERT INTO gpkg_metadata_reference (reference_scope, table_name, md_file_id) VALUES ('table', ?, last_insert_rowid())", layer);
        }
    }
}
