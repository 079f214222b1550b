using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Commands;

public sealed class InfoTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void The_suggested_command_runs_once_its_boundary_is_filled_in()
    {
        var layer = Tool.Json("info", town.Events, "--where", "kind=fire").At("layers")[0];
        Assert.Equal(Town.Inside / 4, layer.At("rows").GetInt32());
        Assert.Equal("2024-04-30", layer.At("dates")[0].At("to").GetString());

        // The tool's own response files split a line as a shell does.
        string command = layer.At("suggested_command").GetString()!;
        Assert.EndsWith("--time date --period week -o next.gpkg", command, StringComparison.Ordinal);
        File.WriteAllText(town.PathOf("run.rsp"), command["geointensity ".Length..^"-o next.gpkg".Length].Replace("BOUNDARY", $"\"{town.Area}\"", StringComparison.Ordinal));
        var run = Tool.Json("@" + town.PathOf("run.rsp"), "--method", "cell-mean", "-o", town.PathOf("next.csv"));
        Assert.Equal(17, run.At("periods").GetInt32());
    }

    [Fact]
    public void An_area_is_described_for_people()
    {
        string text = Tool.Run("info", town.Area).Succeeded();
        Assert.All(
            ["GeoJSON", "1 with a polygon", "EPSG:4326", "x 27.09 to 27.16, y 38.39 to 38.45", "predict EVENTS --area"],
            part => Assert.Contains(part, text, StringComparison.Ordinal));
    }

    [Fact]
    public void Standard_input_is_read_in_any_time_zone_and_its_copy_is_removed()
    {
        string temporary = Directory.CreateDirectory(town.PathOf("tmp")).FullName;
        var environment = new Dictionary<string, string> { ["TMPDIR"] = temporary, ["TMP"] = temporary, ["TZ"] = "Pacific/Kiritimati", ["LC_ALL"] = "tr_TR.UTF-8" };
        string output = Tool.RunWith("x^y^date\n530,123^180,456^1704499199\n", environment, "info", "-", "--delimiter", "^", "--decimal", "point", "--json").Succeeded();
        var layer = JsonSerializer.Deserialize<JsonElement>(output).At("layers")[0];
        Assert.Equal((530_123, "2024-01-05"), (layer.At("extent")[0].GetDouble(), layer.At("dates")[0].At("from").GetString()));
        Assert.Empty(Directory.GetDirectories(temporary, "geointensity-*"));
    }
}
