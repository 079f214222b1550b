using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Pipeline;

public class FindingTests
{
    [Fact]
    public void Ranks_follow_the_expected_counts_and_ties_share_the_better_one()
    {
        var strips = Layer(
            Meters, Box(0, 0, 250, 1000), Box(250, 0, 500, 1000), Box(500, 0, 750, 1000), Box(750, 0, 1000, 1000));
        EventRow[] rows = [new(100, 5, Count: 3), new(300, 5, Count: 9), new(600, 5, Count: 3), new(900, 5)];

        var cells = Predict(rows, Quick with { CellSize = null, Cells = strips }).Layers[0].Cells;

        Assert.Equal([2, 1, 2, 4], cells.Select(cell => cell.Rank));
    }

    [Fact]
    public void A_burst_is_named_with_its_day_and_cell()
    {
        var riot = Scatter(400, Box(495, 495, 505, 505)).Select(row => row with { Date = Date("2024-06-12") });

        var result = Predict([.. Daily("2024-01-01", "2024-06-30", perDay: 4), .. riot], Adaptive);

        var burst = Assert.Single(result.Diagnostics, finding => finding.Code == "burst");
        Assert.Equal(Severity.Warning, burst.Severity);
        Assert.Contains("2024-06-12", burst.Message, StringComparison.Ordinal);
        Assert.Contains(result.Layers[0].Cells.MaxBy(cell => cell.Last)!.Id, burst.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_finding_that_groups_share_is_said_once_with_the_groups()
    {
        string[] groups = ["a", "b", "c", "d"];
        var rows = groups.SelectMany((group, seed) => Daily("2024-01-01", "2024-03-31", perDay: group == "d" ? 1 : 40, seed)
            .Select(row => row with { Group = group }));
        var options = Monthly with { ByGroup = true, Intervals = new() { Method = Statistics.IntervalMethod.Paper, MaxCount = 20 } };

        var result = Predict(rows, options);

        var limit =
            Assert.Single(result.Diagnostics, finding => finding.Options.Any(option => option.Name == "--max-count"));
        Assert.Equal(["a", "b", "c"], limit.Groups);
    }
}
