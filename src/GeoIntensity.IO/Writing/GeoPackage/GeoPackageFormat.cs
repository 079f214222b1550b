using GeoIntensity.IO.Writing.Layers;
using GeoIntensity.IO.Writing.Safety;
using GeoIntensity.IO.Writing.Styles;

namespace GeoIntensity.IO.Writing.GeoPackage;

/// <summary>
/// An OGC GeoPackage. A new one is written beside its target. An existing one is changed in one SQLite transaction instead:
/// a rename would drop its other layers, and would corrupt it while QGIS holds its write-ahead log open.
/// </summary>
internal sealed class GeoPackageFormat : IOutputFormat
{
    public void Write(OutputJob job)
    {
        if (IsDatabase(job.Path))
        {
            WriteLayers(Edit(job), job);
            return;
        }

        // SQLite would replay the log of a deleted database into the new one.
        Array.ForEach(["-wal", "-shm", "-journal"], suffix => job.Staging.Remove(job.Path + suffix));
        using var database = SqliteSession.Create(job.Staging.Reserve(job.Path));
        Catalog.Create(database);
        WriteLayers(database, job);
        database.Commit();
    }

    private static void WriteLayers(SqliteSession database, OutputJob job)
    {
        int system = Catalog.RegisterSystem(database, job.Layers[0].Crs);
        string[] names = LayerNames(job);
        var fields = Fields.Of(job.Result);
        for (int i = 0; i < names.Length; i++)
        {
            Catalog.DropLayer(database, names[i], job.Path);
            var extent = FeatureTable.Write(database, names[i], fields, job.Layers[i], system, job.Cancellation);
            var alone = job.Result with { Layers = [job.Layers[i]] };
            Catalog.RegisterLayer(database, names[i], LayerMetadata.Description(alone), extent, system);
            LayerDescriptions.WriteStyles(database, names[i], alone);
            LayerDescriptions.WriteMetadata(database, names[i], alone);
        }

        // A group that has gone from the data leaves its old layer behind, which could pass for part of this result.
        var leftovers = database.Run("SELECT table_name FROM gpkg_contents WHERE description LIKE 'GeoIntensity %' ORDER BY 1")
            .Where(name => name == job.Name || name.StartsWith(job.Name + "_", StringComparison.Ordinal)).Except(names).ToList();
        if (leftovers.Count > 0)
        {
            job.Warnings.Add($"'{job.Path}' still holds layers from an earlier run, which were not updated: {string.Join(", ", leftovers)}.");
        }
    }

    private static SqliteSession Edit(OutputJob job)
    {
        var database = SqliteSession.Edit(job.Path);
        job.Staging.Add(job.Path, database);
        if (!database.HasTable("gpkg_contents"))
        {
            throw WriteFailure.Of(job.Path, "it is a database but not a GeoPackage, and replacing it would lose its tables. Delete it, or choose another name.");
        }

        return database;
    }

    private static bool IsDatabase(string path)
    {
        if (!File.Exists(path) || new FileInfo(FileIdentity.Resolve(path)) is not { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        Span<byte> start = stackalloc byte[16];
        return start[..RandomAccess.Read(file, start, 0)].SequenceEqual("SQLite format 3\0"u8);
    }

    /// <summary>The file's name, followed by the group's where the file holds several.</summary>
    private static string[] LayerNames(OutputJob job)
    {
        string[] names = job.Layers[0].Group is null || job.NamedForGroup
            ? [job.Name]
            : [.. SafeNames.For([.. job.Layers.Select(layer => layer.Group ?? "")]).Select(group => $"{job.Name}_{group}")];
        string[] reserved = ["gpkg", "sqlite_", "rtree_", "layer_styles"];
        return Array.ConvertAll(names, name => reserved.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)) ? "cells_" + name : name);
    }
}
