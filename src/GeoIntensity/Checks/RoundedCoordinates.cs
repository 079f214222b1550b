using GeoIntensity.Checks.Measures;
using GeoIntensity.Counting;
using GeoIntensity.Messages;

namespace GeoIntensity.Checks;

/// <summary>Finds coordinates so coarse that the cells which hold their lattice's points become false hot spots.</summary>
internal sealed class RoundedCoordinates : IRecordCheck
{
    /// <summary>A hexagon three steps wide holds 7 to 9 points of a lattice, so it varies by about a tenth.</summary>
    private const double StepsInSafeCell = 3;

    /// <summary>In cells that are wider than this, the rounding is worth no word.</summary>
    private const double StepsInWideCell = 15;

    /// <summary>Districts may be the lattice's own squares, which are sound at one step.</summary>
    private const double StepsInSafePolygon = 0.75;

    /// <summary>The ratio of one round width to the one before is at most this.</summary>
    private const double RoundedUp = 1.5;

    /// <summary>Before there are cells, a lattice is worth a word from this many metres on.</summary>
    private const double NotableMeters = 100;

    /// <summary>The narrowest hexagons that the rounding cannot pattern, in metres; 0 for exact locations.</summary>
    public static double LeastWidth(PassResult pass) => StepsInSafeCell * (Lattice.Of(pass)?.Meters ?? 0);

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        if (Lattice.Of(record.Counts!.Pass) is not { } lattice)
        {
            yield break;
        }

        var rounding = LocationMessages.Rounding(lattice.Step, lattice.InDegrees, lattice.Meters, lattice.Share);
        double safe = StepsInSafeCell * lattice.Meters;
        var cells = record.Cells;
        var finding = (cells, Steps: cells?.Width / lattice.Meters) switch
        {
            (null, _) => lattice.Meters >= NotableMeters ? LocationMessages.Rounded(rounding, safe) : null,
            ({ ArePolygons: true }, >= StepsInSafePolygon) => null,
            (_, < StepsInSafeCell) => LocationMessages.CellsPatterned(rounding, safe),
            ({ IsChosen: true }, < RoundedUp * StepsInSafeCell) => LocationMessages.CellsWidened(rounding, cells.Width),
            (_, < StepsInWideCell) => LocationMessages.Rounded(rounding, safe),
            _ => null,
        };
        yield return new Finding(finding);
    }
}
