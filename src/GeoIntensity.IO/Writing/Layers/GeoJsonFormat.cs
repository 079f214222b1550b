using System.Text.Encodings.Web;
using GeoIntensity.IO.Writing.Styles;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>A feature collection as in RFC 7946, with one feature a line.</summary>
internal sealed class GeoJsonFormat : IOutputFormat
{
    public void Write(OutputJob job)
    {
        var fields = Fields.Of(job.Result);
        var crs = job.Layers[0].Crs;
        bool keep = crs.EpsgCode != 4326 && (crs.IsLocal || job.Options.KeepCrs);
        if (keep)
        {
            job.Warnings.Add(crs.IsLocal
                ? $"'{job.Path}' keeps the plain planar coordinates, but most programs take GeoJSON to be longitude and latitude. A .gpkg is safer."
                : $"'{job.Path}' is in {crs.Name}, as asked. QGIS reads that, but standard GeoJSON is in WGS 84 and web maps expect it.");
        }

        // All groups have the same cells, so these are moved once.
        var places = (keep ? job.Layers[0] : job.Layers[0].To(CoordinateSystem.Wgs84, job.Cancellation)).Cells;
        job.Staging.WriteText(job.Path, writer =>
        {
            writer.Write("{\"type\":\"FeatureCollection\",");
            if (keep)
            {
                // The member from before RFC 7946. GDAL also takes WKT as the name.
                string name = crs.EpsgCode is { } code ? "urn:ogc:def:crs:EPSG::" + Numbers.Exact(code) : crs.Wkt;
                writer.Write($"\"crs\":{{\"type\":\"name\",\"properties\":{{\"name\":{Quote(name)}}}}},");
            }

            writer.Write("\"features\":[");
            string separator = "\n";
            foreach (var layer in job.Layers)
            {
                foreach (var (cell, place) in layer.Cells.Zip(places))
                {
                    job.Cancellation.ThrowIfCancellationRequested();
                    writer.Write(separator);
                    WriteFeature(writer, fields, layer, cell with { Geometry = place.Geometry, CenterX = place.CenterX, CenterY = place.CenterY });
                    separator = ",\n";
                }
            }

            writer.Write("\n]}\n");
        });
        QgisSideFiles.Write(job);
    }

    private static void WriteFeature(TextWriter writer, List<Field> fields, CellLayer layer, CellResult cell)
    {
        writer.Write("{\"type\":\"Feature\",\"properties\":{");
        for (int i = 0; i < fields.Count; i++)
        {
            writer.Write(i == 0 ? "\"" : ",\"");
            writer.Write(fields[i].Name);
            writer.Write("\":");
            WriteValue(writer, fields[i], layer, cell);
        }

        writer.Write("},\"geometry\":{\"type\":\"MultiPolygon\",\"coordinates\":");
        Polygons.WriteNested(writer, cell.Geometry, '[', ']', (x, y) =>
        {
            writer.Write('[');
            writer.WriteExact(x);
            writer.Write(',');
            writer.WriteExact(y);
            writer.Write(']');
        });
        writer.Write("}}");
    }

    private static void WriteValue(TextWriter writer, Field field, CellLayer layer, CellResult cell)
    {
        if (field.Type == FieldType.Text)
        {
            writer.Write(Quote(field.Text(layer, cell)));
        }
        else if (field.Number(cell) is { } number)
        {
            // Readers guess a column's type from its values, so a whole real number keeps its point.
            writer.WriteExact(number);
            writer.Write(field.Type == FieldType.Real && double.IsInteger(number) && Math.Abs(number) < 1e15 ? ".0" : "");
        }
        else
        {
            writer.Write("null");
        }
    }

    private static string Quote(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";
}
