using GeoIntensity.Counting;
using GeoIntensity.HotSpots;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.HotSpots;

public class PeakTests
{
    private static readonly AnalysisOptions Quarters = new() { CellSize = 250, Period = Period.Quarter };

    [Fact]
    public void A_night_spot_has_its_hours_and_a_spot_like_the_map_has_none()
    {
        var random = new Random(1);
        EventRow Night(EventRow row)
        {
            var begins = Date("2023-01-06").AddDays((7 * random.Next(51)) + random.Next(2)).ToDateTime(new TimeOnly(22, 0));
            var at = begins.AddMinutes(random.Next(5 * 60));
            return row with { Date = DateOnly.FromDateTime(at), Time = TimeOnly.FromDateTime(at) };
        }

        var peaks = Peaks([.. ByDay(Box(0, 0, 1000, 1000), 2000, random), .. ByDay(Box(790, 790, 810, 810), 200, random),
            .. Scatter(90, Box(190, 190, 210, 210)).Select(Night)]);

        Assert.Equal([null, "Fri and Sat 22:00-03:00"], peaks);
    }

    [Fact]
    public void Neither_padded_midnights_nor_the_rows_of_one_incident_are_a_peak()
    {
        var random = new Random(2);
        var padded = ByDay(Box(790, 790, 810, 810), 300, random).Select(
            (row, i) => i % 2 == 0 ? row with { Time = TimeOnly.MinValue } : row);
        var incident = Enumerable.Repeat(new EventRow(200, 200, Date("2023-05-05")) { Time = new TimeOnly(3, 30) }, 30);

        var peaks = Peaks([.. ByDay(Box(0, 0, 1000, 1000), 2000, random), .. padded, .. incident,
            .. ByDay(Box(190, 190, 210, 210), 60, random)]);

        Assert.Equal([null, null], peaks);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(40)]
    [InlineData(400)]
    public void Under_one_in_a_hundred_spots_like_the_map_get_hours(int events)
    {
        var random = new Random(events);
        double[] Week(int count)
        {
            var week = new double[HourCounts.HoursInWeek];
            for (int i = 0; i < count; i++)
            {
                week[(24 * random.Next(7)) + DaytimeHour(random)]++;
            }

            return week;
        }

        double[] rest = Week(10_000);
        bool HasPeak(double[] spot) => PeakHours.Find(spot, [.. rest.Zip(spot, (a, b) => a + b)]) is not null;

        Assert.InRange(Enumerable.Range(0, 600).Count(_ => HasPeak(Week(events))), 0, 5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    [InlineData(5)]
    public void The_week_leaves_out_a_time_that_stands_for_unknown_ones(int hour)
    {
        var rows = ByDay(Box(0, 0, 1000, 1000), 1500, new Random(4))
            .Select((row, i) => i % 3 == 0 ? row with { Time = new TimeOnly(hour, 0) } : row);

        var week = Predict(rows, Quick).Layers[0].Week!;

        Assert.Equal(1 / 3.0, week.UntimedShare, tolerance: 0.01);
        Assert.InRange(Enum.GetValues<DayOfWeek>().Sum(day => week.At(day, hour)), 0, 100);
    }

    /// <summary>Most are in the afternoon.</summary>
    private static int DaytimeHour(Random random) => (3 + random.Next(13) + random.Next(13)) % 24;

    private static List<EventRow> ByDay(NetTopologySuite.Geometries.Geometry box, int count, Random random) =>
    [
        .. Scatter(count, box, random.Next()).Select(row => row with
        {
            Date = Date("2023-01-01").AddDays(random.Next(365)),
            Time = new TimeOnly(DaytimeHour(random), random.Next(60)),
        }),
    ];

    /// <summary>Of two discs, the eastern first.</summary>
    private static List<string?> Peaks(EventRow[] rows)
    {
        var wishes = new HotSpotOptions { Budget = HotSpotBudget.Spots(2), SpotSize = 60 };
        var layer = Analysis.HotSpots([new EventList(rows, Meters)], Square, wishes, Quarters).Layers[0];
        return [.. layer.Features.Zip(layer.HotSpots!.Spots).OrderByDescending(pair => pair.First.CenterX).Select(
            pair => pair.Second.Peak)];
    }
}
