using System.Globalization;
using GeoIntensity.PostGis.Messages;

namespace GeoIntensity.PostGis.Connecting;

/// <summary>PostGIS's table of coordinate systems, wherever the extension was installed.</summary>
internal static class SpatialSystems
{
    /// <summary>The extension's schema, quoted; null where the database has no PostGIS.</summary>
    public static string? Schema(ServerSession session) =>
        session.Value("SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'postgis'");

    /// <summary>What an SRID stands for, best definition first; empty where it is unknown.</summary>
    public static string[] DefinitionsOf(ServerSession session, int srid)
    {
        if (srid <= 0 || Schema(session) is not { } schema)
        {
            return [];
        }

        string number = srid.ToString(CultureInfo.InvariantCulture);
        string query = $"SELECT upper(auth_name), auth_srid, srtext FROM {schema}.spatial_ref_sys WHERE srid = $1::int";
        if (session.Run(query, number) is not [[var authority, var code, var wkt]])
        {
            return [$"EPSG:{number}"];
        }

        string[] definitions = [authority == "EPSG" ? $"EPSG:{code}" : "", wkt.Trim()];
        return Array.FindAll(definitions, text => text.Length > 0);
    }

    /// <summary>0 for plain planar data.</summary>
    public static int SridOf(ServerSession session, string schema, CoordinateSystem crs)
    {
        if (crs.IsLocal)
        {
            return 0;
        }

        string table = $"{schema}.spatial_ref_sys";
        string byCode =
            $"SELECT srid FROM {table} WHERE upper(auth_name) || ':' || auth_srid = $1 ORDER BY srid <> auth_srid, srid";
        string custom =
            $"SELECT srid, srtext FROM {table} WHERE upper(coalesce(auth_name, '')) NOT IN ('EPSG', 'ESRI') ORDER BY srid";
        string? srid = session.Value(byCode, crs.ToString())
            ?? session.Run(custom).Find(row => IO.Reading.StatedCrs.TryParse(row[1]) == crs)?[0];
        return int.Parse(srid ?? throw RelationMessages.NoSrid(session.Name, crs.ToString()), CultureInfo.InvariantCulture);
    }
}
