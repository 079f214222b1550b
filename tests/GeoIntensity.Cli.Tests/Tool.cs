using System.Globalization;
using System.Text;
using System.Text.Json;

namespace GeoIntensity.Cli.Tests;

/// <summary>Runs the real executable.</summary>
internal static class Tool
{
    public static string Host => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static string Assembly => Path.Combine(AppContext.BaseDirectory, "GeoIntensity.Cli.dll");

    public static ProcessResult Run(params string[] arguments) => RunWith("", null, arguments);

    public static ProcessResult RunWith(string input, Dictionary<string, string>? environment, params string[] arguments) =>
        ExternalProcess.Run(Host, [Assembly, .. arguments], input, environment);

    public static JsonElement Json(params string[] arguments) =>
        JsonSerializer.Deserialize<JsonElement>(Run([.. arguments, "--json"]).Succeeded());

    public static JsonElement At(this JsonElement element, string path) =>
        path.Split('.').Aggregate(element, (parent, name) => parent.GetProperty(name));

    /// <summary>The columns of a CSV that needs no quoting.</summary>
    public static Dictionary<string, string[]> Columns(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        string[] Column(int index) => [.. rows.Skip(1).Select(row => row[index])];

        return rows[0].Index().ToDictionary(column => column.Item, column => Column(column.Index));
    }
}

/// <summary>
/// A folder with a boundary and a table: 4 events on each of the first 121 days of 2024, then one outside and one
/// without a location.
/// </summary>
internal sealed class Town : IDisposable
{
    public const int Inside = 484;

    private readonly ScratchFolder scratch = new();

    public Town()
    {
        Folder = Directory.CreateDirectory(scratch.PathOf("İzmir données 2024")).FullName;
        var random = new Random(5);
        var table = new StringBuilder("lon,lat,date,KIND\n");
        for (int i = 0; i < Inside; i++)
        {
            double lon = 27.1 + (0.05 * random.NextDouble() * random.NextDouble());
            double lat = 38.4 + (0.04 * random.NextDouble());
            var day = new DateOnly(2024, 1, 1).AddDays(i / 4);
            string kind = i % 4 == 0 ? "FIRE" : "theft";
            table.Append(CultureInfo.InvariantCulture, $"{lon:F6},{lat:F6},{day:O}T23:30:00-08:00,{kind}\n");
        }

        table.Append("28,38.4,2024-02-01T10:00:00-08:00,theft\n,,2024-02-01T10:00:00-08:00,theft\n");
        File.WriteAllText(Events, table.ToString());
        File.WriteAllText(Area, Strip(27.09, 27.16));
    }

    public string Folder { get; }

    public string Events => PathOf("çağrılar.csv");

    public string Area => PathOf("city limits.geojson");

    /// <summary>The arguments of a quick monthly run, but for its command and outputs.</summary>
    public string[] Monthly => [Events, "--area", Area, "--time", "date", "--period", "month", "--cell-size", "1.5km"];

    public string[] Files => [.. Directory.GetFileSystemEntries(Folder).Order(StringComparer.Ordinal)];

    /// <summary>The town between two longitudes, as GeoJSON.</summary>
    public static string Strip(double west, double east) => string.Create(
        CultureInfo.InvariantCulture,
        $$"""
        {"type":"Polygon","coordinates":[
        [[{{west}},38.39],[{{east}},38.39],[{{east}},38.45],[{{west}},38.45],[{{west}},38.39]]]}
        """);

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Dispose() => scratch.Dispose();
}
