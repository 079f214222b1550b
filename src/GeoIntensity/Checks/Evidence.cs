using GeoIntensity.Counting;
using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>What the checks know of the record.</summary>
internal sealed record Evidence
{
    /// <summary>What the user declared.</summary>
    public required Schedule Schedule { get; init; }

    /// <summary>The first pass over the events, which saw every date.</summary>
    public required Tally Tally { get; init; }

    /// <summary>As the checks so far have left it; null for undated events.</summary>
    public Recording? Recording { get; init; }

    /// <summary>Null for the checks that run before the periods are cut.</summary>
    public Census? Census { get; init; }

    /// <summary>The usual width of a cell in metres; null where there are no cells.</summary>
    public double? CellWidth { get; init; }

    /// <summary>Whether the cell size was left to the run.</summary>
    public bool CellsAreDefault { get; init; }
}
