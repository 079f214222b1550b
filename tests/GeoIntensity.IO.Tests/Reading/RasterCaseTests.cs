using System.Text;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>The GeoTIFFs in tests/cases. The expected values are those that GDAL reads.</summary>
public sealed class RasterCaseTests : ReadingTest
{
    [Theory]
    [InlineData("geotiff-scale-in-z/dem.tif", 50, 115.1, 0)]
    [InlineData("geotiff-scale-in-z/same-without-height-system.tif", 50, 115.1, 0)]
    [InlineData("geotiff-nodata-rounded/rain.tif", 10, 13.1, 205)]
    [InlineData("geotiff-alpha-over-nodata/shares.tif", 10, 72, 0)]
    [InlineData("geotiff-side-files/empty-aux.tif", 10, 72, 0)]
    [InlineData("geotiff-side-files/arcgis.tif", 10, 72, 0)]
    public void Values_mask_and_system_are_GDALs(string name, double least, double greatest, int masked)
    {
        var raster = Open(Case(name));
        var values = new double[raster.Width * raster.Height];
        using var reader = raster.Open();

        reader.Read(0, 0, raster.Width, raster.Height, values);

        Assert.Equal(masked, values.Count(double.IsNaN));
        Assert.Equal(least, values.Where(double.IsFinite).Min(), tolerance: 1e-9);
        Assert.Equal(greatest, values.Where(double.IsFinite).Max(), tolerance: 1e-9);
        Assert.Equal(27700, raster.Crs!.EpsgCode);
    }

    [Fact]
    public void A_system_in_Clarkes_feet_lies_where_its_code_does()
    {
        static (double Longitude, double Latitude) Corner(IRaster raster) =>
            raster.Crs!.ToDegrees(raster.GeoTransform[0], raster.GeoTransform[3])!.Value;

        var spelt = Corner(Open(Case("geotiff-user-units/clarke-feet.tif")));
        var coded = Corner(Open(Case("geotiff-user-units/coded.tif")));

        Assert.Equal(coded.Longitude, spelt.Longitude, tolerance: 1e-6);
        Assert.Equal(coded.Latitude, spelt.Latitude, tolerance: 1e-6);
    }

    [Theory]
    [InlineData("clarke-feet.tif", 3076, 9005, 9977)]
    [InlineData("clarke-feet.tif", 3076, 9005, 32767)]
    [InlineData("clarke-feet.tif", 2054, 9102, 9110)]
    [InlineData("coded.tif", 3076, 9005, 9977)]
    public void A_unit_that_is_not_known_is_refused(string name, short key, short unit, short other)
    {
        var bytes = File.ReadAllBytes(Case($"geotiff-user-units/{name}"));
        var entry = SampleFiles.Pack(key, (short)0, (short)1, unit);
        BitConverter.GetBytes(other).CopyTo(bytes, bytes.AsSpan().IndexOf(entry) + 6);

        Refused(() => Open(Write("a.tif", bytes)), $"code {other}", "crs=");
    }

    [Fact]
    public void A_damaged_side_file_draws_a_warning()
    {
        Write("a.tif.aux.xml", "<PAMDataset><PAMRas");
        var raster = Open(Write("a.tif", File.ReadAllBytes(Case("geotiff-side-files/empty-aux.tif"))));

        Assert.Equal(Severity.Warning, Assert.Single(raster.Diagnostics).Severity);
    }

    [Fact]
    public void A_raster_that_ArcGIS_moves_by_control_points_is_refused()
    {
        var side = File.ReadAllText(Case("geotiff-side-files/arcgis.tif.aux.xml"), Encoding.UTF8);
        Write("a.tif.aux.xml", side.Replace("<SpatialRef", "<SourceGCPs><Double>1</Double></SourceGCPs><SpatialRef"));

        Refused(() => Open(Write("a.tif", File.ReadAllBytes(Case("geotiff-side-files/arcgis.tif")))), "control points");
    }

    private static string Case(string name) => Repository.PathOf($"tests/cases/{name}");

    private static IRaster Open(string path) => LayerFile.ReadCovariate(path).Raster!;
}
