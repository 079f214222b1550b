using GeoIntensity.IO;
using GeoIntensity.IO.Databases;
using GeoIntensity.IO.Presenting.Qgis;
using GeoIntensity.IO.Writing.Jobs;
using GeoIntensity.PostGis.Connecting;
using GeoIntensity.PostGis.Messages;

namespace GeoIntensity.PostGis.Writing;

/// <summary>Writes a table for each layer of an output. All outputs in one database share one transaction.</summary>
internal static class ResultTables
{
    public static void Check(DatabaseAddress address, WriteOptions options)
    {
        using var session = ServerSession.ForWriting(address, CancellationToken.None);
        _ = PostGisSchema(session);
        TargetTable.At(session, address).Examine(options);
    }

    public static void Write(DatabaseAddress address, OutputJob job)
    {
        var session = job.Staging.Shared(address.Server, () => ServerSession.ForWriting(address, job.Cancellation));
        session.Name = address.Name;
        string postgis = PostGisSchema(session);
        int srid = SpatialSystems.SridOf(session, postgis, job.Layers[0].Crs);
        var main = TargetTable.At(session, address);
        var layers = NamedLayers.Of(job, main.Name, TargetTable.Shortened);
        foreach (var (name, table) in layers)
        {
            var target = main with { Name = name };
            var view = job.View.Only(table.Layers[0]);
            var columns = new ResultColumns(table, postgis, srid);
            if (target.Examine(job.Options) is { } existing)
            {
                job.Findings.AddRange(columns.Empty(session, existing));
                TableRows.Copy(target, columns, job);
            }
            else
            {
                session.Run($"CREATE TABLE {target.Sql} ({columns.Definitions})");
                TableRows.Copy(target, columns, job);
                session.Run($"CREATE INDEX ON {target.Sql} USING gist ({ResultColumns.Geometry})");
            }

            target.Describe(LayerMetadata.Description(view), columns);
            session.Run($"ANALYZE {target.Sql}");
            StyleTable.Write(target, new QgisStyle(view, table), job.Findings);
            job.Wrote(table, $"{target.Schema}.{name}");
        }

        // A group that has gone from the data leaves its old table behind, which could pass for part of this result.
        string[] leftovers = [.. main.EarlierResults().Except(layers.Keys)];
        if (leftovers.Length > 0)
        {
            job.Findings.Add(RelationMessages.StaleTables(address.Name, leftovers));
        }
    }

    private static string PostGisSchema(ServerSession session) =>
        SpatialSystems.Schema(session) ?? throw RelationMessages.NoPostGis(session.Name);
}
