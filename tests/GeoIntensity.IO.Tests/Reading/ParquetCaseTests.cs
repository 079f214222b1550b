using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>The Parquet files and folders of parts in tests/cases. The expected values are those that pyarrow reads.</summary>
public sealed class ParquetCaseTests : ReadingTest
{
    private static readonly EventReadOptions ByDate = new() { Time = ["date"] };

    [Theory]
    [InlineData("geoarrow-crs-on-other-columns/osgb.parquet", null, null, 4277, -2.2851257)]
    [InlineData("geoarrow-crs-on-other-columns/bng.parquet", null, null, 27700, 381084.5606802561)]
    [InlineData("geoarrow-crs-on-other-columns/bng.parquet", "geometry.x", "geometry.y", 27700, 381084.5606802561)]
    [InlineData("geoarrow-crs-on-other-columns/bng.parquet", "lon", "lat", null, -2.28656)]
    [InlineData("geoarrow-point-loses-to-columns/rounded.parquet", null, null, 4326, -2.28656)]
    [InlineData("geoarrow-point-loses-to-columns/two.parquet", null, null, 4326, -2.28656)]
    [InlineData("geoarrow-point-loses-to-columns/two.parquet", "dropoff.x", "dropoff.y", 4326, -2.2897)]
    [InlineData("second-geometry-column-crs/trips.parquet", "dropoff", null, 4277, -2.2851257)]
    public void The_primary_geometry_is_the_default_and_each_has_its_own_system(
        string name, string? x, string? y, int? code, double firstX)
    {
        var outcome = Read(Case(name), new() { X = x, Y = y });

        Assert.Equal(Enumerable.Repeat(RowStatus.Valid, 400), outcome.Statuses);
        Assert.Equal(code, outcome.Crs?.EpsgCode);
        Assert.Equal(firstX, outcome.Rows[0].X, tolerance: 1e-7);
    }

    [Fact]
    public void GeoArrows_own_metadata_gives_the_system() =>
        Assert.Equal(4277, Read(Case("arrow-extension-types/geoarrow.parquet")).Crs?.EpsgCode);

    [Fact]
    public void Spherical_edges_follow_great_circles()
    {
        var area = LayerFile.ReadArea(Case("spherical-edges/area.parquet")).Shapes.Single().Geometry;

        // Between two points at 45° N and 7° apart, the circle peaks where tan φ = tan 45° / cos 3.5°.
        var peak = double.RadiansToDegrees(Math.Atan(1 / Math.Cos(double.DegreesToRadians(3.5))));
        Assert.Equal(peak, area.EnvelopeInternal.MaxY, tolerance: 1e-5);
        Assert.Equal(200, Read(Case("spherical-edges/events.csv")).Rows.Count(row => area.Covers(new Point(row.X, row.Y))));
    }

    [Theory]
    [InlineData("days.parquet", "2023-03-06")]
    [InlineData("months.parquet", "2023-03-01")]
    public void Pandas_periods_are_dates(string name, string first)
    {
        var rows = Read(Case($"pandas-period-as-excel-serial/{name}"), ByDate).Rows;

        Assert.Equal(Day(first), rows[0].Date);
        Assert.Equal([2023, 2024], rows.Select(row => row.Date!.Value.Year).Distinct().Order());
    }

    [Fact]
    public void Periods_of_every_frequency_begin_when_pandas_says()
    {
        var path = Case("arrow-extension-types/periods.parquet");
        var columns = FileReport.Inspect(path).Layers[0].Columns;
        (long Rows, DateOnly First) Dates(string column)
        {
            var dates = FileReport.Inspect(path, new() { Time = [column] }).Layers[0].Dates.Single();
            return (dates.Rows, dates.First);
        }

        Assert.Equal(30, columns.Count);
        Assert.All(columns.Chunk(2), pair => Assert.Equal(Dates(pair[1]), Dates(pair[0])));
    }

    [Theory]
    [InlineData("seconds.parquet", "22:30:49", 132)]
    [InlineData("nanos.parquet", "15:54:37", 129)]
    public void A_duration_is_a_time_of_day(string name, string first, int atNight)
    {
        var path = Case($"arrow-duration-as-number/{name}");
        var options = new EventReadOptions { Time = ["date", "time"], Hours = HourRange.Parse("22-6") };

        Assert.Equal(first, FileReport.Inspect(path).Layers[0].SampleRows[0][^1]);
        Assert.Equal(atNight, Read(path, options).Statuses.Count(status => status == RowStatus.Valid));
    }

    [Theory]
    [InlineData("parts-dropped-by-extension/hive", 400)]
    [InlineData("parts-dropped-by-extension/pandas", 400)]
    [InlineData("parts-dropped-by-extension/spark", 195)]
    [InlineData("parts-differ-in-case/parts", 400)]
    [InlineData("versioned-table-read-whole/databricks", 400)]
    [InlineData("versioned-table-read-whole/databricks/part-00000-tid-222-bbbb-2-1-c000.snappy.parquet", 400)]
    public void Every_current_part_is_read(string name, int rows) =>
        Assert.Equal(Enumerable.Repeat(RowStatus.Valid, rows), Read(Case(name), ByDate).Statuses);

    [Theory]
    [InlineData("delta", "Delta Lake")]
    [InlineData("delta/city=mcr", "Delta Lake")]
    [InlineData("delta/city=mcr/part-00000-a.c000.snappy.parquet", "Delta Lake")]
    [InlineData("", "Delta Lake")]
    [InlineData("databricks/part-00000-tid-111-aaaa-1-1-c000.snappy.parquet", "folder itself")]
    public void Files_that_may_be_outdated_are_refused(string name, string cause) =>
        Refused(() => Read(Case($"versioned-table-read-whole/{name}")), cause);

    private static string Case(string name) => Repository.PathOf($"tests/cases/{name}");
}
