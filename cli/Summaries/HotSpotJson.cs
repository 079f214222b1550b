using System.Text.Json;
using GeoIntensity.Cli.Json;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The member <c>hotspots</c> of the JSON summary, after the forecast that it rests on.</summary>
internal static class HotSpotJson
{
    public static void Write(Utf8JsonWriter json, CellLayer layer)
    {
        ForecastJson.Write(json, layer);
        json.Object("hotspots", layer.HotSpots, result =>
        {
            json.WriteString("shape", result.Shape.ToString().ToLowerInvariant());
            json.Number("size_share", result.SizeShare);
            json.Number("expected_share", result.ExpectedShare);
            json.Number("past_share", result.PastShare);
            json.Object("track_record", result.TrackRecord, record =>
            {
                json.WriteNumber("periods", record.Periods);
                json.Number("hit_rate", record.HitRate);
                json.Number("past_count_hit_rate", record.PastCountHitRate);
            });
            json.Objects("by_budget", result.ByBudget, outcome =>
            {
                json.WriteString("budget", (result.Budget.Value with { Amount = outcome.Amount }).ToString());
                json.Number("hit_rate", outcome.HitRate);
                json.Number("past_count_hit_rate", outcome.PastCountHitRate);
            });
            json.Objects("spots", layer.Features.Zip(result.Spots), pair => Spot(json, pair.First, pair.Second));
        });
    }

    private static void Spot(Utf8JsonWriter json, CellResult feature, HotSpot spot)
    {
        json.Number("rank", feature.Rank);
        json.WriteString("place", feature.Place);
        json.Number("count", feature.Count);
        json.Number("expected", feature.Interval?.Expected);
        json.Number("low", feature.Interval?.Low);
        json.Number("high", feature.Interval?.High);
        json.Number("share", spot.Share);
        json.WriteString("peak", spot.Peak);
        json.Number("chance", feature.Chance);
        if (feature.Harm is { } harm)
        {
            json.Number("harm", harm.Expected);
            json.Number("harm_low", harm.Low);
            json.Number("harm_high", harm.High);
        }

        if (feature.Street is { } street)
        {
            json.WriteString("stretch", spot.Stretch);
            json.Number("length", street.Length);
            json.Number("typical", street.Typical);
        }

        json.WriteString("zone", feature.Zone);
        json.WriteString("cell_id", feature.Id);
        json.Number("center_x", feature.CenterX);
        json.Number("center_y", feature.CenterY);
    }
}
