namespace GeoIntensity.Covariates;

/// <summary>
/// Tells a covariate that holds the events themselves. Two sets of events, however alike their rates, differ by at least
/// Poisson chance from cell to cell. A layer that follows the counts more closely than that must share events with them.
/// </summary>
internal static class EventCopies
{
    /// <summary>The variance, over that of chance, must be below this and so many standard errors below 1.</summary>
    private const double MostDispersion = 0.8, StandardErrors = 4;

    /// <summary>So close a match in so many cells with events needs no test.</summary>
    private const double ExactDispersion = 0.02, LeastExactCells = 5;

    /// <summary>
    /// Amounts that are no counts have no chance of their own, which is as if they were very large ones.
    /// </summary>
    private const double NoChance = 1e6;

    /// <param name="cells">Each observed cell's events and the covariate's amount in it.</param>
    /// <param name="areCounts">Whether the amounts count things.</param>
    public static bool LookAlike((double Events, double Amount)[] cells, bool areCounts)
    {
        double events = cells.Sum(cell => cell.Events);
        double amount = cells.Sum(cell => cell.Amount);
        if (!(events > 0 && amount > 0) || Array.Exists(cells, cell => cell.Amount < 0))
        {
            return false;
        }

        // Given their sum in a cell, the events are binomial. Weights keep a few busy cells from deciding.
        double scale = areCounts ? 1 : NoChance * events / amount;
        double share = events / (events + (scale * amount));
        double squares = 0;
        double chance = 0;
        double variance = 0;
        foreach (var cell in cells)
        {
            double both = cell.Events + (scale * cell.Amount);
            double binomial = both * share * (1 - share);
            double weight = 1 / (1 + binomial);
            squares += weight * Math.Pow(cell.Events - (both * share), 2);
            chance += weight * binomial;
            variance += weight * weight * ((2 * binomial * binomial) + binomial);
        }

        bool isExact = squares < ExactDispersion * chance && cells.Count(cell => cell.Events > 0) >= LeastExactCells;
        return isExact || (squares < MostDispersion * chance && chance - squares > StandardErrors * Math.Sqrt(variance));
    }
}
