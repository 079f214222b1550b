using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Qgis;

/// <summary>Builds the plugin's zip and runs every scenario in one headless QGIS, which is slow to start.</summary>
public sealed class PluginSession : IDisposable
{
    /// <summary>The gorillas' sanctuary, cut along a line of longitude.</summary>
    private const string Halves = """
        {"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:32632"}},"features":[
        {"type":"Feature","properties":{"name":"west"},"geometry":{"type":"Polygon","coordinates":
          [[[580000,674000],[583200,674000],[583200,679000],[580000,679000],[580000,674000]]]}},
        {"type":"Feature","properties":{"name":"east"},"geometry":{"type":"Polygon","coordinates":
          [[[583200,674000],[586000,674000],[586000,679000],[583200,679000],[583200,674000]]]}}]}
        """;

    private readonly ScratchFolder scratch = new();
    private readonly Lazy<JsonElement> outcomes;

    public PluginSession()
    {
        File.WriteAllText(PathOf("halves.geojson"), Halves);
        outcomes = new(() => RunScenarios([], ""));
    }

    public JsonElement this[string scenario]
    {
        get
        {
            var outcome = outcomes.Value.GetProperty(scenario);
            Assert.False(outcome.TryGetProperty("broke", out var traceback), traceback.ToString());
            return outcome;
        }
    }

    public static string[] Texts(JsonElement list) => [.. list.EnumerateArray().Select(text => text.ToString())];

    public string PathOf(string name) => scratch.PathOf(name);

    public string LogOf(string scenario) => this[scenario].At("log").GetString()!;

    /// <summary>The log of a scenario that has to fail, and open nothing.</summary>
    public string FailureOf(string scenario)
    {
        Assert.False(this[scenario].At("ok").GetBoolean());
        Assert.Equal(0, this[scenario].At("layers").GetArrayLength());
        return LogOf(scenario);
    }

    /// <summary>The layers that a scenario opened, from the top of the Layers panel down.</summary>
    public JsonElement[] LayersOf(string scenario)
    {
        Assert.True(this[scenario].At("ok").GetBoolean(), LogOf(scenario));
        return [.. this[scenario].At("layers").EnumerateArray()];
    }

    public JsonElement OnlyLayerOf(string scenario) => Assert.Single(LayersOf(scenario));

    /// <summary>What a scenario left in the message bar.</summary>
    public JsonElement MessageOf(string scenario) => Assert.Single(this[scenario].At("messages").EnumerateArray());

    /// <summary>Runs, in a QGIS of its own, the one scenario that needs a server.</summary>
    public JsonElement RunWithDatabase(string port, string password) =>
        RunScenarios(["database"], $"{port} {password}").At("database");

    public void Dispose() => scratch.Dispose();

    private JsonElement RunScenarios(string[] only, string server)
    {
        string builder = Repository.PathOf("src/qgis/build_zip.py");
        string[] publisher = ["--email=maps@example.org", "--tracker=https://example.org/our%20issues"];
        string zip = ExternalProcess.Run(Judges.Python, [builder, scratch.Root, .. publisher]).Succeeded().Trim();
        string script = Repository.PathOf("tests/GeoIntensity.Cli.Tests/Qgis/plugin_scenarios.py");
        string tool = Path.ChangeExtension(Tool.Assembly, null);
        var environment = new Dictionary<string, string>
        {
            ["QT_QPA_PLATFORM"] = "offscreen",
            ["XDG_CONFIG_HOME"] = scratch.Root,
            ["TMPDIR"] = scratch.Root,
            ["TEST_SERVER"] = server,

            // QGIS would otherwise leave a raster's statistics beside the sample data.
            ["GDAL_PAM_ENABLED"] = "NO",
        };
        string[] arguments = [script, zip, tool, Repository.PathOf("."), scratch.Root, .. only];
        string printed = ExternalProcess.Run(Judges.Python, arguments, environment: environment).Succeeded();
        return JsonSerializer.Deserialize<JsonElement>(printed);
    }
}

/// <summary>The plugin's tests share one session.</summary>
[CollectionDefinition(nameof(PluginSession))]
public sealed class SharedPluginSession : ICollectionFixture<PluginSession>;
