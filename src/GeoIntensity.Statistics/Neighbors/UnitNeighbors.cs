namespace GeoIntensity.Statistics.Neighbors;

/// <summary>
/// Says which units are near each other. A unit is a cell, a street segment or a junction, and distances run straight
/// between cells and along the network between streets. Safe for concurrent use.
/// </summary>
internal abstract class UnitNeighbors
{
    /// <summary>For every unit, itself and those that adjoin it. They may be found anew on each call.</summary>
    public abstract UnitLinks Adjoining(int threads, CancellationToken cancellation);

    /// <summary>Replaces a list's contents with the units at most a distance away, the unit itself among them.</summary>
    /// <param name="unit">The centre.</param>
    /// <param name="distance">In the unit of the centres.</param>
    /// <param name="found">Receives the units, in an order that is the same on every call.</param>
    /// <param name="distances">Receives the distance to each of them.</param>
    public abstract void Within(int unit, double distance, List<int> found, List<double>? distances = null);

    /// <summary>The usual distance from a unit to the next, in which windows are measured.</summary>
    public abstract double SpacingAt(int unit);

    /// <summary>
    /// A unit with its neighbours: a disc on the plane, and a stretch of the network on streets. Among hexagons, radii of
    /// 1.5, 2.3 and 3.2 spacings hold 7, 19 and 37 cells.
    /// </summary>
    public void Window(int unit, double spacings, List<int> found, List<double>? distances = null) =>
        Within(unit, spacings * SpacingAt(unit), found, distances);
}
