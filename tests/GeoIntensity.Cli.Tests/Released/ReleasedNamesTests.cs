using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Released;

/// <summary>
/// Scripts depend on flags, fields and JSON members. names.json lists those that commit 18b9448 gave for a set of
/// runs. Add to it at each release, and never take anything out.
/// </summary>
public class ReleasedNamesTests
{
    private static readonly JsonElement Frozen = JsonSerializer.Deserialize<JsonElement>(
        File.ReadAllText(Repository.PathOf("tests/GeoIntensity.Cli.Tests/Released/names.json")));

    public static TheoryData<int> Runs => [.. Enumerable.Range(0, Frozen.At("runs").GetArrayLength())];

    [Fact]
    public void Every_released_flag_is_still_taken()
    {
        foreach (var released in Frozen.At("flags").EnumerateObject())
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
        var run = Frozen.At("runs")[number];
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
