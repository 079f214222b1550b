using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Tests.Reading;

public sealed class FileReportTests : CleanFiles
{
    [Theory]
    [MemberData(nameof(Names))]
    public void Each_format_reports_the_same_extent_and_dates(string name)
    {
        var layer = FileReport.Inspect(WriteClean(name)).Layers.Single(layer => layer.Points > 0);
        var dates = layer.Dates.Single();
        Assert.Equal((3, 3), (layer.Rows, layer.Points));
        Assert.Equal((new Envelope(-75.75, -75.5, 6.125, 6.5), true), (layer.Extent, layer.LooksLikeDegrees));
        Assert.Equal(("date", Events[0].Date, Events[2].Date), (dates.Columns.Single(), dates.First, dates.Last));
        Assert.Contains("café", layer.SampleRows[0]);
    }

    [Fact]
    public void Date_parts_are_found_and_ids_are_not_taken_for_dates()
    {
        var path = Csv("id,x,y,day_of_week,Año,Mes,Día\n45296,0,0,1,2024,1,5\n45297,500000,4000000,2,2024,2,13\n");
        var layer = FileReport.Inspect(path).Layers.Single();
        Assert.Equal(["Año", "Mes", "Día"], layer.Dates.Single().Columns);
        Assert.Equal((new Envelope(500_000, 500_000, 4_000_000, 4_000_000), false), (layer.Extent, layer.LooksLikeDegrees));
    }

    [Theory]
    [InlineData(1, 30, "day")]
    [InlineData(1, 120, "week")]
    [InlineData(1, 4000, "month")]
    [InlineData(7, 200, "week")]
    [InlineData(30, 150, "year")]
    public void The_suggested_period_suits_the_dates_and_ignores_a_stray(int step, int rows, string period)
    {
        var days = Enumerable.Range(0, rows).Select(row => Events[0].Date.AddDays(row * step));
        var path = Csv("x,y,date\n1,1,1904-01-01\n" + string.Concat(days.Select(day => $"1,1,{day:O}\n")));
        Assert.Equal(period, FileReport.Inspect(path).Layers.Single().Dates[0].SuggestedPeriod?.Name);
    }

    [Fact]
    public void The_date_of_the_event_comes_before_those_of_its_record()
    {
        var path = Csv("x,y,as_of_date,closed_date,opened\n"
            + "1,1,2024-06-01,2024-02-20,2024-01-15\n1,1,2024-06-01,2024-03-20,2024-02-15\n");
        var dates = FileReport.Inspect(path).Layers.Single().Dates;
        Assert.Equal(["opened", "closed_date", "as_of_date"], dates.Select(each => each.Columns.Single()));
    }

    [Fact]
    public void Doubt_is_reported_and_damage_is_an_error()
    {
        var layer = FileReport.Inspect(Csv("a,b,when\n1,2,01/02/2024\n")).Layers.Single();
        Assert.Equal(["a", "b", "when"], layer.Columns);
        Assert.Collection(
            layer.Problems,
            problem => Assert.Contains("--x", problem, StringComparison.Ordinal),
            problem => Assert.Contains("--time-format", problem, StringComparison.Ordinal));
        Refused(() => FileReport.Inspect(Csv(Clean + "1,2")), "cut short");
    }
}
