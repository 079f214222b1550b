using GeoIntensity.Checks.Measures;
using GeoIntensity.Messages;

namespace GeoIntensity.Checks;

/// <summary>Finds outages. Days without any row become unrecorded; where some rows came, the user must decide.</summary>
internal sealed class RecordingGaps : IRecordCheck
{
    public IEnumerable<Finding> Examine(Evidence record)
    {
        if (record.Schedule.SilenceIsZero)
        {
            yield break;
        }

        foreach (var (lull, silences) in Outages.In(record.PaceOver(record.Recording!.Span)))
        {
            long expected = (long)Math.Round(lull.Expected);
            var finding = silences.Length > 0
                ? GapMessages.Silent(silences, expected)
                : GapMessages.NearlySilent(lull.Days, (long)lull.Rows, expected);
            yield return new Finding(finding) { Days = [lull.Days], Mend = recording => recording.Without(silences) };
        }
    }
}
