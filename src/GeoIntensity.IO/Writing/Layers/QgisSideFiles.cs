using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Presenting.Qgis;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Jobs;
using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>The style and the metadata that QGIS loads from beside a shapefile, GeoJSON or GeoParquet.</summary>
internal static class QgisSideFiles
{
    public static void Write(OutputJob job, LayerTable table)
    {
        Stage(job, job.Beside(".qml"), new QgisStyle(job.View, table).OfAll());
        Stage(job, job.Beside(".qmd"), LayerMetadata.ForQgis(job.View));
    }

    /// <summary>Somebody's own file goes only with the data that it was made for.</summary>
    private static void Stage(OutputJob job, string path, string text)
    {
        bool free = !File.Exists(path)
            || File.ReadAllText(path).Contains(QgisStyle.Signature, StringComparison.Ordinal)
            || (File.Exists(job.Path) && !InputFiles.NamedLike(path, job.Options.Inputs).Any());
        if (free)
        {
            job.Staging.WriteText(path, text);
        }
        else
        {
            job.Findings.Add(OutputFormatMessages.StyleKept(path, job.Path));
        }
    }
}
