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
            json.WriteNumber("actual", estimate.Actual);
            json.Number("expected", estimate.Expected);
            json.WriteNumber("low", estimate.Low);
            json.WriteNumber("high", estimate.High);
            json.Number("ratio", estimate.Ratio);
            json.Number("ratio_low", estimate.RatioLow);
            json.Number("ratio_high", estimate.RatioHigh);
            json.WriteNumber("direction", estimate.Direction);
            json.WriteNumber("placebos", estimate.Placebos);
            json.Objects("by_period", periods.Zip(estimate.Periods), period => Period(json, period.First, period.Second));
        }

        json.Object("impact", () =>
        {
            json.WriteString("verdict", impact.Verdict);
            json.WriteString("at", Wording.Iso(impact.At));
            json.Dates("before", impact.Before);
            json.Dates("after", impact.After);
            json.WriteBoolean("after_spike", impact.AfterSpike);
            Place(impact.Treated);
            json.Object("ring", impact.Ring, Place);
            json.Object("together", impact.Together, Place);
        });
    }

    private static void Period(Utf8JsonWriter json, DateSpan dates, ImpactPeriod period)
    {
        json.Dates(dates);
        json.WriteNumber("actual", period.Actual);
        json.Number("expected", period.Expected);
        json.Number("low", period.Low);
        json.Number("high", period.High);
    }
}
