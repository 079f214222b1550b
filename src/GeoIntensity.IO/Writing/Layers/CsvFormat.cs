using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>A table with the geometry as WKT in its last column. A .csvt and a .prj tell GDAL and QGIS its types and system.</summary>
internal sealed class CsvFormat : IOutputFormat
{
    public void Write(OutputJob job)
    {
        var fields = Fields.Of(job.Result);
        job.Staging.WriteText(job.Path, writer =>
        {
            writer.WriteLine(string.Join(',', fields.Select(field => field.Name).Append("wkt")));
            foreach (var layer in job.Layers)
            {
                foreach (var cell in layer.Cells)
                {
                    job.Cancellation.ThrowIfCancellationRequested();
                    WriteRow(writer, fields, layer, cell);
                }
            }
        });
        job.Staging.WriteText(job.Beside(".csvt"), string.Join(',', fields.Select(TypeName).Append("String")) + "\n");
        WriteSystem(job);
    }

    private static void WriteRow(TextWriter writer, List<Field> fields, CellLayer layer, CellResult cell)
    {
        foreach (var field in fields)
        {
            if (field.Type == FieldType.Text)
            {
                writer.Write(CsvText.Escape(field.Text(layer, cell)));
            }
            else if (field.Number(cell) is { } number)
            {
                writer.WriteExact(number);
            }

            writer.Write(',');
        }

        writer.Write("\"MULTIPOLYGON ");
        Polygons.WriteNested(writer, cell.Geometry, '(', ')', (x, y) =>
        {
            writer.WriteExact(x);
            writer.Write(' ');
            writer.WriteExact(y);
        });
        writer.WriteLine('"');
    }

    private static string TypeName(Field field) => field.Type switch
    {
        FieldType.Text => "String",
        FieldType.Integer => "Integer64",
        _ => "Real",
    };

    /// <summary>A shapefile or an input table of the same name owns the .prj, and writing it would move that data.</summary>
    private static void WriteSystem(OutputJob job)
    {
        string path = job.Beside(".prj");
        var crs = job.Layers[0].Crs;
        if (job.Staging.Has(job.Beside(".shp")))
        {
            return;
        }

        string? owner = InputFiles.Owning(path, job.Options)
            ?? InputFiles.NamedLike(path, job.Options).FirstOrDefault(InputFiles.IsTextTable)
            ?? Array.Find(SideFiles.Spellings(job.Path, ".shp"), File.Exists);
        if (owner is null)
        {
            job.Staging.WriteText(path, crs.Wkt);
        }
        else if (!File.Exists(path) || File.ReadAllText(path) != crs.EsriWkt)
        {
            job.Warnings.Add($"'{job.Path}' has no .prj of its own, because that name belongs to '{owner}'. Its coordinates are in {crs.Name}.");
        }
    }
}
