using GeoIntensity.Statistics.Forecasting.Ranges;
using GeoIntensity.Statistics.Messages;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>How the latest replayed ranges did, and whether that should worry the reader.</summary>
internal sealed class RecordReview
{
    // Two years of months, a year of weeks, and as many days: long enough to judge, and still about the present.
    private const int LeastReviewed = 24;
    private const int MostReviewed = 52;

    /// <summary>With fewer replayed periods, the variances and the widenings are still mostly their starting values.</summary>
    private const int LeastTested = 3;

    // A record is bad if it falls this far short of the nominal level, at this one-sided binomial significance.
    private const double Shortfall = 0.05;
    private const double Significance = 0.01;

    private readonly ForecastMisses[] periods;
    private readonly int span;
    private readonly double coverage;

    public RecordReview(Replay replay, IntervalOptions options)
    {
        int reviewed = Math.Clamp(replay.Calendar.PeriodsInYear, LeastReviewed, MostReviewed);
        periods = [.. replay.PastMisses.TakeLast(reviewed)];
        span = options.Horizon.Periods;
        coverage = options.Coverage;
        var cells = Misses.Sum(periods.Select(period => period.AllCells));
        var busiest = Misses.Sum(periods.Select(period => period.Busiest));
        var total = Misses.Sum(periods.Select(period => period.Total));
        var zones = Misses.Sum(periods.SelectMany(period => period.Zones));
        double events = periods.Sum(period => period.Events);
        double expectedInBusiest = periods.Sum(period => period.Events * period.BusiestExpectedShare);
        Record = periods.Length == 0 ? null : new TrackRecord
        {
            Periods = periods.Length,
            Coverage = cells.Coverage,
            BusiestCoverage = busiest.Coverage,
            BusiestShare = events > 0 ? periods.Sum(period => period.BusiestEvents) / events : null,
            BusiestExpectedShare = events > 0 ? expectedInBusiest / events : null,
            TotalCoverage = total.Coverage,
            ZoneCoverage = zones.Counts > 0 ? zones.Coverage : null,
        };

        // Undated events make no claim about time, so they need no record.
        bool hasPeriods = replay.Table.Dates is not null || replay.Table.Periods > 1;
        if (periods.Length < LeastTested)
        {
            Warning = hasPeriods ? ForecastMessages.ShortRecord(periods.Length, LeastTested) : null;
        }
        else if (IsBad(cells) || IsBad(busiest) || IsBad(total) || IsBad(zones))
        {
            Warning = ForecastMessages.BadRecord(
                periods.Length, coverage, cells.Coverage, busiest.Coverage, total.Coverage, Record!.ZoneCoverage);
        }
    }

    public TrackRecord? Record { get; }

    public Diagnostic? Warning { get; }

    /// <summary>Sums that overlap miss together, so a run of them as long as the span counts once.</summary>
    private bool IsBad(Misses misses)
    {
        if (misses.Counts < span || misses.Coverage >= coverage - Shortfall)
        {
            return false;
        }

        int trials = int.CreateSaturating(misses.Counts / span);
        return Binomial.CDF(coverage, trials, Math.Round(misses.Coverage * trials)) < Significance;
    }
}
