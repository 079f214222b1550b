using System.Text.Json;
using GeoIntensity.Cli.Json;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The members of the JSON summary that tell what the covariates taught.</summary>
internal static class CovariateJson
{
    public static void Covariates(this Utf8JsonWriter json, CellLayer layer)
    {
        json.Objects("covariates", layer.Covariates, covariate => One(json, covariate));
        json.Number("covariate_improvement", layer.CovariateImprovement);
    }

    private static void One(Utf8JsonWriter json, CovariateResult covariate)
    {
        void Point(CovariatePoint point)
        {
            json.Number("value", point.Value);
            json.WriteString("category", point.Category);
            json.Number("ratio", point.Ratio);
        }

        var effect = covariate.Effect;
        json.WriteString("name", covariate.Name);
        json.WriteString("source", covariate.Source);
        json.WriteString("kind", covariate.Kind.ToString().ToLowerInvariant());
        json.WriteString("unit", covariate.Unit);
        json.WriteBoolean("used", effect.Used);
        json.WriteString("direction", effect.Direction.ToString().ToLowerInvariant());
        json.Number("effect", effect.Effect);
        json.Object("from", effect.From, Point);
        json.Object("to", effect.To, Point);
        json.Number("improvement", effect.Improvement);
        json.WriteString("summary", covariate.Summary);
        json.Objects("curve", effect.Curve, Point);
    }
}
