using System.Globalization;
using GeoIntensity.IO.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Writing.GeoPackage;

/// <summary>
/// The tables in which a GeoPackage lists its layers, systems and extensions. Their columns are fixed by the standard.
/// </summary>
internal static class Catalog
{
    /// <summary>GDAL numbers systems without an EPSG code from here.</summary>
    private const int FirstCustomSystem = 100000;

    /// <summary>Starts a GeoPackage 1.2, which every QGIS 3 reads without a warning. Its id spells GPKG.</summary>
    public static void Create(SqliteSession database)
    {
        database.Script("""
            PRAGMA application_id = 0x47504B47;
            PRAGMA user_version = 10200;
            CREATE TABLE gpkg_spatial_ref_sys (
                srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
                organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
            CREATE TABLE gpkg_contents (
                table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
                description TEXT DEFAULT '',
                last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
                min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER,
                CONSTRAINT fk_gc_r_srs_id FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys(srs_id));
            INSERT INTO gpkg_spatial_ref_sys VALUES
                ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
                ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
            """);
        RegisterSystem(database, CoordinateSystem.Wgs84);
    }

    /// <summary>The file's id for the system, which is added where it is new.</summary>
    public static int RegisterSystem(SqliteSession database, CoordinateSystem crs)
    {
        const string Find = "SELECT srs_id FROM gpkg_spatial_ref_sys WHERE";
        var found = crs.EpsgCode is { } code
            ? database.Run($"{Find} upper(organization) = 'EPSG' AND organization_coordsys_id = ?", code)
            : database.Run($"{Find} definition = ?", crs.Wkt);
        if (found.Count > 0)
        {
            return int.Parse(found[0], CultureInfo.InvariantCulture);
        }

        int id = crs.EpsgCode ?? FirstCustomSystem;
        while (database.Run("SELECT 1 FROM gpkg_spatial_ref_sys WHERE srs_id = ?", id).Count > 0)
        {
            id = Math.Max(id + 1, FirstCustomSystem);
        }

        // The WKT 2 extension adds a column that may not be null.
        var columns = database.Run("SELECT name FROM pragma_table_info('gpkg_spatial_ref_sys')");
        var (column, value) = columns.Contains("definition_12_063") ? (", definition_12_063", ", 'undefined'") : ("", "");
        database.Run(
            $"""
            INSERT INTO gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition{column})
            VALUES (?, ?, ?, ?, ?{value})
            """,
            crs.Name, id, crs.EpsgCode is null ? "NONE" : "EPSG", crs.EpsgCode ?? id, crs.Wkt);
        return id;
    }

    public static void RegisterLayer(
        SqliteSession database, string layer, string description, Envelope extent, int system, string geometryType)
    {
        database.Script("""
            CREATE TABLE IF NOT EXISTS gpkg_geometry_columns (
                table_name TEXT NOT NULL, column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
                srs_id INTEGER NOT NULL, z TINYINT NOT NULL, m TINYINT NOT NULL,
                CONSTRAINT pk_geom_cols PRIMARY KEY (table_name, column_name),
                CONSTRAINT uk_gc_table_name UNIQUE (table_name),
                CONSTRAINT fk_gc_tn FOREIGN KEY (table_name) REFERENCES gpkg_contents(table_name),
                CONSTRAINT fk_gc_srs FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys(srs_id));
            """);
        database.Run(
            """
            INSERT INTO gpkg_contents (table_name, data_type, identifier, description, min_x, min_y, max_x, max_y, srs_id)
            VALUES (
                ?1, 'features', (SELECT ?1 WHERE NOT EXISTS (SELECT 1 FROM gpkg_contents WHERE identifier = ?1)),
                ?2, ?3, ?4, ?5, ?6, ?7)
            """,
            layer, description, extent.IsNull ? null : extent.MinX,
            extent.IsNull ? null : extent.MinY,
            extent.IsNull ? null : extent.MaxX,
            extent.IsNull ? null : extent.MaxY, system);
        database.Run(
            "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, 0, 0)", layer, FeatureRows.GeometryColumn, geometryType,
            system);
    }

    public static void RegisterExtension(
        SqliteSession database, string table, string? column, string name, string section, string scope)
    {
        database.Script("""
            CREATE TABLE IF NOT EXISTS gpkg_extensions (
                table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL,
                definition TEXT NOT NULL, scope TEXT NOT NULL,
                CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name));
            """);
        database.Run(
            """
            INSERT INTO gpkg_extensions SELECT ?1, ?2, ?3, ?4, ?5
            WHERE NOT EXISTS (SELECT 1 FROM gpkg_extensions WHERE table_name = ?1 AND extension_name = ?3)
            """,
            table, column, name, "http://www.geopackage.org/spec120/#" + section, scope);
    }

    /// <summary>Removes a layer, its index and every entry about it. Styles stay: some may be the user's.</summary>
    public static void DropLayer(SqliteSession database, string layer, string path)
    {
        const string OfLayer = "WHERE table_name = ?1 COLLATE NOCASE";
        if (!database.HasTable(layer))
        {
            return;
        }

        if (database.Run($"SELECT 1 FROM gpkg_contents {OfLayer} AND data_type = 'features'", layer).Count == 0)
        {
            throw OutputPathMessages.TableInTheWay(path, layer);
        }

        foreach (string column in database.Run($"SELECT column_name FROM gpkg_geometry_columns {OfLayer}", layer))
        {
            database.Script($"DROP TABLE IF EXISTS {SqliteSession.Identifier($"rtree_{layer}_{column}")}");
        }

        database.Script($"DROP TABLE {SqliteSession.Identifier(layer)}");
        if (database.HasTable("gpkg_metadata_reference"))
        {
            database.Run(
                $"""
                DELETE FROM gpkg_metadata WHERE id IN (SELECT md_file_id FROM gpkg_metadata_reference {OfLayer})
                AND id NOT IN (SELECT md_file_id FROM gpkg_metadata_reference WHERE table_name IS NOT ?1 COLLATE NOCASE)
                """,
                layer);
        }

        string[] lists =
        [
            "gpkg_metadata_reference", "gpkg_data_columns", "gpkg_extensions", "gpkg_ogr_contents",
            "gpkg_geometry_columns", "gpkg_contents",
        ];
        foreach (string list in lists.Where(database.HasTable))
        {
            database.Run($"DELETE FROM {list} {OfLayer}", layer);
        }
    }
}
