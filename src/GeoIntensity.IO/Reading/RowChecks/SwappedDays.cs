using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.RowChecks;

/// <summary>
/// Finds a column whose dates were converted one by one, each in the first order that fitted. Days past the 12th are then
/// right, and the others have changed places with their months. No value shows it, but their order, range or rhythm does.
/// </summary>
internal static class SwappedDays
{
    public static IEnumerable<Diagnostic> Findings(Dataset data, DateFields dates, List<SampledRow> rows)
    {
        if (!dates.TookDaysOnTrust || new SwapEvidence(rows) is not { HasEnoughSureDays: true } evidence)
        {
            return [];
        }

        var (misplaced, isPartial) = evidence.AmongNeighbours();
        var row = misplaced.FirstOrDefault() ?? evidence.OutOfRange() ?? evidence.OutOfOrder() ?? evidence.AgainstRhythm();
        if (row is null)
        {
            return [];
        }

        var written = DateOnly.FromDayNumber(row.Day);
        var meant = DateOnly.FromDayNumber(SwapEvidence.Swapped(row.Day));
        var field = data.Columns[dates.Columns[0]];
        var place = data.At(row.Number);
        return isPartial
            ? [DateReadingMessages.PartlySwapped(data.Name, field, written, place, meant, data.At(misplaced[^1].Number))]
            : [DateReadingMessages.SwapSuspected(data.Name, field, written, place, meant)];
    }
}
