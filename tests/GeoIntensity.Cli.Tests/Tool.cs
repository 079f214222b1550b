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

    public static JsonElement Json(params string[] arguments) => JsonSerializer.Deserialize<JsonElement>(Run([.. arguments, "--json"]).Succeeded());

    public static JsonElement At(this JsonElement element, string path) => path.Split('.').Aggregate(element, (parent, name) => parent.GetProperty(name));

    /// <summary>The columns of a CSV that needs no quoting.</summary>
    public static Dictionary<string, string[]> Columns(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return rows[0].Index().ToDictionary(column => column.Item, column => rows.Skip(1).Select(row => row[column.Index]).ToArray());
    }
}

/// <summary>A folder with a boundary and a table: 4 events on each of the first 121 days of 2024, then one outside and one without a location.</summary>
internal sealed class Town : IDisposable
{
    public const int Inside = 484;

    private readonly ScratchFolder scratch = new();

    public Town()
    {
        Folder = Directory.CreateDirectory(scratch.PathOf("İzmir données 2024")).FullName;
        var (random, table) = (new Random(5), new StringBuilder("lon,lat,date,KIND\n"));
        for (int i = 0; i < Inside; i++)
        {
            table.Append(CultureInfo.InvariantCulture, $"{27.1 + (0.05 * random.NextDouble() * random.NextDouble()):F6},{38.4 + (0.04 * random.NextDouble()):F6},");
            table.Append(CultureInfo.InvariantCulture, $"{new DateOnly(2024, 1, 1).AddDays(i / 4):O}T23:30:00-08:00,{(i % 4 == 0 ? "FIRE" : "theft")}\n");
        }

        File.WriteAllText(Events, table.Append("28,38.4,2024-02-01T10:00:00-08:00,theft\n,,2024-02-01T10:00:00-08:00,theft\n").ToString());
        File.WriteAllText(Area, """{"type":"Polygon","coordinates":[[[27.09,38.39],[27.16,38.39],[27.16,38.45],[27.09,38.45],[27.09,38.39]]]}""");
    }

    public string Folder { get; }

    public string Events => PathOf("çağrılar.csv");

    public string Area => PathOf("city limits.geojson");

    /// <summary>The arguments of a quick monthly run, but for its command and outputs.</summary>
    public string[] Monthly => [Events, "--area", Area, "--time", "date", "--period", "month", "--cell-size", "1.5km"];

    public string[] Files => [.. Directory.GetFileSystemEntries(Folder).Order(StringComparer.Ordinal)];

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Dispose() => scratch.Dispose();
}
