using GeoIntensity.CoordinateSystems.Catalog;
using GeoIntensity.CoordinateSystems.Projections;

namespace GeoIntensity.Tests.CoordinateSystems;

public class CatalogTests
{
    public static TheoryData<string> StoredIds => [.. ProjJudge.StoredPoints.Select(answer => answer[0])];

    [Theory]
    [MemberData(nameof(StoredIds))]
    public void Points_agree_with_stored_answers_of_PROJ_to_five_centimetres(string id) =>
        Assert.InRange(ProjJudge.WorstError(ProjJudge.StoredPoints.Single(answer => answer[0] == id)), 0, 0.05);

    [Fact]
    public void The_stored_answers_cover_every_method()
    {
        var covered = ProjJudge.StoredPoints.Select(answer => CoordinateSystem.Parse(answer[0]).Definition.Method);

        Assert.Empty(ProjectionMethod.All.Except(covered).Select(method => method!.Epsg));
    }

    /// <summary>PROJ takes minutes over all entries, so every 50th is asked unless GEOINTENSITY_FULL_SWEEP is set.</summary>
    [JudgedFact(Judge.Proj)]
    public void Entries_agree_with_PROJ_within_a_metre_or_are_refused()
    {
        var stride = Environment.GetEnvironmentVariable("GEOINTENSITY_FULL_SWEEP") is null ? 50 : 1;
        var ids = SystemRow.All
            .Select(entry => entry.Id)
            .Where((id, index) => index % stride == 0 && ProjJudge.TryParse(id) is not null)
            .ToList();

        var answers = ProjJudge.Ask("points", ids).Where(answer => answer.Length > 1).ToList();

        Assert.True(answers.Count > 0.98 * ids.Count, $"PROJ answered for only {answers.Count} of {ids.Count}.");
        Assert.Empty(answers.Where(answer => ProjJudge.WorstError(answer) >= 1).Select(answer => answer[0]));
    }

    [Fact]
    public void The_docs_give_the_supported_share_of_current_projected_systems()
    {
        var current = SystemRow.All.Where(row => row is { IsProjected: true, IsDeprecated: false, IsEpsg: true }).ToList();
        var supported = current.Count(entry => ProjJudge.TryParse(entry.Id) is not null);
        var docs = File.ReadAllText(Repository.PathOf("docs/coordinate-systems.md"));

        Assert.True(supported >= 0.95 * current.Count);
        var figure = FormattableString.Invariant($"{supported:N0} of {current.Count:N0}");
        Assert.Contains(figure, docs, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("epsg:2913", "EPSG:2913")]
    [InlineData(" 2913 ", "EPSG:2913")]
    [InlineData("urn:ogc:def:crs:EPSG::32632", "EPSG:32632")]
    [InlineData("urn:ogc:def:crs:EPSG:6.18.3:3857", "EPSG:3857")]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", "EPSG:4326")]
    [InlineData("OGC:CRS84", "EPSG:4326")]
    [InlineData("http://www.opengis.net/def/crs/OGC/1.3/CRS84", "EPSG:4326")]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/27700", "EPSG:27700")]
    [InlineData("http://www.opengis.net/gml/srs/epsg.xml#4258", "EPSG:4258")]
    [InlineData("urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701", "EPSG:27700")]
    [InlineData("EPSG:2056+5728", "EPSG:2056")]
    [InlineData("EPSG:7415", "EPSG:28992")]
    [InlineData("EPSG:4979", "EPSG:4326")]
    [InlineData("ESRI:102100", "EPSG:3857")]
    [InlineData("EPSG:900913", "EPSG:3857")]
    [InlineData("EPSG:102003", "ESRI:102003")]
    [InlineData("LOCAL:KM", "local:km")]
    public void Every_way_of_naming_a_system_is_understood(string text, string id) =>
        Assert.Equal(id, CoordinateSystem.Parse(text).ToString());

    [Theory]
    [InlineData("EPSG:5516", "S-JTSK/05 / Modified Krovak East North")]
    [InlineData("ESRI:54030", "Robinson")]
    [InlineData("EPSG:4978", "geocentric")]
    [InlineData("EPSG:5703", "vertical")]
    [InlineData("EPSG:99999", "not in the catalogue")]
    [InlineData("local:furlong", "local:km")]
    [InlineData("Portland (feet)", "not a coordinate system")]
    [InlineData("", "not a coordinate system")]
    [InlineData("{\"type\":\"ProjectedCRS\"}", "PROJJSON")]
    [InlineData("{\"type\":\"VerticalCRS\",\"name\":\"NAP\"}", "not a horizontal")]
    public void What_cannot_be_used_is_refused_by_name(string text, string words)
    {
        var error = Assert.Throws<GeoIntensityException>(() => CoordinateSystem.Parse(text));

        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_point_has_degrees_where_it_has_a_place_on_Earth()
    {
        Assert.Equal(15, CoordinateSystem.Parse("EPSG:32633").ToDegrees(500_000, 0)!.Value.Longitude, 1e-9);
        Assert.Equal(-175, CoordinateSystem.Wgs84.ToDegrees(185, 10)!.Value.Longitude, 1e-9);
        Assert.Null(CoordinateSystem.Wgs84.ToDegrees(10, 100));
        Assert.Null(CoordinateSystem.Parse("local:m").ToDegrees(1, 1));
    }

    [Theory]
    [InlineData("EPSG:2913", 7_640_000, 680_000, true)]
    [InlineData("EPSG:2913", -122.6, 45.5, false)]
    [InlineData("EPSG:25833", 1_100_000, 7_880_000, true)]
    [InlineData("EPSG:32610", 5_450_000, 490_000, false)]
    [InlineData("EPSG:4326", 185, -40, true)]
    [InlineData("EPSG:4326", 45.5, -122.6, false)]
    [InlineData("EPSG:4326", double.NaN, 0, false)]
    [InlineData("local:m", -1e9, 3, true)]
    public void A_point_is_plausible_in_or_near_the_area_of_use(string id, double x, double y, bool expected) =>
        Assert.Equal(expected, CoordinateSystem.Parse(id).IsPlausible(x, y));

    [Theory]
    [InlineData("EPSG:31467", "EPSG:5677", true)]
    [InlineData("EPSG:2913", "EPSG:2838", false)]
    [InlineData("EPSG:25832", "EPSG:32632", false)]
    [InlineData("EPSG:3857", "EPSG:3395", false)]
    [InlineData("EPSG:5513", "EPSG:5514", false)]
    [InlineData("local:m", "local:m", true)]
    [InlineData("local:m", "local:km", false)]
    [InlineData("local:m", "EPSG:32632", false)]
    public void Systems_are_equal_when_they_give_the_same_coordinates(string first, string second, bool expected)
    {
        var (a, b) = (CoordinateSystem.Parse(first), CoordinateSystem.Parse(second));

        Assert.Equal(expected, a == b);
        Assert.Equal(expected ? 1 : 2, new HashSet<CoordinateSystem> { a, b }.Count);
    }
}
