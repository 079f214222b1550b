using System.Text.Encodings.Web;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Jobs;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>A feature collection as in RFC 7946, with one feature a line.</summary>
internal sealed class GeoJsonFormat : IOutputFormat
{
    /// <summary>From here on a whole number prints with an exponent, which marks it as real.</summary>
    private const double LeastWithExponent = 1e15;

    public bool HoldsOneTable => true;

    public void Write(OutputJob job)
    {
        var crs = job.Layers[0].Crs;
        bool keepsCrs = crs.EpsgCode != 4326 && (crs.IsLocal || job.Options.KeepCrs);
        var table = job.TableOf(job.Kind);
        if (keepsCrs)
        {
            job.Findings.Add(crs.IsLocal
                ? OutputFormatMessages.PlanarGeoJson(job.Path)
                : OutputFormatMessages.ProjectedGeoJson(job.Path, crs.Name));
        }
        else
        {
            var inDegrees = job.Layers.Select(layer => layer.To(CoordinateSystem.Wgs84, job.Cancellation));
            table = table with { Layers = [.. inDegrees] };
        }

        Field[] fields = [.. table.Fields];
        string[] keys = [.. fields.Select((field, i) => $"{(i == 0 ? "" : ",")}{Quote(field.Name)}:")];
        job.Staging.WriteText(job.Path, writer =>
        {
            writer.Write("{\"type\":\"FeatureCollection\",");
            if (keepsCrs)
            {
                // The member from before RFC 7946. GDAL also takes WKT as the name.
                string name = crs.EpsgCode is { } code ? "urn:ogc:def:crs:EPSG::" + Numbers.Exact(code) : crs.Wkt;
                writer.Write($"\"crs\":{{\"type\":\"name\",\"properties\":{{\"name\":{Quote(name)}}}}},");
            }

            writer.Write("\"features\":[\n");
            job.WriteRows(writer, table, ",\n", (text, row) => WriteFeature(text, fields, keys, row));
            writer.Write("\n]}\n");
        });
        QgisSideFiles.Write(job, table);
        job.Wrote(table);
    }

    private static void WriteFeature(TextWriter writer, Field[] fields, string[] keys, TableRow row)
    {
        writer.Write("{\"type\":\"Feature\",\"properties\":{");
        for (int i = 0; i < fields.Length; i++)
        {
            writer.Write(keys[i]);
            WriteValue(writer, fields[i], row);
        }

        var shape = row.Cell.Geometry;
        writer.Write("},\"geometry\":{\"type\":\"");
        writer.Write(FeatureShapes.TypeName(lines: shape is ILineal));
        writer.Write("\",\"coordinates\":");
        FeatureShapes.WriteNested(writer, shape, '[', ']', WritePoint);
        writer.Write("}}");
    }

    private static void WritePoint(TextWriter writer, double x, double y)
    {
        writer.Write('[');
        writer.WriteExact(x);
        writer.Write(',');
        writer.WriteExact(y);
        writer.Write(']');
    }

    private static void WriteValue(TextWriter writer, Field field, TableRow row)
    {
        if (field.Number(row) is not { } number)
        {
            writer.Write(field.Text(row) is { } text ? Quote(text) : "null");
            return;
        }

        // Readers guess a column's type from its values, so a whole real number keeps its point.
        writer.WriteExact(number);
        if (field.Type == FieldType.Real && double.IsInteger(number) && Math.Abs(number) < LeastWithExponent)
        {
            writer.Write(".0");
        }
    }

    private static string Quote(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";
}
