using GeoIntensity.Checks.Measures;
using GeoIntensity.Messages;
using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>Finds outages. Days without any row become unrecorded; where some rows came, the user must decide.</summary>
internal sealed class RecordingGaps : IRecordCheck
{
    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        if (record.Schedule.SilenceIsZero)
        {
            yield break;
        }

        var span = record.Recording!.Span;
        var outages = Outages.In(record.SeriesOver(span));
        foreach (var (lull, silences) in outages)
        {
            var finding = silences.Length > 0
                ? GapMessages.Silent(silences, lull.WholeExpected)
                : GapMessages.NearlySilent(lull.Days, (long)lull.Rows, lull.WholeExpected);
            yield return new Finding(finding) { Days = [lull.Days], Mend = recording => recording.Without(silences) };
        }

        // One kind of event can fail alone, as when its code changes for a time.
        var ofWanted = record.IsFiltered ? Outages.In(record.SeriesOver(span, date => date.Wanted)) : [];
        foreach (var (lull, _) in ofWanted.Where(own => !outages.Exists(all => all.Lull.Days.Meets(own.Lull.Days))))
        {
            var finding = GapMessages.WantedSilent(lull.Days, (long)lull.Rows, lull.WholeExpected);
            yield return new Finding(finding) { Days = [lull.Days] };
        }
    }
}
