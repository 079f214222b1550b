using GeoIntensity.Checks.Measures;
using GeoIntensity.Messages;
using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>
/// Finds dates that stand for weeks, months or years. Recording then covers those whole, and the periods must hold a
/// whole number of them.
/// </summary>
internal sealed class CoarseDates : IRecordCheck
{
    /// <summary>One day in thirty is a first. From this share of the rows on, it stands for an unknown day.</summary>
    private const double HeapOnFirsts = 0.2;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        var period = record.Schedule.Period;
        var dates = record.Dates;
        var grain = dates.Count == 0 ? DateGrain.Days : DateStamps.GrainOf(dates, period);
        if (grain.IsDaily)
        {
            double share = DateStamps.ShareOnFirsts(dates);
            if (period?.IsMadeOf(Period.Month) == false && share >= HeapOnFirsts)
            {
                yield return new Finding(CoarseDateMessages.HeapedOnFirsts(Math.Round(share, 2), period.Name));
            }

            yield break;
        }

        var whole = new DateSpan(grain.Around(dates[0].Span.Middle()).First, grain.Around(dates[^1].Span.Middle()).Last);
        if (period?.IsMadeOf(grain.Unit) == false)
        {
            bool isLonger = period.MeanDays > grain.Unit.MeanDays;
            yield return new Finding(CoarseDateMessages.DoNotFit(grain.Unit.Name, period.Name, grain.Unit.ToString()))
            {
                Mend = recording => (isLonger ? recording.Over(whole) : recording) with { Grain = grain },
            };
            yield break;
        }

        bool isStated = dates[0].LastDay > dates[0].Day;
        var covered = record.Recording!.Over(whole);
        yield return new Finding(isStated ? null : CoarseDateMessages.StandFor(grain.Unit.Name, covered.Span))
        {
            Mend = _ => covered with { Grain = grain },
        };
    }
}
