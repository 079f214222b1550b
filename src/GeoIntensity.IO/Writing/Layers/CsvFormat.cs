using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Jobs;
using GeoIntensity.IO.Writing.Safety;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>
/// A table with the geometry as WKT in its last column, or without any for a series. A .csvt and a .prj tell GDAL and
/// QGIS its types and system.
/// </summary>
internal sealed class CsvFormat : IOutputFormat
{
    private int overlongShapes;

    public bool HoldsOneTable => true;

    public void Write(OutputJob job)
    {
        var table = job.TableOf(job.Kind);
        Field[] fields = [.. table.Fields];
        bool withShapes = table.Kind != LayerKind.Series;
        Field[] columns = withShapes ? [.. fields, new Field("wkt", FieldType.Text, "")] : fields;
        job.Staging.WriteText(job.Path, writer =>
        {
            writer.WriteLine(string.Join(',', columns.Select(column => CsvText.Escape(column.Name))));
            job.WriteRows(writer, table, "", (text, row) =>
            {
                WriteValues(text, fields, row);
                if (withShapes)
                {
                    WriteShape(text, row);
                }

                text.Write('\n');
            });
        });
        job.Staging.WriteText(job.Beside(".csvt"), string.Join(',', columns.Select(TypeName)) + "\n");
        if (withShapes)
        {
            WriteSystem(job);
            job.Wrote(table);
        }

        if (overlongShapes > 0)
        {
            job.Findings.Add(OutputFormatMessages.WktTooLong(job.Path, overlongShapes, CsvText.MostCharactersInExcel));
        }
    }

    private static void WriteValues(TextWriter writer, Field[] fields, TableRow row)
    {
        for (int i = 0; i < fields.Length; i++)
        {
            if (i > 0)
            {
                writer.Write(',');
            }

            if (fields[i].Number(row) is { } number)
            {
                writer.WriteExact(number);
            }
            else if (fields[i].Text(row) is { } text)
            {
                writer.Write(CsvText.Escape(text));
            }
        }
    }

    private void WriteShape(StringWriter writer, TableRow row)
    {
        writer.Write(",\"");
        int start = writer.GetStringBuilder().Length;
        var shape = row.Cell.Geometry;
        writer.Write(shape is ILineal ? "MULTILINESTRING " : "MULTIPOLYGON ");
        FeatureShapes.WriteNested(writer, shape, '(', ')', WritePoint);
        if (writer.GetStringBuilder().Length - start > CsvText.MostCharactersInExcel)
        {
            Interlocked.Increment(ref overlongShapes);
        }

        writer.Write('"');
    }

    private static void WritePoint(TextWriter writer, double x, double y)
    {
        writer.WriteExact(x);
        writer.Write(' ');
        writer.WriteExact(y);
    }

    private static string TypeName(Field field) => field.Type switch
    {
        FieldType.Text => "String",
        FieldType.Integer => "Integer64",
        FieldType.Date => "Date",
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

        string? owner = InputFiles.Owning(path, job.Options.Inputs)
            ?? InputFiles.NamedLike(path, job.Options.Inputs).FirstOrDefault(InputFiles.IsTextTable)
            ?? Array.Find(SideFiles.Spellings(job.Path, ".shp"), File.Exists);
        if (owner is null)
        {
            job.Staging.WriteText(path, crs.Wkt);
        }
        else if (!File.Exists(path) || File.ReadAllText(path) != crs.EsriWkt)
        {
            job.Findings.Add(OutputFormatMessages.NoOwnPrj(job.Path, owner, crs.Name));
        }
    }
}
