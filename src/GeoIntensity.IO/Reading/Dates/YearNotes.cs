using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>
/// Says once how a column's years are taken, where they need not begin in January. Safe for concurrent use.
/// </summary>
internal sealed class YearNotes(Dataset data, int column, DateRules rules)
{
    private bool sawStart;
    private bool sawEnd;

    public void Saw(YearLabel label)
    {
        ref var seen = ref label.NamesItsEnd ? ref sawEnd : ref sawStart;
        if (!seen)
        {
            seen = true;
            data.Notes.Add(rules.YearStarts is { } month
                ? DateReadingMessages.YearsBeginIn(data.Columns[column], month, label.NamesItsEnd)
                : DateReadingMessages.YearsWithoutStart(data.Name, data.Columns[column]));
        }
    }

    public void SawCalendarYear()
    {
        if (rules.YearStarts > 1)
        {
            Saw(default);
        }
    }
}
