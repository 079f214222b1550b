using GeoIntensity.IO.Writing.Safety;
using GeoIntensity.IO.Writing.Styles;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shp.Writers;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>An ESRI shapefile, whose parts are replaced as a set.</summary>
internal sealed class ShapefileFormat : IOutputFormat
{
    public static readonly string[] Parts = [".shp", ".shx", ".dbf", ".prj", ".cpg"];

    /// <summary>Indexes and descriptions that GDAL, QGIS and ArcGIS add, and would go on trusting.</summary>
    private static readonly string[] Derived = [".qix", ".sbn", ".sbx", ".fbn", ".fbx", ".ain", ".aih", ".ixs", ".mxs", ".idm", ".ind", ".qpj", ".shp.xml"];

    public void Write(OutputJob job)
    {
        // The old .shp goes first and the new one comes last, so no reader ever pairs the shapes of one run with the table of another.
        SideFiles.RemoveStale(job, [.. Parts, .. Derived]);
        job.Staging.Write(job.Beside(".dbf"), stream => DbaseTable.Write(stream, job));
        job.Staging.WriteText(job.Beside(".prj"), job.Layers[0].Crs.EsriWkt);
        job.Staging.WriteText(job.Beside(".cpg"), "UTF-8");
        QgisSideFiles.Write(job);
        job.Staging.Write(job.Path, shapes => job.Staging.Write(job.Beside(".shx"), index => WriteShapes(shapes, index, job)));
    }

    /// <summary>Refuses a part that the format's 32-bit offsets cannot address.</summary>
    public static void CheckSize(long bytes, OutputJob job)
    {
        if (bytes > int.MaxValue)
        {
            throw WriteFailure.Of(job.Path, "a shapefile holds at most 2 GB. Write a .gpkg instead.");
        }
    }

    private static void WriteShapes(Stream shapes, Stream index, OutputJob job)
    {
        using var writer = new ShpPolygonWriter(shapes, index, ShapeType.Polygon);
        foreach (var cell in job.Layers.SelectMany(layer => layer.Cells))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            writer.Write(Polygons.Of(cell.Geometry));
            CheckSize(shapes.Position, job);
        }
    }
}
