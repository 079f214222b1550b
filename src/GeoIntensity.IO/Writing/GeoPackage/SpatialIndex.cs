using System.Globalization;
using NetTopologySuite.Geometries;
using SQLitePCL;

namespace GeoIntensity.IO.Writing.GeoPackage;

/// <summary>The standard's R-tree extension: the index, and the triggers that keep it right when the layer is edited.</summary>
internal static class SpatialIndex
{
    private const string Column = FeatureTable.GeometryColumn;

    /// <summary>The box at position i belongs to the feature with id i + 1.</summary>
    public static void Write(SqliteSession database, string layer, Envelope[] boxes, CancellationToken cancellation)
    {
        string name = $"rtree_{layer}_{Column}", index = SqliteSession.Identifier(name);
        database.Script($"CREATE VIRTUAL TABLE {index} USING rtree(id, minx, maxx, miny, maxy)");
        using (var insert = database.Prepare($"INSERT INTO {index} VALUES (?, ?, ?, ?, ?)"))
        {
            for (int i = 0; i < boxes.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!boxes[i].IsNull)
                {
                    raw.sqlite3_bind_int(insert, 1, i + 1);
                    raw.sqlite3_bind_double(insert, 2, boxes[i].MinX);
                    raw.sqlite3_bind_double(insert, 3, boxes[i].MaxX);
                    raw.sqlite3_bind_double(insert, 4, boxes[i].MinY);
                    raw.sqlite3_bind_double(insert, 5, boxes[i].MaxY);
                    database.Step(insert);
                }
            }
        }

        AddTriggers(database, layer, name);
        Catalog.RegisterExtension(database, layer, Column, "gpkg_rtree_index", "extension_rtree", "write-only");
    }

    /// <summary>They come after the rows, because the ST_ functions that they call exist only inside GIS programs.</summary>
    private static void AddTriggers(SqliteSession database, string layer, string name)
    {
        const string HasShape = $"(NEW.{Column} NOT NULL AND NOT ST_IsEmpty(NEW.{Column}))";
        const string HadShape = $"(OLD.{Column} NOT NULL AND NOT ST_IsEmpty(OLD.{Column}))";
        const string Box = $"ST_MinX(NEW.{Column}), ST_MaxX(NEW.{Column}), ST_MinY(NEW.{Column}), ST_MaxY(NEW.{Column})";
        const string Reshape = $"UPDATE OF {Column}", SameId = "OLD.fid = NEW.fid", NewId = "OLD.fid != NEW.fid";
        string index = SqliteSession.Identifier(name);
        string add = $"INSERT OR REPLACE INTO {index} VALUES (NEW.fid, {Box});", remove = $"DELETE FROM {index} WHERE id = OLD.fid;";
        void Trigger(string suffix, string change, string condition, string action) => database.Script(
            $"CREATE TRIGGER {SqliteSession.Identifier($"{name}_{suffix}")} AFTER {change} ON {SqliteSession.Identifier(layer)} WHEN {condition} BEGIN {action} END");

        Trigger("insert", "INSERT", HasShape, add);
        Trigger("update2", Reshape, $"{SameId} AND NOT {HasShape}", remove);
        Trigger("update4", "UPDATE", $"{NewId} AND NOT {HasShape}", $"DELETE FROM {index} WHERE id IN (OLD.fid, NEW.fid);");
        Trigger("delete", "DELETE", $"OLD.{Column} NOT NULL", remove);

        // Version 1.4 of the standard renames one trigger and splits another.
        bool modern = int.Parse(database.Run("PRAGMA user_version")[0], CultureInfo.InvariantCulture) >= 10400;
        Trigger(modern ? "update5" : "update3", "UPDATE", $"{NewId} AND {HasShape}", remove + add);
        if (modern)
        {
            Trigger("update6", Reshape, $"{SameId} AND {HasShape} AND {HadShape}", $"UPDATE {index} SET (minx, maxx, miny, maxy) = ({Box}) WHERE id = NEW.fid;");
            Trigger("update7", Reshape, $"{SameId} AND {HasShape} AND NOT {HadShape}", add);
        }
        else
        {
            Trigger("update1", Reshape, $"{SameId} AND {HasShape}", add);
        }
    }
}
