using GeoIntensity.CoordinateSystems;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Tests.CoordinateSystems;

public class WktTests
{
    private const string OregonPrj = """
        PROJCS["NAD_1983_HARN_StatePlane_Oregon_North_FIPS_3601_Feet_Intl",GEOGCS["GCS_North_American_1983_HARN",
        DATUM["D_North_American_1983_HARN",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],
        UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],
        PARAMETER["False_Easting",8202099.737532808],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-120.5],
        PARAMETER["Standard_Parallel_1",44.33333333333334],PARAMETER["Standard_Parallel_2",46.0],
        PARAMETER["Latitude_Of_Origin",43.66666666666666],UNIT["Foot",0.3048]]
        """;

    /// <summary>UTM zone 33 on a datum, and under codes, that the catalogue does not have.</summary>
    private const string NewerGrid = """
        PROJCRS["Future 2030 / UTM zone 33N",
          BASEGEOGCRS["Future 2030", DATUM["Future Frame 2030", ELLIPSOID["GRS 1980", 6378137, 298.257222101]],
            PRIMEM["Greenwich", 0, ANGLEUNIT["degree", 0.0174532925199433]], ID["EPSG", 19001]],
          CONVERSION["UTM zone 33N", METHOD["Transverse Mercator"], PARAMETER["Longitude of natural origin", 15],
            PARAMETER["Scale factor at natural origin", 0.9996], PARAMETER["False easting", 500000]],
          CS[Cartesian, 2], AXIS["(E)", east], AXIS["(N)", north], LENGTHUNIT["metre", 1], ID["EPSG", 19002]]
        """;

    private const string SiteGrid = """
        PROJCS["Site ""A"" grid",
          GEOGCS["Site", DATUM["Site datum", SPHEROID["International", 6378388, 297], TOWGS84[100, 0, 0, 0, 0, 0, 0]],
            PRIMEM["Greenwich", 0], UNIT["degree", 0.0174532925199433]],
          PROJECTION["Transverse_Mercator"], PARAMETER["central_meridian", 90], PARAMETER["false_easting", 1000],
          UNIT["metre", 1]]
        """;

    /// <summary>Without Behrmann, whose WKT is rightly matched to its twin, EPSG:6933.</summary>
    private static readonly string[] Ids = [.. ProjJudge.StoredPoints.Select(answer => answer[0]).Except(["ESRI:54017"])];

    [Fact]
    public void An_Esri_prj_is_matched_by_what_it_says_and_not_by_its_name()
    {
        Assert.Equal(2913, CoordinateSystem.Parse("\uFEFF" + OregonPrj + "\r\n").EpsgCode);
        const string Heights = """VERTCS["NAVD_1988",VDATUM["North_American_Vertical_Datum_1988"],UNIT["Meter",1.0]]""";
        Assert.Equal(2913, Changed(OregonPrj, "StatePlane_Oregon_North", "Mine").EpsgCode);
        Assert.Equal(2913, CoordinateSystem.Parse($"{OregonPrj},{Heights}").EpsgCode);
        Assert.Equal(2913, CoordinateSystem.Parse($"""COMPD_CS["With heights",{OregonPrj},VERT_CS["NAVD88"]]""").EpsgCode);
        Assert.Null(Changed(OregonPrj, "8202099.7", "8202199.7").EpsgCode);
    }

    [Fact]
    public void A_system_that_moved_to_a_national_version_of_its_datum_is_known_by_its_name_or_code()
    {
        var polish = File.ReadAllText(Repository.PathOf("tests/cases/prj-epsg-2180/c2180.prj"));

        Assert.Equal(2180, CoordinateSystem.Parse(polish).EpsgCode);
        Assert.Null(Changed(polish, "-5300000.0", "-5200000.0").EpsgCode);
        Assert.Null(Changed(polish, "ETRS_1989", "GGRS_1987").EpsgCode);
        Assert.Equal(25833, Changed(NewerGrid, "19002", "25833").EpsgCode);
        Assert.Null(Changed(NewerGrid, "19002", "25832").EpsgCode);
    }

    [Fact]
    public void A_code_newer_than_the_catalogue_goes_by_its_WKT_and_is_written_with_it()
    {
        var system = CoordinateSystem.Parse(NewerGrid);
        var transform = ToWgs84(system);

        Assert.Equal(15, transform.Apply(500_000, 5_000_000).X, 1e-9);
        Assert.Equal(Severity.Note, transform.Diagnostics.Single().Severity);
        Assert.EndsWith("""AUTHORITY["EPSG","19002"]]""", system.Wkt, StringComparison.Ordinal);
        Assert.Equal(system, CoordinateSystem.Parse(system.Wkt));
        Assert.Equal(Severity.Warning, ToWgs84(Changed(NewerGrid, "6378137", "6378388")).Diagnostics.Single().Severity);
    }

    [Fact]
    public void Our_own_WKT_reads_back_as_the_same_entry()
    {
        foreach (var system in Ids.Concat(["EPSG:4326", "local:m", "local:km", "local:ft"]).Select(CoordinateSystem.Parse))
        {
            Assert.Equal(system.ToString(), CoordinateSystem.Parse(system.Wkt).ToString());
            Assert.Equal(system.ToString(), CoordinateSystem.Parse(system.EsriWkt).ToString());
        }
    }

