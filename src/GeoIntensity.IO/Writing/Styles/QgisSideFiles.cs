using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Writing.Styles;

/// <summary>The style and the metadata that QGIS loads from beside a shapefile or GeoJSON.</summary>
internal static class QgisSideFiles
{
    public static void Write(OutputJob job)
    {
        Stage(job, job.Beside(".qml"), QgisStyle.OfAll(job.Result));
        Stage(job, job.Beside(".qmd"), LayerMetadata.ForQgis(job.Result));
    }

    /// <summary>Somebody's own file goes only with the data that it was made for.</summary>
    private static void Stage(OutputJob job, string path, string text)
    {
        bool free = !File.Exists(path)
            || File.ReadAllText(path).Contains(QgisStyle.Signature, StringComparison.Ordinal)
            || (File.Exists(job.Path) && !InputFiles.NamedLike(path, job.Options).Any());
        if (free)
        {
            job.Staging.WriteText(path, text);
        }
        else
        {
            job.Warnings.Add($"'{path}' was not made by GeoIntensity and is kept, so QGIS will apply it to '{job.Path}'. Choose another name to get the styled layer.");
        }
    }
}
