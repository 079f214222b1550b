using System.Globalization;

namespace GeoIntensity.IO.Writing.GeoPackage;

/// <summary>The standard's R-tree extension: the index, and the triggers that keep it right through edits.</summary>
internal static class SpatialIndex
{
    private const string Column = FeatureRows.GeometryColumn;
    private const string HasShape = $"(NEW.{Column} NOT NULL AND NOT ST_IsEmpty(NEW.{Column}))";
    private const string HadShape = $"(OLD.{Column} NOT NULL AND NOT ST_IsEmpty(OLD.{Column}))";
    private const string Box = $"ST_MinX(NEW.{Column}), ST_MaxX(NEW.{Column}), ST_MinY(NEW.{Column}), ST_MaxY(NEW.{Column})";
    private const string Reshape = $"UPDATE OF {Column}";
    private const string SameId = "OLD.fid = NEW.fid";
    private const string NewId = "OLD.fid != NEW.fid";

    public static void Write(SqliteSession database, string layer, List<IndexEntry> boxes, CancellationToken cancellation)
    {
        string name = $"rtree_{layer}_{Column}";
        database.Script($"CREATE VIRTUAL TABLE {SqliteSession.Identifier(name)} USING rtree(id, minx, maxx, miny, maxy)");
        new PackedTree(database, name, cancellation).Fill(boxes);
        AddTriggers(database, layer, name);
        Catalog.RegisterExtension(database, layer, Column, "gpkg_rtree_index", "extension_rtree", "write-only");
    }

    /// <summary>They come after the rows, because the ST_ functions that they call exist only in GIS programs.</summary>
    private static void AddTriggers(SqliteSession database, string layer, string name)
    {
        string index = SqliteSession.Identifier(name);
        string add = $"INSERT OR REPLACE INTO {index} VALUES (NEW.fid, {Box});";
        string remove = $"DELETE FROM {index} WHERE id = OLD.fid;";
        string move = $"UPDATE {index} SET (minx, maxx, miny, maxy) = ({Box}) WHERE id = NEW.fid;";
        void Trigger(string suffix, string change, string condition, string action) => database.Script(
            $"CREATE TRIGGER {SqliteSession.Identifier($"{name}_{suffix}")} AFTER {change} "
            + $"ON {SqliteSession.Identifier(layer)} WHEN {condition} BEGIN {action} END");

        Trigger("insert", "INSERT", HasShape, add);
        Trigger("update2", Reshape, $"{SameId} AND NOT {HasShape}", remove);
        Trigger("update4", "UPDATE", $"{NewId} AND NOT {HasShape}", $"DELETE FROM {index} WHERE id IN (OLD.fid, NEW.fid);");
        Trigger("delete", "DELETE", $"OLD.{Column} NOT NULL", remove);

        // Version 1.4 of the standard renames one trigger and splits another.
        bool modern = int.Parse(database.Run("PRAGMA user_version")[0], CultureInfo.InvariantCulture) >= 10400;
        Trigger(modern ? "update5" : "update3", "UPDATE", $"{NewId} AND {HasShape}", remove + add);
        if (modern)
        {
            Trigger("update6", Reshape, $"{SameId} AND {HasShape} AND {HadShape}", move);
            Trigger("update7", Reshape, $"{SameId} AND {HasShape} AND NOT {HadShape}", add);
        }
        else
        {
            Trigger("update1", Reshape, $"{SameId} AND {HasShape}", add);
        }
    }
}
