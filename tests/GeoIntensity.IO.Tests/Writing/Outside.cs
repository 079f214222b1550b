using System.Text.Json.Nodes;

namespace GeoIntensity.IO.Tests.Writing;

/// <summary>Asks GDAL, QGIS and Chromium what they see in a file, through the scripts beside these tests.</summary>
internal static class Outside
{
    /// <summary>The file's layers by name.</summary>
    public static JsonObject Gdal(string path) => Python("read_with_gdal.py", path).AsObject();

    /// <summary>One entry per source.</summary>
    public static JsonArray Qgis(params string[] sources) => Python("open_in_qgis.py", sources).AsArray();

    public static JsonNode Openpyxl(string path) => Python("read_with_openpyxl.py", path);

    /// <summary>What each scenario of the script saw in the folder's reports.</summary>
    public static JsonNode Chromium(string folder)
    {
        Dictionary<string, string> environment = new() { ["NODE_PATH"] = Path.Combine(Judges.NodeFolder, "node_modules") };
        var run = ExternalProcess.RunNode([Script("use_report.cjs"), folder], environment: environment);
        return JsonNode.Parse(run.Succeeded())!;
    }

    public static void Validate(string geoPackage) => ExternalProcess
        .Run(Judges.Python, ["-m", "osgeo_utils.samples.validate_gpkg", "--extra", "--warning-as-error", geoPackage])
        .Succeeded();

    public static void Sql(string path, string sql) => ExternalProcess.Run("ogrinfo", [path, "-sql", sql]).Succeeded();

    public static string[] Texts(this JsonNode? array) => [.. array!.AsArray().Select(item => item!.ToString())];

    private static JsonNode Python(string script, params string[] arguments)
    {
        Dictionary<string, string> environment = new() { ["QT_QPA_PLATFORM"] = "offscreen" };
        var run = ExternalProcess.Run(Judges.Python, [Script(script), .. arguments], environment: environment);
        return JsonNode.Parse(run.Succeeded())!;
    }

    private static string Script(string name) => Repository.PathOf("tests/GeoIntensity.IO.Tests/Writing/Scripts/" + name);
}
