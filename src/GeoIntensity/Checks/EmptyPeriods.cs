using GeoIntensity.Counting;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Running;

namespace GeoIntensity.Checks;

/// <summary>Notices recorded periods in which a group has no event, amid busy ones.</summary>
internal sealed class EmptyPeriods : IRecordCheck
{
    /// <summary>At a Poisson mean m, one of T periods is empty by chance with probability below T·exp(−m).</summary>
    private const double Chance = 0.01;

    public IEnumerable<Finding> Examine(Evidence record)
    {
        var census = record.Census!;
        var byGroup = census.Groups.Select(group => (group.Name, (IReadOnlyList<Diagnostic>)Of(group, census.Timeline)));
        return GroupFindings.Merge([.. byGroup]).Select(finding => new Finding(finding));
    }

    private static Diagnostic[] Of(GroupCounts group, Timeline timeline)
    {
        long[] busy = [.. group.Totals.Where(total => total > 0).Order()];
        long usual = busy.Length == 0 ? 0 : busy[(busy.Length - 1) / 2];
        bool IsEmpty(int period) => group.Totals[period] == 0 && timeline.RecordedDays[period] > 0;
        string[] empty = [.. timeline.Periods.Where((_, period) => IsEmpty(period)).Select(period => period.ToString())];
        return empty.Length > 0 && usual >= Math.Log(group.Totals.Length / Chance) ? [DateMessages.Empty(empty, usual)] : [];
    }
}
