using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Qgis;

/// <summary>Builds the plugin's zip and runs every scenario in one headless QGIS, which is slow to start.</summary>
public sealed class PluginSession : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Lazy<JsonElement> outcomes;

    public PluginSession() => outcomes = new(RunScenarios);

    public JsonElement this[string scenario] => outcomes.Value.GetProperty(scenario);

    public string PathOf(string name) => scratch.PathOf(name);

    public void Dispose() => scratch.Dispose();

    private JsonElement RunScenarios()
    {
        string zip = ExternalProcess.Run(Judges.Python, [Repository.PathOf("src/qgis/build_zip.py"), scratch.Root]).Succeeded().Trim();
        string[] arguments = [Repository.PathOf("tests/GeoIntensity.Cli.Tests/Qgis/plugin_scenarios.py"), zip, Path.ChangeExtension(Tool.Assembly, null), Repository.PathOf("sampledata"), scratch.Root];
        var environment = new Dictionary<string, string> { ["QT_QPA_PLATFORM"] = "offscreen", ["XDG_CONFIG_HOME"] = scratch.Root, ["TMPDIR"] = scratch.Root };
        return JsonSerializer.Deserialize<JsonElement>(ExternalProcess.Run(Judges.Python, arguments, environment: environment).Succeeded());
    }
}
