using GeoIntensity.Checks.Measures;
using GeoIntensity.Messages;

namespace GeoIntensity.Checks;

/// <summary>Finds a trickle of rows before recording really began, such as old offences that were reported later.</summary>
internal sealed class ThinStart : IRecordCheck
{
    private const double Chance = 1e-5;

    public IEnumerable<Finding> Examine(Evidence record)
    {
        if (record.Schedule.SilenceIsZero)
        {
            yield break;
        }

        if (Lull.AtEnd(record.PaceOver(record.Recording!.Span).Reversed()) is { } lull && lull.IsBeyond(Chance))
        {
            var finding = GapMessages.ThinStart(lull.Days, (long)lull.Rows, (long)Math.Round(lull.Expected));
            yield return new Finding(finding) { Days = [lull.Days] };
        }
    }
}