    [JudgedFact(Judge.Proj)]
    public void All_three_dialects_and_PROJJSON_as_PROJ_writes_them_are_matched()
    {
        var texts = ProjJudge.Ask("wkt", Ids)
            .SelectMany(answer => answer[1..].Where(text => text.Length > 0).Select(text => (Id: answer[0], Text: text)))
            .ToList();

        Assert.True(texts.Count > 3.8 * Ids.Length);
        Assert.All(texts, pair => Assert.Equal(pair.Id, CoordinateSystem.Parse(pair.Text).ToString()));
    }

    [JudgedFact(Judge.Proj)]
    public void PROJ_identifies_our_WKT()
    {
        // PROJ does not identify even its own WKT 1 of the deprecated EPSG:3408.
        var systems = Ids.Append("EPSG:4326")
            .Except(["EPSG:3408"])
            .Where(id => id.StartsWith("EPSG", StringComparison.Ordinal))
            .Select(CoordinateSystem.Parse)
            .ToList();

        var answers = ProjJudge.Ask("identify", systems.SelectMany(system => new[] { system.Wkt, system.EsriWkt }));

        Assert.Equal(2 * systems.Count, answers.Length);
        Assert.All(answers, (codes, i) => Assert.Contains(systems[i / 2].ToString(), codes));
    }

    [Theory]
    [InlineData("EPSG:2056", "Hotine_Oblique_Mercator_Azimuth_Center", "Hotine_Oblique_Mercator")]
    [InlineData("EPSG:3857", "Mercator_Auxiliary_Sphere\"],PARAMETER", "Mercator\"],PARAMETER")]
    [InlineData("EPSG:27700", "299.3249646]", "299.3249646],TOWGS84[446.448,-125.157,542.06,0.15,0.247,0.842,-20.489]")]
    public void The_habits_of_older_programs_still_match(string id, string part, string replacement)
    {
        var text = CoordinateSystem.Parse(id).EsriWkt;

        Assert.Contains(part, text, StringComparison.Ordinal);
        Assert.Equal(id, Changed(text, part, replacement).ToString());
    }

    [Fact]
    public void A_custom_system_uses_its_own_shift_and_keeps_it_when_written()
    {
        var system = CoordinateSystem.Parse(SiteGrid);
        var transform = ToWgs84(system);

        // At 90°E on the equator, the geocentric x axis points west.
        Assert.Equal(90 - double.RadiansToDegrees(100 / 6378388.0), transform.Apply(1000, 0).X, 1e-9);
        Assert.Equal("Site \"A\" grid", system.ToString());
        Assert.Empty(transform.Diagnostics);
        Assert.Equal(system, CoordinateSystem.Parse(system.Wkt));
        Assert.Equal(system, CoordinateSystem.Parse(system.EsriWkt));
    }

    [Fact]
    public void An_unknown_datum_is_said()
    {
        var transform = ToWgs84(Changed(SiteGrid, ", TOWGS84[100, 0, 0, 0, 0, 0, 0]", ""));

        Assert.Equal(90, transform.Apply(1000, 0).X, 1e-12);
        Assert.Contains("'Site datum'", transform.Diagnostics.Single().Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Transverse_Mercator", "Bonne", "Bonne")]
    [InlineData("false_easting", "tilt", "tilt")]
    [InlineData("6378388", "3396190", "not the Earth's")]
    [InlineData("\"metre\", 1", "\"metre\", 0", "no usable size")]
    [InlineData("\"false_easting\", 1000", "\"scale_factor\", 0", "no usable map")]
    [InlineData("1]]", "1]", "ends too early")]
    public void What_would_misplace_points_is_refused(string part, string replacement, string words)
    {
        var error = Assert.Throws<GeoIntensityException>(() => Changed(SiteGrid, part, replacement));

        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Deep_nesting_is_refused()
    {
        var nested = string.Concat(Enumerable.Repeat("A[\"\",", 15_000));

        Assert.Throws<GeoIntensityException>(() => CoordinateSystem.Parse(nested));
    }

    [Fact]
    public void Mutated_WKT_gives_a_working_system_or_a_clear_error()
    {
        var random = new Random(4);
        var systems = Ids.Append("local:km").Select(CoordinateSystem.Parse);
        string[] seeds = [SiteGrid, .. systems.SelectMany(system => new[] { system.Wkt, system.EsriWkt })];
        string[] insertions = ["", "[", "]", ",", "\"", "0", "-", "90", "1e308", "NaN", "\0", "\n", "é", "AXIS[]"];
        var parsed = 0;
        for (var round = 0; round < 3000; round++)
        {
            var text = seeds[random.Next(seeds.Length)];
            for (var edits = random.Next(1, 3); edits > 0; edits--)
            {
                var at = random.Next(text.Length);
                var insertion = insertions[random.Next(insertions.Length)];
                text = text[..at] + insertion + text[Math.Min(text.Length, at + random.Next(4))..];
            }

            if (ProjJudge.TryParse(text) is { } system)
            {
                parsed++;
                Assert.True(system.MetersPerUnit > 0 && system.Wkt.Length > 0 && system.EsriWkt.Length > 0, text);
                _ = system.IsPlausible(1e5, 1e5);
            }
        }

        Assert.InRange(parsed, 300, 2700);
    }

    private static CoordinateSystem Changed(string wkt, string part, string replacement) =>
        CoordinateSystem.Parse(wkt.Replace(part, replacement, StringComparison.Ordinal));

    private static CoordinateTransform ToWgs84(CoordinateSystem system) =>
        CoordinateTransform.Create(system, CoordinateSystem.Wgs84, new Envelope(0, 1, 0, 1), system);
}
