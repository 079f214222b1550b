using static System.FormattableString;

namespace GeoIntensity;

/// <summary>What a budget counts.</summary>
public enum BudgetKind
{
    /// <summary>A number of hot spots.</summary>
    Spots,

    /// <summary>A share of the area, or of the streets' length, from 0 to 1.</summary>
    Share,

    /// <summary>An area in square metres.</summary>
    Area,

    /// <summary>A length of street in metres.</summary>
    Length,
}

/// <summary>How much of the map can be acted on.</summary>
public sealed record HotSpotBudget
{
    /// <summary>What <see cref="Amount"/> counts.</summary>
    public required BudgetKind Kind { get; init; }

    /// <summary>A positive amount; whole for a number of spots.</summary>
    public required double Amount { get; init; }

    /// <summary>So many hot spots.</summary>
    /// <param name="count">At least 1.</param>
    public static HotSpotBudget Spots(int count) => new() { Kind = BudgetKind.Spots, Amount = count };

    /// <summary>A share of the area, or of the streets' length.</summary>
    /// <param name="share">Above 0, and at most 1.</param>
    public static HotSpotBudget Share(double share) => new() { Kind = BudgetKind.Share, Amount = share };

    /// <summary>An area.</summary>
    /// <param name="squareMeters">Its size.</param>
    public static HotSpotBudget Area(double squareMeters) => new() { Kind = BudgetKind.Area, Amount = squareMeters };

    /// <summary>A length of street.</summary>
    /// <param name="meters">Its size.</param>
    public static HotSpotBudget Length(double meters) => new() { Kind = BudgetKind.Length, Amount = meters };

    /// <summary>As the command line takes it: <c>40</c>, <c>5%</c>, <c>2km2</c> or <c>25km</c>.</summary>
    public override string ToString() => Kind switch
    {
        BudgetKind.Spots => Invariant($"{Amount}"),
        BudgetKind.Share => Invariant($"{100 * Amount:0.########}%"),
        BudgetKind.Area => Invariant($"{Amount / 1e6:0.#########}km2"),
        _ => Wording.Length(Amount),
    };
}
