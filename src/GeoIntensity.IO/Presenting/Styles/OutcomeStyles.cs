using GeoIntensity.IO.Presenting.ReportText;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>The styles that show a rise or a fall: against earlier periods, or against the interval.</summary>
internal static class OutcomeStyles
{
    public static MapStyle OfChange(ResultView view, CellLayer layer, LayerSurvey survey)
    {
        string meaning = $"{Comparison(layer)}A shade alone may be chance; an arrow marks a clear departure from the whole map.";
        return new MapStyle("Change", $"Change in the rate of {view.Noun}", meaning, Measures.Change)
        {
            Classes = StyleClasses.OfChange(survey[Measures.Change], "Too few to tell"),
            Marks = survey.Marks(StyleMark.Unobserved, StyleMark.Rising, StyleMark.Falling),
            Ramp = Palette.Diverging,
        };
    }

    public static MapStyle OfTrend(ResultView view, CellLayer layer, LayerSurvey survey)
    {
        string meaning = $"{Comparison(layer)}Only a departure too large for chance counts.";
        return new MapStyle("Trend", $"Trend of {view.Noun} against the whole map", meaning, Measures.Trend)
        {
            Classes = StyleClasses.OfSigns(
                survey[Measures.Trend], StyleMark.Falling.Label, "No clear trend", StyleMark.Rising.Label, "Not compared"),
        };
    }

    public static MapStyle OfMisses(ResultView view, LayerSurvey survey)
    {
        const string Meaning = "Where the held-out count was unusually low or high. Some misses are expected by chance.";
        return new MapStyle("Outside the interval", $"What actually happened {view.During}", Meaning, Measures.Outside)
        {
            Classes = StyleClasses.OfSigns(
                survey[Measures.Outside], "Below the interval", "Inside the interval", "Above the interval", "Not tested"),
            Marks = survey.Marks(StyleMark.Unobserved, StyleMark.Capped),
            Subject = "What happened",
            Unit = view.During,
        };
    }

    private static string Comparison(CellLayer layer) =>
        layer.Compared is { } compared ? ResultView.Comparison(compared) + " " : "";
}
