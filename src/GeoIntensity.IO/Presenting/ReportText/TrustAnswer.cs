using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>How far to trust a forecast, from its track record.</summary>
internal static class TrustAnswer
{
    private const string Question = "How far to trust it";

    public static Answer Of(ResultView view, CellLayer layer) => layer.TrackRecord switch
    {
        null => new Answer(
            Question,
            "Untested",
            $"on earlier periods: {view.Coverage} is only the intervals' aim",
            "They have no track record here. See “How to read this”."),
        var record when RareEvents.AreIn(layer) => OfRareEvents(view, record),
        var record => OfIntervals(view, record),
    };

    /// <summary>"Or more", because the replay leaves out a part that can only widen an interval.</summary>
    private static Answer OfIntervals(ResultView view, TrackRecord record)
    {
        string?[] parts =
        [
            $"{Share(record.BusiestCoverage)} for the busiest cells",
            record.ZoneCoverage is { } zones ? $"{Share(zones)} for zones" : null,
            $"{Share(record.TotalCoverage)} for the total",
        ];
        return new Answer(
            Question,
            Share(record.Coverage),
            "or more of past counts fell inside their cell's interval",
            $"Tried on the last {view.Periods(record.Periods)}, with an aim of {view.Coverage}. "
            + $"It was {Words.Listed([.. parts.OfType<string>()])}.");
    }

    /// <summary>An interval of "0 to 0" holds nearly every count, however poor the map is. So the ranking is judged.</summary>
    private static Answer OfRareEvents(ResultView view, TrackRecord record)
    {
        string tried = $"Tried on the last {view.Periods(record.Periods)}";
        if (record is not { BusiestShare: { } caught, BusiestExpectedShare: { } expected })
        {
            string detail = $"{tried}, with an aim of {view.Coverage}. One {view.Place}'s counts are too small to test it.";
            return new Answer(Question, Share(record.TotalCoverage), "of past totals fell inside their range", detail);
        }

        return new Answer(
            Question,
            Wording.Percent(caught, 0),
            $"of past {view.Noun} fell in the tenth of {view.Place}s ranked highest beforehand",
            $"{tried}. That tenth was expected to hold {Wording.Percent(expected, 0)}. "
            + $"The total lay in its {view.Coverage} range {Share(record.TotalCoverage)} of the time.");
    }

    private static string Share(double share) => Wording.PercentAtLeast(share);
}
