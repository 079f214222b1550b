using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Jobs;
using GeoIntensity.IO.Writing.Safety;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shp.Writers;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>An ESRI shapefile, whose parts are replaced as a set.</summary>
internal sealed class ShapefileFormat : IOutputFormat
{
    /// <summary>Indexes and descriptions that GDAL, QGIS and ArcGIS add, and would go on trusting.</summary>
    private static readonly string[] Derived =
        [".qix", ".sbn", ".sbx", ".fbn", ".fbx", ".ain", ".aih", ".ixs", ".mxs", ".idm", ".ind", ".qpj", ".shp.xml"];

    public bool HoldsOneTable => true;

    /// <summary>
    /// The old .shp goes first and the new one comes last, so no reader ever pairs the shapes of one run with the table
    /// of another.
    /// </summary>
    public void Write(OutputJob job)
    {
        var table = WithShortNames(job.TableOf(job.Kind), job);
        RemoveOldParts(job);
        job.Staging.Write(job.Beside(".dbf"), stream => DbaseTable.Write(stream, table, job));
        job.Staging.WriteText(job.Beside(".prj"), job.Layers[0].Crs.EsriWkt);
        job.Staging.WriteText(job.Beside(".cpg"), "UTF-8");
        QgisSideFiles.Write(job, table);
        job.Staging.Write(
            job.Path, shapes => job.Staging.Write(job.Beside(".shx"), index => WriteShapes(shapes, index, table, job)));
        job.Wrote(table);
    }

    /// <summary>Refuses a part that the format's 32-bit offsets cannot address.</summary>
    public static void CheckSize(long bytes, OutputJob job)
    {
        if (bytes > int.MaxValue)
        {
            throw OutputFormatMessages.ShapefileTooLarge(job.Path);
        }
    }

    private static LayerTable WithShortNames(LayerTable table, OutputJob job)
    {
        var fields = FieldNames.Shortened(table.Fields, DbaseTable.MostNameBytes);
        var changed = table.Fields.Zip(fields).Where(pair => pair.First.Name != pair.Second.Name).ToList();
        if (changed.Count > 0)
        {
            string[] before = [.. changed.Select(pair => pair.First.Name)];
            string[] after = [.. changed.Select(pair => pair.Second.Name)];
            job.Findings.Add(OutputFormatMessages.FieldsRenamed(job.Path, before, after));
        }

        return table with { Fields = fields };
    }

    private static void RemoveOldParts(OutputJob job)
    {
        var extensions = SideFiles.ShapefileParts.Concat(Derived);
        foreach (string path in extensions.SelectMany(extension => SideFiles.Spellings(job.Path, extension)))
        {
            if (File.Exists(path) && InputFiles.Owning(path, job.Options.Inputs) is null)
            {
                job.Staging.Remove(path);
            }
        }
    }

    private static void WriteShapes(Stream shapes, Stream index, LayerTable table, OutputJob job)
    {
        void WriteAll<T>(ShpWriter<T> writer, Func<Geometry, T> prepare)
            where T : Geometry
        {
            job.InBatches(table, rows => rows.Select(row => prepare(row.Cell.Geometry)).ToList(), batch =>
            {
                batch.ForEach(writer.Write);
                CheckSize(shapes.Position, job);
            });
        }

        if (table.HasLines)
        {
            using var lines = new ShpPolyLineWriter(shapes, index, ShapeType.PolyLine);
            WriteAll(lines, FeatureShapes.AsMultiLine);
            return;
        }

        using var polygons = new ShpPolygonWriter(shapes, index, ShapeType.Polygon);
        WriteAll(polygons, Polygons.Of);
    }
}
