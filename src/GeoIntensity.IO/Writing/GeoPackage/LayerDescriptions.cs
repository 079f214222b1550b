using GeoIntensity.IO.Presenting.Qgis;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Writing.GeoPackage;

/// <summary>Stores a layer's styles and metadata where QGIS and GDAL look for them.</summary>
internal sealed class LayerDescriptions
{
    private const string Now = "strftime('%Y-%m-%dT%H:%M:%fZ','now')";
    private const string OfLayer = "f_table_name = ?1 COLLATE NOCASE";

    private readonly IReadOnlyList<MapStyle> styles;
    private readonly string[] styleDocuments;
    private readonly string metadataForGdal;
    private readonly string metadataForQgis;

    /// <summary>Composes the documents. That needs no database, so it can run while the features are written.</summary>
    public LayerDescriptions(ResultView view, LayerTable table)
    {
        var qgis = new QgisStyle(view, table);
        styles = qgis.Styles;
        styleDocuments = [.. styles.Select(qgis.Of)];
        metadataForGdal = LayerMetadata.ForGdal(view);
        metadataForQgis = LayerMetadata.ForQgis(view);
    }

    /// <summary>The user's own styles for the layer stay, and one that they made the default stays the default.</summary>
    public void WriteStyles(SqliteSession database, string layer)
    {
        if (!database.HasTable("layer_styles"))
        {
            database.Script($"""
                CREATE TABLE layer_styles (
                    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256), f_table_schema TEXT(256),
                    f_table_name TEXT(256), f_geometry_column TEXT(256), styleName TEXT(30), styleQML TEXT,
                    styleSLD TEXT, useAsDefault BOOLEAN, description TEXT, owner TEXT(30), ui TEXT(30),
                    update_time DATETIME DEFAULT ({Now}));
                INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id)
                VALUES ('layer_styles', 'attributes', 'layer_styles', 0);
                """);
        }

        // A style that was saved again in QGIS keeps its owner, but loses the signature.
        database.Run($"DELETE FROM layer_styles WHERE {OfLayer} AND instr(styleQML, ?2)", layer, QgisStyle.Signature);
        bool needsDefault = database.Run($"SELECT 1 FROM layer_styles WHERE {OfLayer} AND useAsDefault", layer).Count == 0;
        for (int index = 0; index < styles.Count; index++)
        {
            var style = styles[index];
            database.Run(
                $"""
                INSERT INTO layer_styles (
                    f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, styleSLD,
                    useAsDefault, description, owner, update_time)
                SELECT '', '', ?1, ?2, ?3, ?4, '', ?5, ?6, 'GeoIntensity', {Now}
                WHERE NOT EXISTS (SELECT 1 FROM layer_styles WHERE {OfLayer} AND styleName = ?3)
                """,
                layer,
                FeatureRows.GeometryColumn,
                style.Name,
                styleDocuments[index],
                needsDefault && index == 0,
                $"{style.Heading}. {style.Meaning}");
        }
    }

    public void WriteMetadata(SqliteSession database, string layer)
    {
        database.Script($"""
            CREATE TABLE IF NOT EXISTS gpkg_metadata (
                id INTEGER CONSTRAINT m_pk PRIMARY KEY ASC NOT NULL, md_scope TEXT NOT NULL DEFAULT 'dataset',
                md_standard_uri TEXT NOT NULL, mime_type TEXT NOT NULL DEFAULT 'text/xml',
                metadata TEXT NOT NULL DEFAULT '');
            CREATE TABLE IF NOT EXISTS gpkg_metadata_reference (
                reference_scope TEXT NOT NULL, table_name TEXT, column_name TEXT, row_id_value INTEGER,
                timestamp DATETIME NOT NULL DEFAULT ({Now}), md_file_id INTEGER NOT NULL, md_parent_id INTEGER,
                CONSTRAINT crmr_mfi_fk FOREIGN KEY (md_file_id) REFERENCES gpkg_metadata(id),
                CONSTRAINT crmr_mpi_fk FOREIGN KEY (md_parent_id) REFERENCES gpkg_metadata(id));
            """);
        foreach (string table in new[] { "gpkg_metadata", "gpkg_metadata_reference" })
        {
            Catalog.RegisterExtension(database, table, null, "gpkg_metadata", "extension_metadata", "read-write");
        }

        AddMetadata(database, layer, "http://gdal.org", metadataForGdal);
        AddMetadata(database, layer, "http://mrcc.com/qgis.dtd", metadataForQgis);
    }

    private static void AddMetadata(SqliteSession database, string layer, string standard, string text)
    {
        database.Run(
            """
            INSERT INTO gpkg_metadata (md_scope, md_standard_uri, mime_type, metadata)
            VALUES ('dataset', ?, 'text/xml', ?)
            """,
            standard,
            text);
        database.Run(
            """
            INSERT INTO gpkg_metadata_reference (reference_scope, table_name, md_file_id)
            VALUES ('table', ?, last_insert_rowid())
            """,
            layer);
    }
}
