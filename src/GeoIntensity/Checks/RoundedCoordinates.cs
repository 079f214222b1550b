using GeoIntensity.Checks.Measures;
using GeoIntensity.Counting;
using GeoIntensity.Messages;

namespace GeoIntensity.Checks;

/// <summary>Finds coordinates so coarse that the cells which hold their lattice's points become false hot spots.</summary>
internal sealed class RoundedCoordinates : IRecordCheck
{
    /// <summary>A hexagon three steps wide holds 7 to 9 points of a lattice, so it varies by about a tenth.</summary>
    private const double StepsInSafeCell = 3;

    /// <summary>One that is two steps wide holds 2 to 4.</summary>
    private const double StepsInPatternedCell = 2;

    /// <summary>Districts may be the lattice's own squares, which are sound at one step.</summary>
    private const double StepsInPatternedPolygon = 0.75;

    /// <summary>The ratio of one round width to the one before is at most this.</summary>
    private const double RoundedUp = 1.5;

    /// <summary>Before there are cells, a lattice is worth a word from this many metres on.</summary>
    private const double NotableMeters = 100;

    /// <summary>The narrowest hexagons that the rounding cannot pattern, in metres; 0 for exact locations.</summary>
    public static double LeastWidth(Tally tally) => StepsInSafeCell * Lattice.Of(tally)?.Meters ?? 0;

    public IEnumerable<Finding> Examine(Evidence record)
    {
        if (Lattice.Of(record.Census!.Tally) is not { } lattice)
        {
            yield break;
        }

        var rounding = LocationMessages.Rounding(lattice.Step, lattice.InDegrees, lattice.Meters, lattice.Share);
        double safe = StepsInSafeCell * lattice.Meters;
        var finding = record.Cells switch
        {
            null when lattice.Meters >= NotableMeters => LocationMessages.Rounded(rounding, safe),
            { IsChosen: true, Width: var width } when width >= safe && width < RoundedUp * safe =>
                LocationMessages.CellsWidened(rounding, width),
            { ArePolygons: var polygons, Width: var width }
                when width < (polygons ? StepsInPatternedPolygon : StepsInPatternedCell) * lattice.Meters =>
                LocationMessages.CellsPatterned(rounding, safe),
            _ => null,
        };
        yield return new Finding(finding);
    }
}
