using System.Text.Json;
using GeoIntensity.Cli.Json;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The member <c>impact</c> of the JSON summary.</summary>
internal static class ImpactJson
{
    public static void Impact(this Utf8JsonWriter json, ImpactResult impact, IReadOnlyList<DateSpan> periods)
    {
        void Place(ImpactEstimate estimate)
        {
            Figures(json, estimate);
            json.Objects("by_period", periods.Zip(estimate.Periods), period =>
            {
                json.Dates(period.First);
                Counts(json, period.Second);
            });
        }

        json.Object("impact", () =>
        {
            json.WriteString("verdict", impact.Verdict);
            json.WriteString("at", Wording.Iso(impact.At));
            json.Dates("before", impact.Before);
            json.Dates("after", impact.After);
            json.Objects("unrecorded", impact.Unrecorded, json.Dates);
            json.WriteBoolean("after_spike", impact.AfterSpike);
            Place(impact.Treated);
            json.Objects("since_start", impact.Treated.SinceStart, period =>
            {
                json.Number("offset", period.Offset);
                json.WriteNumber("places", period.Places);
                Counts(json, period);
            });
            json.Object("ring", impact.Ring, Place);
            json.Object("together", impact.Together, Place);
            json.Object("harm", impact.Harm, harm => Harm(json, harm));
            json.Objects("sites", impact.Sites, site =>
            {
                json.WriteString("id", site.Id);
                json.WriteString("at", Wording.Iso(site.At));
                json.Dates("after", site.After);
                Figures(json, site.Estimate);
                json.Object("harm", site.Harm, harm => Harm(json, harm));
            });
        });
    }

    private static void Figures(Utf8JsonWriter json, ImpactEstimate? estimate)
    {
        json.Number("actual", estimate?.Actual);
        json.Number("expected", estimate?.Expected);
        json.Number("low", estimate?.Low);
        json.Number("high", estimate?.High);
        json.Number("ratio", estimate?.Ratio);
        json.Number("ratio_low", estimate?.RatioLow);
        json.Number("ratio_high", estimate?.RatioHigh);
        json.Number("direction", estimate?.Direction);
        json.WriteBoolean("inconclusive", estimate?.IsInconclusive ?? true);
        json.Number("own_past", estimate?.FromOwnPast);
        json.Number("earlier_trend", estimate?.EarlierTrend);
        json.Number("smallest_fall", estimate?.SmallestFall);
        json.Number("placebos", estimate?.Placebos);
        json.Number("separate_placebos", estimate?.SeparatePlacebos);
    }

    private static void Harm(Utf8JsonWriter json, HarmImpact harm)
    {
        json.Number("actual", harm.Actual);
        json.Number("expected", harm.Expected);
        json.Number("low", harm.Low);
        json.Number("high", harm.High);
        json.Number("ratio", harm.Ratio);
        json.Number("ratio_low", harm.RatioLow);
        json.Number("ratio_high", harm.RatioHigh);
        json.WriteBoolean("inconclusive", harm.IsInconclusive);
    }

    private static void Counts(Utf8JsonWriter json, ImpactPeriod period)
    {
        json.WriteNumber("actual", period.Actual);
        json.Number("expected", period.Expected);
        json.Number("low", period.Low);
        json.Number("high", period.High);
    }
}
