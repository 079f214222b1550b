namespace GeoIntensity.IO.Tests.Reading;

/// <summary>The covariates and exposure in tests/cases, from their files to the cells' values.</summary>
public sealed class CovariateCaseTests : ReadingTest
{
    private const string Codes = "covariate-missing-codes";
    private const string People = "population-raster";

    /// <summary>UTM's central meridian shrinks lengths by this.</summary>
    private const double Scale = 0.9996;

    [Fact]
    public void The_censuss_code_for_no_data_is_read_as_null()
    {
        var coded = WithCovariate(Codes, "tracts.geojson|field=median_income");
        var empty = WithCovariate(Codes, "tracts-null.geojson|field=median_income");

        Assert.Equal(Values(empty), Values(coded));
        Assert.Contains("-666666666", Warning(coded, "missing-value-code"), StringComparison.Ordinal);
        Assert.DoesNotContain(empty.Diagnostics, found => found.Code == "missing-value-code");
    }

    [Theory]
    [InlineData("height-65535.tif", "65535")]
    [InlineData("height-1e20.tif", "1E+20")]
    public void A_rasters_undeclared_code_is_left_out(string file, string code)
    {
        var result = WithCovariate(Codes, file);

        Assert.All(Values(result).Where(double.IsFinite), height => Assert.InRange(height, 100, 394.001));
        Assert.Contains(code, Warning(result, "missing-value-code"), StringComparison.Ordinal);
    }

    [Fact]
    public void Exposure_with_an_unused_field_of_numbers_draws_a_warning()
    {
        var result = Run(Codes, new() { Exposure = LayerFile.ReadExposure(Case(Codes, "tracts-null.geojson")) });
        Assert.Contains("--exposure-field median_income", Warning(result, "unused-field"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("lon,lat,id,floors\n1,2,3,4\n", false)]
    [InlineData("lon,lat,id,TOTPOP\n1,2,3,4\n", true)]
    [InlineData("wkt,OBJECTID,Shape_Area\n\"POLYGON ((0 0, 1 0, 1 1, 0 0))\",3,4\n", false)]
    public void Ids_and_the_other_numbers_of_homes_draw_none(string table, bool warns) =>
        Assert.Equal(warns, LayerFile.ReadExposure(Csv(table)).Diagnostics.Any(found => found.Code == "unused-field"));

    // A pixel of 200 m holds about 4 people. Of a district's 100 pixels, d00 has data in 10, d01 in all and d22 in none.
    [Theory]
    [InlineData("d00", 10)]
    [InlineData("d01", 100)]
    [InlineData("d22", 0)]
    public void A_population_raster_gives_densities_and_exposure(string district, double perKm2)
    {
        var path = Case(People, "population.tif");
        var options = new AnalysisOptions
        {
            Covariates = [LayerFile.ReadCovariate(path)],
            Exposure = LayerFile.ReadExposure(path),
            Zones = LayerFile.ReadZones(Case(People, "districts.geojson"), "id"),
        };

        var result = Run(People, options);

        var (index, cell) = result.Layers[0].Cells.Index().Single(each => each.Item.Id == district);
        Assert.Equal(perKm2, Values(result)[index], tolerance: 0.003 * perKm2);
        Assert.Equal(4 * perKm2, cell.Exposure!.Value, tolerance: 0.01 * perKm2);
        var zone = result.Layers[0].Zones.Single(each => each.Cell.Id == district).Cell;
        Assert.Equal(cell.Exposure.Value, zone.Exposure!.Value, tolerance: 1e-6);
    }

    [Fact]
    public void A_raster_of_densities_is_multiplied_by_the_area()
    {
        var path = Write("population_density.tif", File.ReadAllBytes(Case(People, "population.tif")));
        var cells = Run(People, new() { Exposure = LayerFile.ReadExposure(path + "|band=1") }).Layers[0].Cells;

        Assert.Equal(4 * 4, cells.Single(cell => cell.Id == "d01").Exposure!.Value, tolerance: 0.05);
    }

    [Fact]
    public void Places_count_once_whether_they_are_points_or_buildings() =>
        Assert.Equal(100, Total(WithCovariate("osm-layers", "bars.geojson")) / (Scale * Scale), tolerance: 0.01);

    [Fact]
    public void A_two_way_street_counts_once() =>
        Assert.Equal(20, Total(WithCovariate("osm-layers", "streets.geojson")) / Scale, tolerance: 0.01);

    private static string Case(string folder, string name) => Path.Combine(Repository.PathOf($"tests/cases/{folder}"), name);

    private static IReadOnlyList<double> Values(AnalysisResult result) => result.Layers[0].Covariates[0].Fields[0].Values;

    /// <summary>Over districts of 4 km² on the map.</summary>
    private static double Total(AnalysisResult result) => 4 * Values(result).Sum();

    private static string Warning(AnalysisResult result, string code) =>
        Assert.Single(result.Diagnostics, found => found.Code == code && found.Severity == Severity.Warning).Message;

    private static AnalysisResult WithCovariate(string folder, string file) =>
        Run(folder, new() { Covariates = [LayerFile.ReadCovariate(Case(folder, file))] });

    private static AnalysisResult Run(string folder, AnalysisOptions options)
    {
        using var events = EventFile.Open(Case(folder, "events.csv"), new() { Crs = CoordinateSystem.Parse("EPSG:32633") });
        if (folder == Codes)
        {
            return Analysis.Predict([events], LayerFile.ReadArea(Case(folder, "area.geojson")), options with { CellSize = 1000 });
        }

        var districts = LayerFile.ReadGrid(Case(folder, "districts.geojson"), "id");
        return Analysis.Predict([events], null, options with { Cells = districts });
    }
}
