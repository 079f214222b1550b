using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Tests.Reading;

public sealed class FileReportTests : CleanFiles
{
    [Theory]
    [MemberData(nameof(Names))]
    public void Each_format_reports_the_same_extent_and_dates(string name)
    {
        var layer = FileReport.Inspect(WriteClean(name)).Layers.Single(layer => layer.Points > 0);
        Assert.Equal((3, 3, new Envelope(-75.75, -75.5, 6.125, 6.5), true), (layer.Rows, layer.Points, layer.Extent, layer.LooksLikeDegrees));
        Assert.Equal(("date", Events[0].Date, Events[2].Date), layer.Dates.Select(dates => (dates.Columns.Single(), dates.First, dates.Last)).Single());
        Assert.Contains("café", layer.SampleRows[0]);
    }

    [Fact]
    public void Date_parts_are_found_and_ids_are_not_taken_for_dates()
    {
        var layer = FileReport.Inspect(Csv("id,x,y,day_of_week,Año,Mes,Día\n45296,0,0,1,2024,1,5\n45297,500000,4000000,2,2024,2,13\n")).Layers.Single();
        Assert.Equal(["Año", "Mes", "Día"], layer.Dates.Single().Columns);
        Assert.Equal((new Envelope(500_000, 500_000, 4_000_000, 4_000_000), false), (layer.Extent, layer.LooksLikeDegrees));
    }

    [Fact]
    public void Doubt_is_reported_and_damage_is_an_error()
    {
        var layer = FileReport.Inspect(Csv("a,b,when\n1,2,01/02/2024\n")).Layers.Single();
        Assert.Equal(["a", "b", "when"], layer.Columns);
        Assert.Collection(layer.Problems, problem => Assert.Contains("--x", problem, StringComparison.Ordinal), problem => Assert.Contains("--time-format", problem, StringComparison.Ordinal));
        Refused(() => FileReport.Inspect(Csv(Clean + "1,2")), "cut short");
    }
}
