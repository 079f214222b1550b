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

    /// <summary>Refuses an existing GeoPackage that has a layer named after it, or an earlier result. Any other can take a new layer.</summary>
    public static void RequireFreeName(string path)
    {
        using var database = Edit(path);
        string name = Path.GetFileNameWithoutExtension(path);
        RefuseToReplace(database.HasTable(TableName(name)) ? [TableName(name)] : EarlierResults(database, name), path);
    }

    public void Write(OutputJob job)
    {
        if (IsDatabase(job.Path))
        {
            var existing = Edit(job.Path);
            job.Staging.Add(job.Path, existing);
            RefuseToReplace(job.Options.Overwrite ? [] : LayerNames(job).Where(existing.HasTable), job.Path);
            WriteLayers(existing, job);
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
        var leftovers = EarlierResults(database, job.Name).Except(names).ToList();
        if (leftovers.Count > 0)
        {
            job.Warnings.Add($"'{job.Path}' still holds layers from an earlier run, which were not updated: {string.Join(", ", leftovers)}.");
        }
    }

    private static SqliteSession Edit(string path)
    {
        var database = SqliteSession.Edit(path);
        if (database.HasTable("gpkg_contents"))
        {
            return database;
        }

        database.Dispose();
        throw WriteFailure.Of(path, "it is a database but not a GeoPackage, and replacing it would lose its tables. Delete it, or choose another name.");
    }

    /// <summary>The layers that a run with this output wrote, with or without groups.</summary>
    private static IEnumerable<string> EarlierResults(SqliteSession database, string name) =>
        database.Run("SELECT table_name FROM gpkg_contents WHERE description LIKE 'GeoIntensity %' ORDER BY 1")
            .Where(layer => layer == TableName(name) || layer.StartsWith(TableName(name + "_"), StringComparison.Ordinal));

    private static void RefuseToReplace(IEnumerable<string> layers, string path)
    {
        if (layers.FirstOrDefault() is { } layer)
        {
            throw new GeoIntensityException(FailureKind.Output, $"The layer '{layer}' already exists in '{path}'. Add --overwrite to replace it and keep the other layers, or choose another name.");
        }
    }

    /// <summary>The file's name, followed by the group's where the file holds several.</summary>
    private static string[] LayerNames(OutputJob job) => job.Layers[0].Group is null || job.NamedForGroup
        ? [TableName(job.Name)]
        : [.. SafeNames.For([.. job.Layers.Select(layer => layer.Group ?? "")]).Select(group => TableName($"{job.Name}_{group}"))];

    private static string TableName(string name) =>
        Array.Exists(ReservedPrefixes, prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)) ? "cells_" + name : name;
}
