using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Qgis;

/// <summary>Scripts and saved models keep working: released.json lists what they rely on, and may only grow.</summary>
[Collection(nameof(PluginSession))]
public class PluginReleaseTests(PluginSession qgis)
{
    private static readonly JsonElement Released = JsonSerializer.Deserialize<JsonElement>(
        File.ReadAllText(Repository.PathOf("tests/GeoIntensity.Cli.Tests/Qgis/released.json")));

    [JudgedFact(Judge.Qgis)]
    public void Released_parameters_keep_their_names_types_defaults_and_the_order_of_their_options()
    {
        Assert.All(ReleasedEntries("parameters"), entry =>
        {
            var (released, current) = (entry.Released, entry.Current);

            Assert.Equal(released.At("type").GetString(), current.At("type").GetString());
            Assert.Equal(released.GetProperty("default").ToString(), current.GetProperty("default").ToString());
            Assert.True(current.At("optional").GetBoolean() || !released.At("optional").GetBoolean());
            Assert.Equal(OptionsOf(released), OptionsOf(current).Take(OptionsOf(released).Length));
        });
    }

    [JudgedFact(Judge.Qgis)]
    public void A_new_parameter_of_a_released_algorithm_can_be_left_out()
    {
        var added =
            from algorithm in Released.EnumerateObject()
            from parameter in qgis["signatures"].GetProperty(algorithm.Name).At("parameters").EnumerateObject()
            where !algorithm.Value.At("parameters").TryGetProperty(parameter.Name, out _)
            where !parameter.Value.At("optional").GetBoolean()
            where parameter.Value.GetProperty("default").ValueKind == JsonValueKind.Null
            select $"{algorithm.Name} {parameter.Name}";

        Assert.Empty(added);
    }

    [JudgedFact(Judge.Qgis)]
    public void Released_outputs_keep_their_names_and_types() =>
        Assert.All(ReleasedEntries("outputs"), entry => Assert.Equal(entry.Released.GetString(), entry.Current.GetString()));

    private static string?[] OptionsOf(JsonElement parameter) =>
        parameter.TryGetProperty("options", out var options) ? [.. options.EnumerateArray().Select(one => one.GetString())] : [];

    private IEnumerable<(string Name, JsonElement Released, JsonElement Current)> ReleasedEntries(string list) =>
        from algorithm in Released.EnumerateObject()
        from entry in algorithm.Value.At(list).EnumerateObject()
        let current = qgis["signatures"].GetProperty(algorithm.Name).At(list).GetProperty(entry.Name)
        select ($"{algorithm.Name} {entry.Name}", entry.Value, current);
}
