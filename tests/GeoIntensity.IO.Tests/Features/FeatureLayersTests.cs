using System.Globalization;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoIntensity.IO.Tests.Features;

public class FeatureLayersTests
{
    private const string Halves = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "properties": {"name": "West", "people": 300},
           "geometry": {"type": "Polygon", "coordinates": [[[9, 45], [9.01, 45], [9.01, 45.01], [9, 45.01], [9, 45]]]}},
          {"type": "Feature", "properties": {"name": "East", "people": 100},
           "geometry": {"type": "Polygon", "coordinates": [[[9.01, 45], [9.02, 45], [9.02, 45.01], [9.01, 45.01], [9.01, 45]]]}}]}
        """;

    private static readonly CoordinateSystem Degrees = CoordinateSystem.Wgs84;

    private static readonly FeatureCollection Districts = new GeoJsonReader().Read<FeatureCollection>(Halves);

    [Fact]
    public void Features_from_geojson_give_features_with_the_layers_fields()
    {
        string json = new GeoJsonWriter().Write(Events(day => day.ToString("O", CultureInfo.InvariantCulture)));
        var events = new GeoJsonReader().Read<FeatureCollection>(json);
        var options = new AnalysisOptions { Cells = Districts.AsGrid(Degrees, "name"), Period = Period.Month };

        var result = Analysis.Predict([events.AsEvents(Degrees, "when")], Districts.AsArea(Degrees), options);

        var cells = new GeoJsonReader().Read<FeatureCollection>(new GeoJsonWriter().Write(result.ToFeatures()));
        Assert.Equal(3, result.Periods.Count);
        Assert.Equal(["West", "East"], cells.Select(cell => cell.Attributes["cell_id"]));
        Assert.Equal([182L, 91L], cells.Select(cell => cell.Attributes["count"]));
        Assert.Equal([62L, 31L], cells.Select(cell => cell.Attributes["last"]));
        Assert.All(cells, cell => Assert.Equal(1e-4, cell.Geometry.Area, 1e-8));
    }

    [Fact]
    public void Dates_may_be_typed_and_zones_keep_their_attributes()
    {
        var events = Events(day => new DateTimeOffset(day, new TimeOnly(23, 30), TimeSpan.FromHours(-8)));
        var options = new AnalysisOptions
        {
            CellSize = 400,
            Period = Period.Month,
            Zones = Districts.AsZones(Degrees, "name"),
            Exposure = Districts.AsExposure(Degrees, "people"),
        };

        var zones = Analysis.Predict([events.AsEvents(Degrees, "when")], Districts.AsArea(Degrees), options)
            .ZonesToFeatures();

        Assert.Equal([182L, 91L], zones.Select(zone => zone.Attributes["count"]));
        Assert.Equal([300L, 100L], zones.Select(zone => zone.Attributes["people"]));
        Assert.Equal(300, (double)zones[0].Attributes["exposure"], 0.01);
    }

    [Fact]
    public void A_results_features_serve_as_a_grid()
    {
        var events = Events(day => day).AsEvents(Degrees);
        var first = Analysis.Predict([events], Districts.AsArea(Degrees), new AnalysisOptions { CellSize = 400 });

        var again = Analysis.Predict([events], null, new AnalysisOptions { Cells = first.ToFeatures().AsGrid(Degrees) });

        Assert.Equal(IdsAndCounts(first), IdsAndCounts(again));
    }

    [Fact]
    public void A_misspelled_date_attribute_is_refused_with_the_names_that_there_are()
    {
        var failure = Assert.Throws<GeoIntensityException>(() => Events(day => day).AsEvents(Degrees, "date"));

        Assert.Contains("\"when\"", failure.Message, StringComparison.Ordinal);
    }

    private static (string, long?)[] IdsAndCounts(AnalysisResult result) =>
        [.. result.Layers[0].Cells.Select(cell => (cell.Id, cell.Count))];

    /// <summary>On each of the 91 days of 2024's first quarter, two events in the west and one in the east.</summary>
    private static FeatureCollection Events(Func<DateOnly, object> stamp)
    {
        var random = new Random(3);
        var events = new FeatureCollection();
        for (int i = 0; i < 3 * 91; i++)
        {
            double west = i % 3 == 2 ? 9.011 : 9.001;
            var place = new Point(west + (0.008 * random.NextDouble()), 45.001 + (0.008 * random.NextDouble()));
            events.Add(
                new Feature(place, new AttributesTable { { "when", stamp(new DateOnly(2024, 1, 1).AddDays(i / 3)) } }));
        }

        return events;
    }
}
