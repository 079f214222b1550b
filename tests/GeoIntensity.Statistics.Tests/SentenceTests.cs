namespace GeoIntensity.Statistics.Tests;

public class SentenceTests
{
    private static readonly DiagnosticCode Code = new("sample", "A sample.");

    [Fact]
    public void Holes_become_the_place_and_the_values()
    {
        string file = "a.csv";
        int row = 1200;
        long lateRows = 3;
        var last = new DateOnly(2024, 3, 1);

        var found = Code.Warning($"{file}, row {row}: {lateRows:#row} are late. Give `--to {last}`.");

        Assert.Equal("a.csv, row 1,200: 3 rows are late. Give --to 2024-03-01.", found.Message);
        Assert.Equal(("a.csv", 1200L), (found.File, found.Row));
        Assert.Equal([new("late_rows", 3L), new("last", "2024-03-01")], found.Values.ToArray<KeyValuePair<string, object>>());
        Assert.Equal(new OptionMention { Name = "--to", Value = "2024-03-01" }, Assert.Single(found.Options));
    }

    [Fact]
    public void A_users_text_stays_text()
    {
        string name = "`--x` {0} }{";

        var found = Code.Note($"{name} needs `--where {name}`.");

        Assert.Equal("`--x` {0} }{ needs --where '`--x` {0} }{'.", found.Message);
        Assert.Equal("`--x` {0} }{ needs Filter.", found.Describe(_ => "Filter"));
    }

    [Fact]
    public void A_finding_inside_another_keeps_its_options()
    {
        var inner = Code.Note($"Give `--to` {{or}} `--from`.");

        var outer = Code.Warning($"`--from` is late. {inner}");

        Assert.Equal("from is late. Give to {or} from.", outer.Describe(option => option.Name[2..]));
    }

    [Fact]
    public void Setting_the_warnings_keeps_the_facts_of_those_that_stay()
    {
        var estimate = new IntervalEstimate([], [], []) { Diagnostics = [Code.Note($"Seen."), Code.Warning($"Kept.")] };

        var changed = estimate with { Warnings = [.. estimate.Warnings, "Added."] };

        Assert.Equal(["Kept.", "Added."], changed.Warnings);
        Assert.Equal(["sample", "sample", "callers-own"], changed.Diagnostics.Select(found => found.Code));
    }
}
