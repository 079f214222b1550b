using GeoIntensity.Grids;
using GeoIntensity.Results;
using GeoIntensity.Statistics;

namespace GeoIntensity.Tests.Pipeline;

/// <summary>What keeps a large run small, and tells the user how it is going.</summary>
public class LargeRunTests
{
    private const long Gigabyte = 1_000_000_000;

    [Fact]
    public void Packed_counts_come_back_as_they_were()
    {
        int[]?[] histories =
        [
            null, [0, 0, 0, 0], [127, 128, 0, 1], [16_383, 16_384, int.MaxValue, 0], null, [0, 0, 0, 256], [0, 0, 0, 0],
        ];

        var packed = new PackedCounts(histories);

        Assert.Equal(histories, histories.Select((_, place) => packed[place]));
    }

    [Fact]
    public void Packed_intervals_and_changes_come_back_as_they_were()
    {
        CellInterval[] intervals =
        [
            new(null, 0, int.MaxValue, Capped: true) { DataDistance = 250.5 },
            new(0, 0, 0, Capped: false) { Observed = true, Chance = 0 },
            new(3.25, 1, 7, Capped: false) { Observed = true, Chance = 0.9, CredibleLow = 2, CredibleHigh = 5 },
        ];
        PlaceChange?[] changes = [null, new() { Change = 0.5, Trend = -1 }, new() { Change = 2, Trend = 1 }];

        var packedIntervals = new PackedIntervals(intervals);
        var packedChanges = new PackedChanges(changes);

        Assert.Equal(intervals, intervals.Select((_, place) => packedIntervals[place]));
        Assert.Equal(changes, changes.Select((_, place) => packedChanges[place]));
    }

    [Fact]
    public void Every_member_of_an_interval_and_of_a_change_is_packed()
    {
        // A new member needs a column in PackedIntervals or PackedChanges, or no layer would have it.
        Assert.Equal(9, typeof(CellInterval).GetProperties().Length);
        Assert.Equal(2, typeof(PlaceChange).GetProperties().Length);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Progress_through_all_steps_and_groups_is_one_rising_stage(int groups)
    {
        var rows = Scene.Daily("2024-01-01", "2024-04-30", perDay: 6).Select((row, i) => row with { Group = $"{i % groups}" });
        var options = Scene.Adaptive with { ByGroup = groups > 1, Threads = 1 };
        var seen = new Updates();

        Analysis.Predict([new EventList(rows, Scene.Meters)], Scene.Square, options, seen);

        ProgressUpdate[] fitting = [.. seen.SkipWhile(update => update.Stage != "intervals").Skip(1)];
        double[] shares = [.. fitting.Select(update => (double)update.Done / update.Total)];
        Assert.All(fitting, update => Assert.Equal("intervals", update.Stage));
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[0], 0, 0.1);
        Assert.Equal(1, shares[^1]);
    }

    [Theory]
    [InlineData(1_000_000, 12, 1, 2)]
    [InlineData(1_000_000, 12, 10, 3)]
    [InlineData(5_000_000, 52, 10, 16)]
    public void A_run_that_fits_is_not_refused(int cells, int periods, int groups, int gigabytes) =>
        Assert.Null(Record.Exception(() => MemoryLimit.RequireRun(cells, periods, groups, true, gigabytes * Gigabyte)));

    [Fact]
    public void A_run_that_cannot_fit_is_refused_with_its_size_and_a_remedy()
    {
        var failure = Assert.Throws<GeoIntensityException>(() => MemoryLimit.RequireRun(1_000_000, 250, 40, true, 2 * Gigabyte));

        Assert.Equal(FailureKind.Usage, failure.Kind);
        Assert.Matches(@"^1,000,000 cells over 250 periods in 40 groups need about \d\.\d+ GB .* may use 2\.0 GB", failure.Message);
        Assert.Contains("--where", failure.Message, StringComparison.Ordinal);
    }

    private sealed class Updates : List<ProgressUpdate>, IProgress<ProgressUpdate>
    {
        public void Report(ProgressUpdate value) => Add(value);
    }
}
