using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Presenting.Qgis;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Jobs;
using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Writing.GeoPackage;

/// <summary>
/// An OGC GeoPackage. A new one is written beside its target. An existing one is changed in one SQLite transaction
/// instead: a rename would drop its other layers, and would corrupt it while QGIS holds its write-ahead log open.
/// </summary>
internal sealed class GeoPackageFormat : IOutputFormat
{
    private static readonly string[] ReservedPrefixes = ["gpkg", "sqlite_", "rtree_", "layer_styles"];

    public static bool IsDatabase(string path)
    {
        if (!File.Exists(path) || new FileInfo(FileIdentity.Resolve(path)) is not { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        Span<byte> start = stackalloc byte[16];
        return start[..RandomAccess.Read(file, start, 0)].SequenceEqual("SQLite format 3\0"u8);
    }

    /// <summary>
    /// Refuses an existing GeoPackage that another program has locked. Without leave to overwrite, also one that has a
    /// layer named after it, or an earlier result. Any other can take a new layer.
    /// </summary>
    public static void Check(string path, bool overwrite)
    {
        using var database = SqliteSession.Probe(path);
        RequireGeoPackage(database, path);
        if (!overwrite)
        {
            string name = Path.GetFileNameWithoutExtension(path);
            RefuseToReplace(database.HasTable(TableName(name)) ? [TableName(name)] : EarlierResults(database, name), path);
        }
    }

    public void Write(OutputJob job)
    {
        var layers = NamedLayers.Of(job, job.Name, TableName);
        if (IsDatabase(job.Path))
        {
            var existing = SqliteSession.Edit(job.Path);
            job.Staging.Add(job.Path, existing);
            RequireGeoPackage(existing, job.Path);
            RefuseToReplace(job.Options.Overwrite ? [] : layers.Keys.Where(existing.HasTable), job.Path);
            WriteLayers(existing, layers, job);
            return;
        }

        // SQLite would replay the log of a deleted database into the new one.
        Array.ForEach(["-wal", "-shm", "-journal"], suffix => job.Staging.Remove(job.Path + suffix));
        using var database = SqliteSession.Create(job.Staging.Reserve(job.Path));
        Catalog.Create(database);
        WriteLayers(database, layers, job);
        database.Commit();
    }

    private static void WriteLayers(SqliteSession database, OrderedDictionary<string, LayerTable> layers, OutputJob job)
    {
        int system = Catalog.RegisterSystem(database, job.Layers[0].Crs);
        foreach (var (name, table) in layers)
        {
            var view = job.View.Only(table.Layers[0]);
            Catalog.DropLayer(database, name, job.Path);
            var (extent, descriptions) = Workers.Both(
                () => FeatureRows.Write(database, name, table, system, job),
                () => new LayerDescriptions(view, table),
                job.Options.Threads ?? 0,
                job.Cancellation);
            Catalog.RegisterLayer(database, name, LayerMetadata.Description(view), extent, system, FeatureRows.TypeOf(table));
            descriptions.WriteStyles(database, name);
            descriptions.WriteMetadata(database, name);
            job.Wrote(table, name);
        }

        // A group that has gone from the data leaves its old layer behind, which could pass for part of this result.
        string[] leftovers = [.. EarlierResults(database, job.Name).Except(layers.Keys)];
        if (leftovers.Length > 0)
        {
            job.Findings.Add(OutputFormatMessages.StaleLayers(job.Path, leftovers));
        }
    }

    private static string TableName(string name)
    {
        // With "_zones" after it, a name that is all but reserved would become so.
        bool IsReserved(string prefix) => (name + "_").StartsWith(prefix, StringComparison.OrdinalIgnoreCase);

        return Array.Exists(ReservedPrefixes, IsReserved) ? "cells_" + name : name;
    }

    /// <summary>The layers that a run with this output wrote, with or without groups.</summary>
    private static IEnumerable<string> EarlierResults(SqliteSession database, string name) => database
        .Run("SELECT table_name FROM gpkg_contents WHERE description LIKE 'GeoIntensity %' ORDER BY 1")
        .Where(layer => layer == TableName(name) || layer.StartsWith(TableName(name) + "_", StringComparison.Ordinal));

    private static void RequireGeoPackage(SqliteSession database, string path)
    {
        if (!database.HasTable("gpkg_contents"))
        {
            throw OutputPathMessages.NoGeoPackage(path);
        }
    }

    private static void RefuseToReplace(IEnumerable<string> layers, string path)
    {
        if (layers.FirstOrDefault() is { } layer)
        {
            throw OutputPathMessages.LayerExists(path, layer);
        }
    }
}
