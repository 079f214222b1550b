using System.Text.Json;
using GeoIntensity.Cli.Json;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The members that a backtest adds to the JSON summary.</summary>
internal sealed class BacktestJson(Utf8JsonWriter json)
{
    public void Write(BacktestResult backtest)
    {
        json.WriteString("held_out", backtest.Hidden.ToString().ToLowerInvariant());
        json.Map("methods", backtest.Methods, score => json.Object(score.Method.Name(), score, Method));
        json.Object("harm", backtest.Harm, harm =>
        {
            json.Number("coverage", harm.Coverage);
            json.Number("busiest_coverage", harm.BusiestCoverage);
            json.Number("total_coverage", harm.TotalCoverage);
            json.Number("expected_total", harm.ExpectedTotal);
            json.Number("actual_total", harm.ActualTotal);
            json.Number("hit_rate", harm.HitRate);
        });
        json.WriteString("verdict", backtest.Verdict);
    }

    private void Method(MethodScore score)
    {
        Scores(score.Overall);
        json.Number("hit_rate", score.HitRate);
        json.Number("pai", score.Pai);
        json.Number("pei", score.Pei);
        json.Object("busiest_tenth", score.BusiestTenth, Scores);
        json.Object("zones", score.Zones, Scores);
        json.Objects("by_expected", score.ByExpected, Band);
        json.Objects("by_chance", score.ByChance, Chance);
        json.Objects("by_distance", score.ByDistance, Band);
        json.Objects("by_period", score.ByPeriod, Period);
    }

    private void Chance(ChanceBand band)
    {
        json.Number("chance_low", band.Low);
        json.Number("chance_high", band.High);
        json.WriteNumber("cases", band.Cases);
        json.Number("chance", band.Chance);
        json.Number("came_true", band.CameTrue);
    }

    private void Period(CoverageBand band)
    {
        Band(band);
        json.Number("total_low", band.Total?.Low);
        json.Number("total_high", band.Total?.High);
    }

    private void Band(CoverageBand band)
    {
        json.WriteString("label", band.Label);
        Scores(band);
    }

    private void Scores(CoverageBand band)
    {
        json.WriteNumber("cases", band.Cases);
        json.Number("coverage", band.Coverage);
        json.Number("coverage_low", band.CoverageLow);
        json.Number("coverage_high", band.CoverageHigh);
        json.Number("mean_width", band.MeanWidth);
        json.Number("interval_score", band.IntervalScore);
        json.Number("above", band.Above);
        json.Number("below", band.Below);
        json.Number("log_score", band.LogScore);
        json.Number("expected_total", band.ExpectedTotal);
        json.WriteNumber("actual_total", band.ActualTotal);
        json.Number("total_coverage", band.TotalCoverage);
    }
}
