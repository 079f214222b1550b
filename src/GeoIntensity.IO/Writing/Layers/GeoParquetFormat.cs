using System.Text.Json.Nodes;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.GeoPackage;
using GeoIntensity.IO.Writing.Jobs;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>GeoParquet 1.1, with the geometry as WKB in the last column.</summary>
internal sealed class GeoParquetFormat : IOutputFormat
{
    public bool HoldsOneTable => true;

    public void Write(OutputJob job)
    {
        var table = job.TableOf(job.Kind);

        // The usual name, unless a field of the user's has it. No field can have the other.
        bool isTaken = table.Fields.Any(field => field.Name.Equals("geometry", StringComparison.OrdinalIgnoreCase));
        string geometry = isTaken ? FeatureRows.GeometryColumn : "geometry";
        var extent = new Envelope();
        byte[] Encode(TableRow row)
        {
            var shape = row.Cell.Geometry;
            extent.ExpandToInclude(shape.EnvelopeInternal);
            return GeometryBlob.Wkb(shape);
        }

        OutputColumn<TableRow>[] columns =
        [
            .. table.Fields.Select(field => new OutputColumn<TableRow>(field.Name, field.Type, field.ValueOf)),
            new(geometry, Type: null, Encode),
        ];
        Dictionary<string, string> Metadata() => new() { ["geo"] = Describe(table, geometry, extent) };

        job.Staging.Write(job.Path, stream => ParquetFile.Write(stream, columns, table.Rows, Metadata));
        QgisSideFiles.Write(job, table);
        job.Wrote(table);
    }

    private static string Describe(LayerTable table, string geometry, Envelope extent)
    {
        var column = new JsonObject
        {
            ["encoding"] = "WKB",
            ["geometry_types"] = new JsonArray(JsonValue.Create(FeatureShapes.TypeName(table.HasLines))),
            ["crs"] = JsonNode.Parse(table.Layers[0].Crs.ProjJson),
        };
        if (!extent.IsNull)
        {
            column["bbox"] = new JsonArray(extent.MinX, extent.MinY, extent.MaxX, extent.MaxY);
        }

        var columns = new JsonObject { [geometry] = column };
        return new JsonObject { ["version"] = "1.1.0", ["primary_column"] = geometry, ["columns"] = columns }.ToJsonString();
    }
}
