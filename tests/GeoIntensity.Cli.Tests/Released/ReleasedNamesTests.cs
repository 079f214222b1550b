using System.Text.Json;
using GeoIntensity.Cli.Tests.Project;

namespace GeoIntensity.Cli.Tests.Released;

/// <summary>
/// Scripts depend on flags, fields and JSON members. Each names-COMMIT.json lists those that a release gave for a set of
/// runs, and diagnostic-keys.txt the codes and their values. Add to them at each release, and never take anything out.
/// </summary>
public class ReleasedNamesTests
{
    private static readonly string Folder = Repository.PathOf("tests/GeoIntensity.Cli.Tests/Released");

    private static readonly JsonElement[] Releases =
        [.. Directory.GetFiles(Folder, "names-*.json").Order().Select(path => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(path)))];

    private static readonly JsonElement[] FrozenRuns = [.. Releases.SelectMany(release => release.At("runs").EnumerateArray())];

    public static TheoryData<int> Runs => [.. Enumerable.Range(0, FrozenRuns.Length)];

    [Fact]
    public void Every_released_diagnostic_keeps_its_code_and_the_keys_of_its_values()
    {
        var today = DiagnosticKeys.Of(Product.All.Select(product => product.Assembly));
        string[][] released = [.. File.ReadLines(Path.Combine(Folder, "diagnostic-keys.txt")).Select(line => line.Split(' '))];

        Assert.True(released.Length > 100);
        Assert.Empty(released.Select(words => words[0]).Except(today.Keys));
        var lost = released.SelectMany(words => words[1..].Except(today[words[0]]).Select(key => $"{words[0]}: {key}"));
        Assert.True(!lost.Any(), string.Join('\n', lost));
    }

    [Fact]
    public void Every_released_flag_is_still_taken()
    {
        foreach (var released in Releases.SelectMany(release => release.At("flags").EnumerateObject()))
        {
            var command = Program.Commands().Single(command => command.Name == released.Name);
            var flags = command.Options.SelectMany(option => option.Aliases.Append(option.Name));

            Assert.NotEmpty(Words(released.Value));
            Assert.Empty(Words(released.Value).Except(flags));
        }
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void Every_released_member_and_field_is_still_written(int number)
    {
        using var scratch = new ScratchFolder();
        var run = FrozenRuns[number];
        string[] fields = Words(run.At("fields"));
        string[] output = fields.Length > 0 ? ["-o", scratch.PathOf("out.csv")] : [];
        var command = Words(run.At("command")).Select(word => word.Contains('/') ? Repository.PathOf(word) : word);

        var summary = Tool.Json([.. command, .. output]);

        Assert.Empty(Words(run.At("members")).Except(PathsIn(summary, "")));
        if (fields.Length > 0)
        {
            string[] header = File.ReadLines(scratch.PathOf("out.csv")).First().Split(',');
            Assert.Equal(fields, header.Intersect(fields));
        }
    }

    private static string[] Words(JsonElement lines) =>
        [.. lines.EnumerateArray().SelectMany(line => line.GetString()!.Split(' '))];

    private static IEnumerable<string> PathsIn(JsonElement value, string prefix) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject()
            .SelectMany(member => PathsIn(member.Value, $"{prefix}{member.Name}.").Prepend(prefix + member.Name)),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => PathsIn(item, prefix)),
        _ => [],
    };
}
